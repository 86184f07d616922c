"""Checks the ``pixel`` table of a user's part."""

from .field_checks import is_number, require

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _is_header(value: "Any") -> bool:
    fits = isinstance(value, (tuple, list, bytes)) and len(value) <= 64
    return fits and all(type(each) is int and 0 <= each < 256 for each in value)


# Each field's value in an ordinary pixel, what it must be, and the test of that.
_FIELDS: "dict[str, tuple[object, str, Any]]" = {
    "bits": (8, "8 or 16", lambda it: it in (8, 16) and type(it) is int),
    "whites": ("W", "WC or CW, with a W in order", lambda it: it in ("W", "WC", "CW")),
    "header": ((), "up to 64 byte values", _is_header),
    "inverted": (False, "true or false", lambda it: isinstance(it, bool)),
    "repeat": (False, "true or false", lambda it: isinstance(it, bool)),
    # With a gamma under 1 the part would draw more than the estimate, which is linear.
    "gamma": (1, "from 1 to 10", lambda it: is_number(it, 1) and it <= 10),
}
_NAMES = "bits, whites, header, inverted, repeat or gamma"


def checked_pixel(pixel: "dict[str, Any]", order: str) -> "dict[str, Any]":
    """Check the table, and return only the fields that differ from an ordinary pixel's."""
    require(isinstance(pixel, dict), "pixel", "a table", pixel)
    for field, value in pixel.items():
        require(field in _FIELDS, "a pixel field", _NAMES, field)
        _, wanted, holds = _FIELDS[field]
        lacks_white = field == "whites" and "W" not in order and value != "W"
        require(holds(value) and not lacks_white, "pixel." + field, wanted, value)
    pixel = dict(pixel, header=tuple(pixel.get("header", ())))
    return {field: value for field, value in pixel.items() if value != _FIELDS[field][0]}
