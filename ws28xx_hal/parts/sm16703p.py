# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "SM16703P",
    order="RGB",
    timing=Timing(
        (200, 400),  # t0h_ns
        (800, 1000),  # t1h_ns
        (800, None),  # t0l_ns
        (200, None),  # t1l_ns
        (1200, None),  # period_ns
        200,  # reset_us
        20,  # latch_us
    ),
    channel_ma=18,
    idle_ma=0.7,
    supply_v=(4.5, 5.4),
    pins={4: "GND", 5: "DOUT", 6: "DIN", 8: "VDD"},
)
PART._pin_reset_us = 200
