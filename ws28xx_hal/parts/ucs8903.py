# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "UCS8903",
    order="RGB",
    timing=Timing(
        (250, 550),  # t0h_ns
        (680, 1020),  # t1h_ns
        (850, None),  # t0l_ns
        (400, None),  # t1l_ns
        (1250, None),  # period_ns
        1500,  # reset_us
        100,  # latch_us
    ),
    channel_ma=18,
    idle_ma=1,
    supply_v=(4.5, 5.5),
    pins={4: "GND", 5: "DOUT", 6: "DIN", 8: "VDD"},
    pixel={"bits": 16},
)
PART._pin_reset_us = 1500
