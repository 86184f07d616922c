# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2812C",
    order="GRB",
    timing=Timing(
        (220, 380),  # t0h_ns
        (580, 1000),  # t1h_ns
        (580, 1000),  # t0l_ns
        (220, 420),  # t1l_ns
        (None, None),  # period_ns
        280,  # reset_us
        280,  # latch_us
    ),
    channel_ma=5,
    idle_ma=0.5,
    supply_v=(3.7, 5.3),
    pins={1: "VDD", 2: "DOUT", 3: "GND", 4: "DIN"},
)
PART._pin_reset_us = 280
