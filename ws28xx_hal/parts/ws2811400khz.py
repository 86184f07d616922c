# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2811-400kHz",
    order="RGB",
    timing=Timing(
        (350, 650),  # t0h_ns
        (1050, 1350),  # t1h_ns
        (1850, 2150),  # t0l_ns
        (1150, 1450),  # t1l_ns
        (None, None),  # period_ns
        50,  # reset_us
        50,  # latch_us
    ),
    channel_ma=18.5,
    idle_ma=1,
    supply_v=(4.5, 5.5),
    pins={4: "GND", 5: "DOUT", 6: "DIN", 8: "VDD"},
)
PART._pin_reset_us = 0
