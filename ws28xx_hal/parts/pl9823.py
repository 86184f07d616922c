# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "PL9823",
    order="RGB",
    timing=Timing(
        (200, 500),  # t0h_ns
        (625, 1510),  # t1h_ns
        (500, None),  # t0l_ns
        (200, None),  # t1l_ns
        (1100, None),  # period_ns
        50,  # reset_us
        14,  # latch_us
    ),
    channel_ma=20,
    idle_ma=1,
    supply_v=(4.5, 6.0),
    pins={1: "DIN", 2: "VDD", 3: "GND", 4: "DOUT"},
)
PART._pin_reset_us = 50
