# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "SK6812",
    order="GRB",
    timing=Timing(
        (200, 400),  # t0h_ns
        (580, 750),  # t1h_ns
        (800, 1050),  # t0l_ns
        (450, 750),  # t1l_ns
        (1200, 1400),  # period_ns
        80,  # reset_us
        20,  # latch_us
    ),
    channel_ma=13,
    idle_ma=1,
    supply_v=(3.5, 5.5),
    pins={1: "VDD", 2: "DOUT", 3: "GND", 4: "DIN"},
)
PART._pin_reset_us = 80
