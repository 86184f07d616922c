# Generated from the part files. Change those, then run: python tools/generate.py
from ..variant import Timing, Variant

PART = Variant(
    "WS2815B-V1",
    order="GRB",
    timing=Timing(
        (220, 380),  # t0h_ns
        (580, 840),  # t1h_ns
        (900, 5000),  # t0l_ns
        (600, 5000),  # t1l_ns
        (1250, None),  # period_ns
        280,  # reset_us
        280,  # latch_us
    ),
    channel_ma=13,
    idle_ma=2,
    supply_v=(9.5, 13.5),
    pins={2: "VDD", 3: "DOUT", 4: "DIN", 5: "GND", 6: "BIN"},
    dual_data=True,
    series=True,
)
PART._pin_reset_us = 280
