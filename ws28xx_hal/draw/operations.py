"""The operations on a strip: reads their arguments, and picks the fastest form of each."""

import sys

from . import plain
from .colors import TURN, WHEEL, place_on_wheel
from .reading import channels, in_steps, whole_number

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


def _index(name: str, index: "int | None", default: int, n: int) -> int:
    """An end of a zone, as a slice reads it."""
    index = default if index is None else whole_number(name, index)
    return max(0, index + n) if index < 0 else min(index, n)


def _zone(strip: "Any", start: "int | None", stop: "int | None") -> "tuple[int, int]":
    """The first pixel and the number of pixels."""
    if not hasattr(strip, "fill"):
        raise TypeError("draw needs a strip to draw on, not %.40r" % (strip,))
    n = len(strip)
    first = _index("start", start, 0, n)
    return first, max(0, _index("stop", stop, n, n) - first)


def _apply(name: str, strip: "Any", first: int, count: int, argument: object) -> None:
    pixels = _fast.direct(strip) if _fast and count and hasattr(_fast, name) else None
    if pixels is None:
        plain.as_one_frame(getattr(plain, name), strip, first, count, argument)
    else:
        getattr(_fast, name)(pixels, first, count, argument)


def rainbow(strip: "Any", hue: float = 0, start: int = 0, stop: "int | None" = None) -> None:
    """Spread one turn of :func:`hsv` over the pixels.

    :param hue: The hue of the first pixel. Raise it a little for each frame to move the rainbow.
    """
    first, count = _zone(strip, start, stop)
    _apply("ramp", strip, first, count, (_TWO_TURNS, 3, TURN, max(count, 1), place_on_wheel(hue)))


def gradient(
    strip: "Any", colors: "Sequence[int | Sequence[int]]", start: int = 0, stop: "int | None" = None
) -> None:
    """Blend from each colour to the next. They are evenly spaced, from the first pixel to the last.

    :param colors: A list of colours, such as ``[(255, 0, 0), (0, 0, 255)]``.
    """
    first, count = _zone(strip, start, stop)
    if not isinstance(colors, (list, tuple)) or not colors:
        raise TypeError("colors must be a list of one or more colours, not %.40r" % (colors,))
    stops = [channels(color) for color in colors]
    width = max(map(len, stops))
    # The last colour is there twice, so that every pixel has a next one to blend towards.
    flat = b"".join([(stop + b"\0")[:width] for stop in stops + stops[-1:]])
    _apply("ramp", strip, first, count, (flat, width, 256 * (len(stops) - 1), max(count - 1, 1), 0))


def fade(strip: "Any", factor: float, start: int = 0, stop: "int | None" = None) -> None:
    """Multiply the colours by ``factor``, from 0 to 1. It rounds down, so repeats reach black."""
    first, count = _zone(strip, start, stop)
    level = in_steps("factor", factor, 256)
    _apply("fade", strip, first, count, min(level, 255) if factor < 1 else level)


def rotate(strip: "Any", steps: int, start: int = 0, stop: "int | None" = None) -> None:
    """Move the colours ``steps`` pixels towards the far end, or back if it is negative.

    What is pushed out at one end comes in at the other.
    """
    first, count = _zone(strip, start, stop)
    _apply("rotate", strip, first, count, whole_number("steps", steps) % max(count, 1))
