"""Reads the colours and the numbers that ``draw`` is given, or refuses them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def channels(color: "Any") -> "tuple[int, ...]":
    """R, G, B and, if the colour has one, W."""
    values = color
    error: "Any" = ValueError
    try:
        if isinstance(color, int) or getattr(color, "ndim", 1) == 0:  # Or one of NumPy's numbers.
            values = color >> 16, color >> 8 & 255, color & 255
        if len(values) in (3, 4) and min(values) >= 0 and max(values) < 256:
            return tuple(map(int, values))
    except TypeError:
        error = TypeError
    raise error("A colour is 0xRRGGBB, (r, g, b) or (r, g, b, w), 0 to 255, not %.40r" % (color,))


def in_steps(name: str, fraction: float, steps: int) -> int:
    """A number from 0 to 1, as the nearest whole number from 0 to ``steps``."""
    try:
        if 0 <= fraction <= 1:
            return int(fraction * steps + 0.5)
        error: "Any" = ValueError
    except TypeError:
        error = TypeError
    raise error("%s must be from 0 to 1, not %.40r" % (name, fraction))
