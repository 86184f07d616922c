# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2818B",
    order="RGB",
    timing=Timing(
        (220, 380),  # t0h_ns
        (580, 1000),  # t1h_ns
        (580, 1000),  # t0l_ns
        (580, 1000),  # t1l_ns
        (None, None),  # period_ns
        280,  # reset_us
        280,  # latch_us
    ),
    channel_ma=17.5,
    idle_ma=1,
    supply_v=(3.5, 5.5),
    pins={4: "DOUT", 5: "DIN", 6: "GND", 7: "BIN", 8: "VDD"},
    dual_data=True,
)
PART._pin_reset_us = 280
