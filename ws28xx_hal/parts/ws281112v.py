# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2811-12V",
    order="RGB",
    timing=Timing(
        (220, 380),  # t0h_ns
        (580, 1000),  # t1h_ns
        (580, 1000),  # t0l_ns
        (580, 1000),  # t1l_ns
        (1250, None),  # period_ns
        350,  # reset_us
        50,  # latch_us
    ),
    channel_ma=18.5,
    idle_ma=2.6,
    supply_v=(10.8, 13.2),
    pins={4: "GND", 5: "DOUT", 6: "DIN", 8: "VDD"},
)
PART._pin_reset_us = 350
