# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "APA106",
    order="RGB",
    timing=Timing(
        (200, 500),  # t0h_ns
        (1210, 1510),  # t1h_ns
        (1210, 1510),  # t0l_ns
        (200, 500),  # t1l_ns
        (None, None),  # period_ns
        50,  # reset_us
        24,  # latch_us
    ),
    channel_ma=20,
    idle_ma=1,
    supply_v=(4.5, 6.0),
    pins={1: "DIN", 2: "VDD", 3: "GND", 4: "DOUT"},
)
PART._pin_reset_us = 0
