# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2813B-Mini",
    order="GRB",
    timing=Timing(
        (220, 380),  # t0h_ns
        (580, 1000),  # t1h_ns
        (580, 1000),  # t0l_ns
        (580, 1000),  # t1l_ns
        (1250, None),  # period_ns
        280,  # reset_us
        280,  # latch_us
    ),
    channel_ma=16,
    idle_ma=0.7,
    supply_v=(3.7, 5.3),
    pins={1: "BOUT", 2: "VDD", 3: "DOUT", 4: "DIN", 5: "GND", 6: "BIN"},
    dual_data=True,
)
PART._pin_reset_us = 280
