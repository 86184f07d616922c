# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2816",
    order="GRB",
    timing=Timing(
        (200, 320),  # t0h_ns
        (520, 800),  # t1h_ns
        (800, 1200),  # t0l_ns
        (480, 1000),  # t1l_ns
        (1250, None),  # period_ns
        280,  # reset_us
        280,  # latch_us
    ),
    channel_ma=7,
    idle_ma=1,
    supply_v=(3.3, 5.5),
    pins={1: "BIN", 2: "DIN", 3: "VDD", 4: "DOUT", 5: "BOUT", 6: "GND"},
    dual_data=True,
    pixel={"bits": 16},
)
PART._pin_reset_us = 280
