"""The figures of a built-in part that a strip does not need."""

from collections import namedtuple

from .base import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FIELDS = "timing", "supply_v", "pins", "dual_data", "pixel"
_TIMING = "t0h_ns", "t1h_ns", "t0l_ns", "t1l_ns", "period_ns", "reset_us", "latch_us"
Timing = namedtuple("Timing", _TIMING)  # type: ignore[misc]


def _value(text: str) -> "Any":
    """As ``registry.cells.value_of``. Importing that and its package would take 1 KB more."""
    if "=" in text or not text:
        return dict(_value(item.replace("=", " ")) for item in text.split())
    for separator in " ,":
        if separator in text:
            return tuple(map(_value, text.rstrip(",").split(separator)))
    if text.isalpha():
        return {"None": None, "True": True, "False": False}.get(text, text)
    return float(text) if "." in text else int(text)


def read(part: str, name: str) -> object:
    """The attribute of this name, from the row of the part of that name."""
    if name not in _FIELDS:
        raise AttributeError(name)
    value = _value(find(part)[7 + _FIELDS.index(name)].strip())
    return Timing(*value) if name == "timing" else value
