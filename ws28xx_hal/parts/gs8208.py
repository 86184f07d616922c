# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "GS8208",
    order="RGB",
    timing=Timing(
        (250, 350),  # t0h_ns
        (850, 950),  # t1h_ns
        (850, 950),  # t0l_ns
        (250, 350),  # t1l_ns
        (None, None),  # period_ns
        300,  # reset_us
        10,  # latch_us
    ),
    channel_ma=18,
    idle_ma=2.5,
    supply_v=(10.5, 13.5),
    pins={1: "VDD", 3: "DOUT", 4: "GND", 5: "DIN", 6: "BIN"},
    dual_data=True,
    series=True,
)
PART._pin_reset_us = 300
