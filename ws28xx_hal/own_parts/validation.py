"""Checks a user's own part as a whole."""

from ..variant import Timing, Variant
from .fields import WINDOWS, check_range, is_number, require

if False:  # Type checker only; a board compiles this away.
    from typing import Any

PIN_ROLES = ("VDD", "GND", "DIN", "DOUT", "BIN", "BOUT")
_ORDINARY_PIXEL = {
    "bits": 8,
    "whites": "W",
    "header": (),
    "inverted": False,
    "repeat": False,
    "gamma": 1,
}


def _check_timing(timing: Timing) -> None:
    for field in WINDOWS:
        check_range("timing." + field, getattr(timing, field), field.endswith("h_ns"))
    require(timing.t0h_ns[1] >= 10, "timing.t0h_ns", "in nanoseconds", timing.t0h_ns)
    require(timing.t1h_ns[0] > timing.t0h_ns[1], "timing.t1h_ns", "above t0h_ns", timing.t1h_ns)
    require(is_number(timing.reset_us, 1), "timing.reset_us", "1 or more", timing.reset_us)
    require(
        is_number(timing.latch_us, 1) and timing.latch_us <= timing.reset_us,
        "timing.latch_us",
        "from 1 to reset_us",
        timing.latch_us,
    )


def _checked_pixel(pixel: "dict[str, Any]", order: str) -> "dict[str, Any]":
    """Only what differs from an ordinary pixel, so that such a part costs a strip nothing."""
    require(isinstance(pixel, dict), "pixel", "a table", pixel)
    for field, value in pixel.items():
        if field == "bits":
            wanted, holds = "8 or 16", value in (8, 16) and type(value) is int
        elif field == "whites":
            wanted, holds = (
                "WC or CW, with a W in order",
                value == "W" or (value in ("WC", "CW") and "W" in order),
            )
        elif field == "header":
            wanted = "up to 64 byte values"
            holds = isinstance(value, (tuple, list, bytes)) and len(value) <= 64
            holds = holds and all(type(each) is int and 0 <= each < 256 for each in value)
        elif field in ("inverted", "repeat"):
            wanted, holds = "true or false", isinstance(value, bool)
        elif field == "gamma":
            # Under 1 the part would draw more than the estimate, which is linear.
            wanted, holds = "from 1 to 10", is_number(value, 1) and value <= 10
        else:
            require(
                False, "a pixel field", "bits, whites, header, inverted, repeat or gamma", field
            )
        require(holds, "pixel." + field, wanted, value)
    pixel = dict(pixel, header=tuple(pixel.get("header", ())))
    return {field: value for field, value in pixel.items() if value != _ORDINARY_PIXEL[field]}


def check_variant(part: Variant) -> None:
    if not isinstance(part, Variant):
        raise TypeError("variant must be a name or a Variant, not %.40r" % (part,))
    name = part.name
    require(
        isinstance(name, str) and name.strip(" -_") and len(name) <= 64 and min(name) >= " ",
        "name",
        "one line of 1 to 64 characters",
        name,
    )
    require(
        isinstance(part.order, str) and "".join(sorted(part.order)) in ("BGR", "BGRW"),
        "order",
        "the letters of RGB or RGBW in wire order",
        part.order,
    )
    require(is_number(part.channel_ma, 0.001), "channel_ma", "a number above 0", part.channel_ma)
    require(is_number(part.idle_ma), "idle_ma", "a number, 0 or more", part.idle_ma)
    check_range("supply_v", part.supply_v, True, 0.1)
    for field in ("dual_data", "series"):
        value = getattr(part, field)
        require(isinstance(value, bool), field, "true or false", value)
    require(isinstance(part.pins, dict), "pins", "a table of number to role", part.pins)
    for number, role in part.pins.items():
        require(type(number) is int and number > 0, "pins", "numbered from 1", number)
        require(role in PIN_ROLES, "pins.%d" % number, "one of " + " ".join(PIN_ROLES), role)
    _check_timing(part.timing)
    part.pixel = _checked_pixel(part.pixel, part.order)
