# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2815",
    order="GRB",
    timing=Timing(
        (220, 380),  # t0h_ns
        (580, 1600),  # t1h_ns
        (580, 1600),  # t0l_ns
        (220, 420),  # t1l_ns
        (None, None),  # period_ns
        300,  # reset_us
        280,  # latch_us
    ),
    channel_ma=15,
    idle_ma=2.1,
    supply_v=(9.5, 13.0),
    pins={2: "VDD", 3: "DOUT", 4: "DIN", 5: "GND", 6: "BIN"},
    dual_data=True,
    series=True,
)
PART._pin_reset_us = 300
