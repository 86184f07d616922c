"""Reads the colours of a gradient."""

from .reading import channels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Reading them takes a board as long as drawing does, so the last ones are kept with their result.
_last: "Any" = None, None


def stops_of(colors: "Any") -> "Any":
    """The first three items of a ramp: its stops, their width, and its span."""
    global _last
    if not isinstance(colors, (list, tuple)) or not colors:
        raise TypeError("colors must be a list of one or more colours, not %.40r" % (colors,))
    given, (earlier, result) = tuple(colors), _last
    # A list or an array might have been changed since, or might not compare at all.
    can_keep = not set(map(type, given)) - {int, tuple}
    if can_keep and given == earlier:
        return result
    stops = [channels(color) for color in given]
    width = max(map(len, stops))
    # The last colour is there twice, so that every pixel has a next one to blend towards.
    flat = b"".join([bytes((stop + (0,))[:width]) for stop in stops + stops[-1:]])
    result = flat, width, 256 * (len(stops) - 1)
    if can_keep:
        _last = given, result
    return result
