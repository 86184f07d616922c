# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "XL-3210RGBC-WS2812B",
    order="GRB",
    timing=Timing(
        (300, 410),  # t0h_ns
        (900, 1000),  # t1h_ns
        (900, None),  # t0l_ns
        (300, None),  # t1l_ns
        (1200, None),  # period_ns
        150,  # reset_us
        30,  # latch_us
    ),
    channel_ma=12,
    idle_ma=0.35,
    supply_v=(4.5, 5.0),
    pins={1: "GND", 2: "DIN", 3: "VDD", 4: "DOUT"},
)
PART._pin_reset_us = 150
