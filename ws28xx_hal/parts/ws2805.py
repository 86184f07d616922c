# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2805",
    order="RGBW",
    timing=Timing(
        (220, 380),  # t0h_ns
        (580, 1000),  # t1h_ns
        (580, 1000),  # t0l_ns
        (580, 1000),  # t1l_ns
        (1250, None),  # period_ns
        280,  # reset_us
        280,  # latch_us
    ),
    channel_ma=14,
    idle_ma=0.6,
    supply_v=(3.5, 5.7),
    pins={6: "GND", 7: "DOUT", 8: "BIN", 9: "DIN", 10: "VDD"},
    dual_data=True,
    pixel={"whites": "WC"},
)
PART._pin_reset_us = 280
