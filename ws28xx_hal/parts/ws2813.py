# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2813",
    order="GRB",
    timing=Timing(
        (300, 380),  # t0h_ns
        (750, 1000),  # t1h_ns
        (580, 1600),  # t0l_ns
        (300, 420),  # t1l_ns
        (950, 1550),  # period_ns
        300,  # reset_us
        250,  # latch_us
    ),
    channel_ma=18,
    idle_ma=0.7,
    supply_v=(3.5, 5.3),
    pins={2: "VDD", 3: "DOUT", 4: "DIN", 5: "GND", 6: "BIN"},
    dual_data=True,
)
PART._pin_reset_us = 300
