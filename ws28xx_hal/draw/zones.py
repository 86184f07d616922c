"""Reads ``start`` and ``stop``, which choose the pixels that ``draw`` works on."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def whole_number(name: str, value: "Any") -> int:
    """NumPy's whole numbers count too."""
    if not (isinstance(value, int) or hasattr(value, "__index__")):
        raise TypeError("%s must be a whole number, not %.40r" % (name, value))
    return int(value)


def _index(name: str, index: int, n: int) -> int:
    index = whole_number(name, index)
    return max(0, index + n) if index < 0 else min(index, n)


def zone(strip: "Any", start: "int | None", stop: "int | None") -> "tuple[int, int]":
    """The first pixel and the number of pixels, as in ``strip[start:stop]``."""
    if not hasattr(strip, "fill"):
        raise TypeError("draw needs a strip to draw on, not %.40r" % (strip,))
    n = len(strip)
    first = _index("start", start, n) if start else 0
    end = n if stop is None else _index("stop", stop, n)
    return first, end - first if end > first else 0
