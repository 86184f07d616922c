"""Knows the lists that were read from a pixel, for as long as the program has them.

``strip[1:4] = [9, 8, 7]`` gives three packed colours to three pixels, as in ``neopixel``. But
``strip[1:4] = strip[0]`` must copy one colour, though that too is a plain list of three numbers.
Only its identity tells it apart. A list cannot be referred to weakly, so the lists are kept here,
and those that nothing else refers to are dropped from time to time.
"""

from __future__ import annotations

import sys

_LEAST_ROOM = 4096
_by_id: dict[int, list[int]] = {}
_room = _LEAST_ROOM


def _forget_dropped() -> None:
    global _room
    keys = list(_by_id)
    # The last list is one that no program has. Its count is that of every other such list.
    colors = [*map(_by_id.get, keys), []]
    *counts, unused = map(sys.getrefcount, colors)
    for key, count in zip(keys, counts):
        if count <= unused + 1:  # The one more is the entry in _by_id.
            _by_id.pop(key, None)
    _room = max(_LEAST_ROOM, 2 * len(_by_id))


def remember(color: list[int]) -> list[int]:
    """Note that this list is one pixel's colour, and return it."""
    if len(_by_id) > _room:
        _forget_dropped()
    _by_id[id(color)] = color
    return color


def remember_all(colors: list[list[int]]) -> list[list[int]]:
    """The same for each list of a slice."""
    if len(_by_id) > _room:
        _forget_dropped()
    _by_id.update(zip(map(id, colors), colors))
    return colors


def was_read(value: object) -> bool:
    """Whether this very list came from a pixel."""
    return id(value) in _by_id
