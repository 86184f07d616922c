# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "UCS1903",
    order="RGB",
    timing=Timing(
        (250, 550),  # t0h_ns
        (690, 1010),  # t1h_ns
        (850, None),  # t0l_ns
        (400, None),  # t1l_ns
        (1250, None),  # period_ns
        24,  # reset_us
        8,  # latch_us
    ),
    channel_ma=17.5,
    idle_ma=1,
    supply_v=(4.5, 5.5),
    pins={4: "GND", 5: "DOUT", 6: "DIN", 8: "VDD"},
)
PART._pin_reset_us = 24
