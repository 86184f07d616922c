"""Writes the table in which the library finds its parts. ``ws28xx_hal.registry`` reads it."""

from __future__ import annotations

import json
from collections.abc import Iterable

from ws28xx_hal.registry import key_of
from ws28xx_hal.registry.variant import Variant
from ws28xx_hal.transports.native import can_read

_MODULE = '''"""The rows of ``table.txt``, for builds that take only modules. It is generated."""

ROWS = (
{})
'''


def fits_minimal(part: Variant) -> bool:
    """Whether a minimal install, or a SAMD21, can drive the part."""
    return can_read(part) and part._is_ordinary


def _cell(value: object, separator: str = " ") -> str:
    """The text that ``registry.cells.value_of`` reads as this value."""
    if isinstance(value, dict):
        return " ".join(f"{key}={_cell(each, ',')}" for key, each in value.items())
    if isinstance(value, (tuple, list)):
        text = separator.join(_cell(each, ",") for each in value)
        return text + "," if len(value) == 1 else text
    if isinstance(value, float) and "." not in repr(value):
        return repr(value).replace("e", ".0e")
    return str(value)


def row_of(part: Variant) -> str:
    """The part's line in the table. Two parts that are driven alike have the same."""
    pin_reset_us = part.timing.reset_us if fits_minimal(part) else 0
    for_every_board = part.order, part.series, part.channel_ma, part.idle_ma, pin_reset_us
    others = part.timing, part.supply_v, part.pins, part.dual_data, part.pixel
    cells = [key_of(part.name), part.name, *map(_cell, for_every_board + others)]
    return "\t".join(cells) + "\n"


def table_of(parts: Iterable[Variant]) -> str:
    """The text of ``table.txt`` or ``own.txt``."""
    rows: dict[str, str] = {}
    for part in parts:
        key = key_of(part.name)
        if rows.setdefault(key, row_of(part)) != row_of(part):
            raise ValueError(f"Two different parts are named {part.name!r}. Drop or rename one")
        if not (key.isascii() and key.isalnum()):
            raise ValueError(
                f"A board cannot load a part named {part.name!r}. Use only English letters, "
                "digits, spaces, hyphens and underscores in its name"
            )
    # A board reads from the top, so the WS parts, which are the commonest, come early.
    return "".join(sorted(rows.values(), reverse=True))


def module_of(table: str) -> str:
    """The text of ``table.py``, which holds the same rows."""
    return _MODULE.format("".join(f"    {json.dumps(row)},\n" for row in table.splitlines()))
