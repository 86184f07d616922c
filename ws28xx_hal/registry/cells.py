"""Reads the cells of a row of the table. Tabs part the cells.

A row begins with the part's key and name. Then come ``order``, ``series``, ``channel_ma``,
``idle_ma``, the reset that ``neopixel_write`` must wait for (0 if it cannot drive the part),
``timing``, ``supply_v``, ``pins``, ``dual_data`` and ``pixel``.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def value_of(text: str) -> "Any":
    """Spaces or commas part the items of a tuple, and ``a=1 b=2`` is a dict."""
    if "=" in text or not text:
        return dict(map(value_of, item.split("=")) for item in text.split())  # type: ignore[misc]
    for separator in " ,":
        if separator in text:
            return tuple(map(value_of, text.rstrip(",").split(separator)))
    if text.isalpha():
        return {"None": None, "True": True, "False": False}.get(text, text)
    return float(text) if "." in text else int(text)
