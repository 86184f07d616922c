"""Makes single colours."""

from .plain import between
from .reading import channels, in_steps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# Red, yellow, green, cyan, blue and magenta. Every hue lies between two of these.
WHEEL = b"\xff\0\0\xff\xff\0\0\xff\0\0\xff\xff\0\0\xff\xff\0\xff"
#: The steps in one turn of the wheel: 256 from each of its colours to the next.
TURN = 1536


def place_on_wheel(hue: float) -> int:
    """From 0 up to ``TURN``."""
    try:
        # The plus refuses text, for which % would mean something else.
        return int(+hue % 1 * TURN + 0.5) % TURN
    except (TypeError, ValueError, OverflowError):
        raise TypeError("hue must be a number, such as 0.5, not %.40r" % (hue,)) from None


def hsv(hue: float, saturation: float = 1, value: float = 1) -> "tuple[int, int, int]":
    """Return ``(r, g, b)``. Each argument is from 0 to 1, as in Python's ``colorsys``.

    :param hue: The place on the colour wheel: 0 is red, 1/3 green and 2/3 blue. It wraps around.
    :param saturation: 1 is the pure colour, and 0 is white.
    :param value: 1 is the brightest, and 0 is black.
    """
    sector, share = divmod(place_on_wheel(hue), 256)
    saturation = in_steps("saturation", saturation, 4096)
    value = in_steps("value", value, 4096)
    color = []
    for at in range(3 * sector, 3 * sector + 3):
        pure = between(WHEEL[at], WHEEL[(at + 3) % 18], share)
        # This is in 256ths, so that the next product is still a small integer on a board.
        pale = (255 * 4096 - saturation * (255 - pure)) >> 4
        color.append((pale * value + 0x80000) >> 20)
    return color[0], color[1], color[2]


def blend(
    first: "int | Sequence[int]", second: "int | Sequence[int]", share: float
) -> "tuple[int, ...]":
    """Return the colour between two. It has a W if either of them has one.

    :param share: 0 gives ``first``, 1 gives ``second``, and 0.5 is half-way.
    """
    first, second = channels(first), channels(second)
    level = in_steps("share", share, 256)
    pairs = zip(first + (0,), second + (0,))
    return tuple([between(a, b, level) for a, b in pairs][: max(len(first), len(second))])
