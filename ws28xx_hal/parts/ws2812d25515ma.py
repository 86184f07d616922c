# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2812D-255-15MA",
    order="GRB",
    timing=Timing(
        (220, 380),  # t0h_ns
        (750, 1000),  # t1h_ns
        (750, 1000),  # t0l_ns
        (220, 380),  # t1l_ns
        (1100, 1400),  # period_ns
        280,  # reset_us
        280,  # latch_us
    ),
    channel_ma=15,
    idle_ma=1,
    supply_v=(3.7, 5.3),
    pins={1: "DOUT", 2: "VDD", 3: "GND", 4: "DIN"},
)
PART._pin_reset_us = 280
