# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "TM1814",
    order="WRGB",
    timing=Timing(
        (310, 410),  # t0h_ns
        (650, 1000),  # t1h_ns
        (200, None),  # t0l_ns
        (200, None),  # t1l_ns
        (1100, None),  # period_ns
        200,  # reset_us
        50,  # latch_us
    ),
    channel_ma=19,
    idle_ma=3.5,
    supply_v=(4.5, 6.5),
    pins={4: "GND", 5: "DOUT", 6: "DIN", 7: "VDD"},
    pixel={"inverted": True, "repeat": True, "header": (23, 23, 23, 23, 232, 232, 232, 232)},
)
PART._pin_reset_us = 0
