"""What colour an LED looks on a screen."""

from __future__ import annotations

import functools
from collections.abc import Sequence

from ...simulation.chain import VirtualChain

# Red, green, blue and perhaps white, each from 0 to 255 in proportion to the light given.
Light = Sequence[float]

# Assumed, since strips differ: about an incandescent lamp's colour beside the screen's own white.
_WARM_WHITE = 1.0, 0.45, 0.12


def light_of(chain: VirtualChain) -> Sequence[Light]:
    """Keeps what ``colors`` leaves out: levels between its steps, and which white is lit."""
    pixel = chain.variant.pixel
    full, gamma = (1 << pixel.get("bits", 8)) - 1, pixel.get("gamma", 1)
    lights = [[255 * (level / full) ** gamma for level in levels] for levels in chain.channels]
    if "whites" not in pixel:
        return lights
    return [
        [level + light[3] * share + light[4] for level, share in zip(light, _WARM_WHITE)]
        for light in lights
    ]


@functools.lru_cache(maxsize=1 << 12)
def _screen_level(level: float) -> int:
    """A screen's light is not linear in its byte. What is lit at all stays lit."""
    return max(round(255 * float(min(level / 255, 1) ** (1 / 2.2))), int(level > 0))


def on_screen(light: Light) -> tuple[int, int, int]:
    white = sum(light[3:])
    red, green, blue = (_screen_level(level + white) for level in light[:3])
    return red, green, blue
