"""What ``ws28xx run`` plays when it is given no script."""

from __future__ import annotations

import time

from ws28xx_hal.registry.variant import Variant
from ws28xx_hal.strip import Strip

from ..text import counted
from .pins import Pin
from .pixels import colorwheel

_STEPS = 100
_STEP_S = 0.03


def play(n: int, variant: Variant | str) -> None:
    strip = Strip(Pin("D5"), n, variant=variant, auto_write=False)
    print(f"{counted(n, 'pixel')} of {strip.variant.name}: a rainbow.")
    for step in range(_STEPS):
        strip[:] = [colorwheel(index * 256 / n + step * 5) for index in range(n)]
        strip.show()
        time.sleep(_STEP_S)
    strip.fill((255, 255, 255))
    strip.show()
    print(f"Full white would draw {strip.current_ma:.0f} mA.")
    time.sleep(1)
    strip.max_ma = round(n * (strip.variant.idle_ma + strip.variant.channel_ma / 2))
    print(f"With max_ma={strip.max_ma}, the pixels dim as more of them light.")
    for step in range(_STEPS):
        lit = 1 + step * n // _STEPS
        strip[:] = [(255, 140, 40)] * lit + [(0, 0, 0)] * (n - lit)
        strip.show()
        time.sleep(_STEP_S)
    print(f"The last frame draws {strip.current_ma:.0f} mA. Now try: ws28xx run YOUR_SCRIPT.py")
