# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2812B",
    order="GRB",
    timing=Timing(
        (250, 380),  # t0h_ns
        (750, 950),  # t1h_ns
        (750, 1000),  # t0l_ns
        (300, 420),  # t1l_ns
        (1100, 1400),  # period_ns
        300,  # reset_us
        50,  # latch_us
    ),
    channel_ma=20,
    idle_ma=1,
    supply_v=(3.5, 5.3),
    pins={1: "VDD", 2: "DOUT", 3: "GND", 4: "DIN"},
)
PART._pin_reset_us = 300
