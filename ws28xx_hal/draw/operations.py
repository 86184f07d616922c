"""The operations on a strip: reads their arguments, and picks the fastest form of each."""

import sys

from . import plain
from .colors import TURN, WHEEL, place_on_wheel
from .reading import in_steps
from .stops import stops_of
from .zones import whole_number, zone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

_fast: "Any" = None
if "ws28xx_hal.platforms" in sys.modules:  # A SAMD21 has no platform, and uses the plain loops.
    from ..platforms import platform

    _fast = platform.for_drawing()

# A rainbow may begin anywhere in the first turn, so it may end anywhere in the second.
_TWO_TURNS = WHEEL * 2 + WHEEL[:6]


def _apply(name: str, strip: "Any", first: int, count: int, argument: object) -> None:
    fast_form: "Any" = getattr(_fast, name, None)
    pixels = _fast.direct(strip) if fast_form and count else None
    if pixels is None:
        plain.as_one_frame(getattr(plain, name), strip, first, count, argument)
    else:
        fast_form(pixels, first, count, argument)


def rainbow(strip: "Any", hue: float = 0, start: int = 0, stop: "int | None" = None) -> None:
    """Spread one turn of :func:`hsv` over the pixels.

    :param hue: The hue of the first pixel. Raise it a little for each frame to move the rainbow.
    """
    first, count = zone(strip, start, stop)
    _apply("ramp", strip, first, count, (_TWO_TURNS, 3, TURN, count or 1, place_on_wheel(hue)))


def gradient(
    strip: "Any", colors: "Sequence[int | Sequence[int]]", start: int = 0, stop: "int | None" = None
) -> None:
    """Blend from each colour to the next. They are evenly spaced, from the first pixel to the last.

    :param colors: A list of colours, such as ``[(255, 0, 0), (0, 0, 255)]``.
    """
    first, count = zone(strip, start, stop)
    stops, width, span = stops_of(colors)
    _apply("ramp", strip, first, count, (stops, width, span, count - 1 if count > 1 else 1, 0))


def fade(strip: "Any", factor: float, start: int = 0, stop: "int | None" = None) -> None:
    """Multiply the colours by ``factor``, from 0 to 1. It rounds down, so repeats reach black."""
    first, count = zone(strip, start, stop)
    level = in_steps("factor", factor, 256)
    _apply("fade", strip, first, count, min(level, 255) if factor < 1 else level)


def rotate(strip: "Any", steps: int, start: int = 0, stop: "int | None" = None) -> None:
    """Move the colours ``steps`` pixels towards the far end, or back if it is negative.

    What is pushed out at one end comes in at the other.
    """
    first, count = zone(strip, start, stop)
    _apply("rotate", strip, first, count, whole_number("steps", steps) % (count or 1))
