# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "TM1809",
    order="RGB",
    timing=Timing(
        (300, 390),  # t0h_ns
        (650, 1000),  # t1h_ns
        (200, None),  # t0l_ns
        (200, None),  # t1l_ns
        (1100, None),  # period_ns
        200,  # reset_us
        5,  # latch_us
    ),
    channel_ma=20,
    idle_ma=1,
    supply_v=(4.5, 5.5),
    pins={1: "VDD", 3: "DOUT", 7: "GND", 14: "DIN"},
)
PART._pin_reset_us = 200
