# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2812",
    order="GRB",
    timing=Timing(
        (200, 500),  # t0h_ns
        (550, 850),  # t1h_ns
        (650, 950),  # t0l_ns
        (450, 750),  # t1l_ns
        (650, 1850),  # period_ns
        50,  # reset_us
        50,  # latch_us
    ),
    channel_ma=20,
    idle_ma=1,
    supply_v=(4.5, 5.5),
    pins={1: "DOUT", 2: "DIN", 5: "VDD", 6: "GND"},
)
PART._pin_reset_us = 50
