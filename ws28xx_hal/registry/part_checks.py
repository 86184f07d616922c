"""Checks a user's own part as a whole."""

from .field_checks import WINDOWS, check_range, is_number, require
from .variant import Timing, Variant

PIN_ROLES = ("VDD", "GND", "DIN", "DOUT", "BIN", "BOUT")
# The parts of the first release. A program may have registered any other name before it was built
# in, so a program's own part replaces such a part without replace=True.
_RESERVED = (
    "sk6812",
    "sk6812rgbw",
    "ws2811",
    "ws2812b",
    "ws2812b4020",
    "ws2812bv5",
    "ws2812cmini6p",
    "ws2812d25515ma",
    "ws2813",
    "ws2813bmini",
    "ws2815",
    "xl3210rgbcws2812b",
)


def _check_timing(timing: Timing) -> None:
    for field in WINDOWS:
        check_range("timing." + field, getattr(timing, field), field.endswith("h_ns"))
    require(timing.t0h_ns[1] >= 10, "timing.t0h_ns", "in nanoseconds", timing.t0h_ns)
    require(timing.t1h_ns[0] > timing.t0h_ns[1], "timing.t1h_ns", "above t0h_ns", timing.t1h_ns)
    require(is_number(timing.reset_us, 1), "timing.reset_us", "1 or more", timing.reset_us)
    latches = is_number(timing.latch_us, 1) and timing.latch_us <= timing.reset_us
    require(latches, "timing.latch_us", "from 1 to reset_us", timing.latch_us)


def check_variant(part: Variant) -> None:
    """Raise ``ValueError`` for the first field that is wrong."""
    name = part.name
    is_line = isinstance(name, str) and name.strip(" -_") and len(name) <= 64 and min(name) >= " "
    require(is_line, "name", "one line of 1 to 64 characters", name)
    is_order = isinstance(part.order, str) and "".join(sorted(part.order)) in ("BGR", "BGRW")
    require(is_order, "order", "the letters of RGB or RGBW in the order sent", part.order)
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
    if part.pixel:
        from .pixel_checks import checked_pixel

        part.pixel = checked_pixel(part.pixel, part.order)


def check_name_is_free(
    part: Variant, key: str, registered: "Variant | None", built_in: "Variant | None"
) -> None:
    """Refuse a name that another part has, unless that part gives way."""
    known = registered or built_in
    gives_way = known is built_in and key not in _RESERVED
    if known not in (None, part) and not gives_way:
        raise ValueError("name %r is taken. Choose another, or pass replace=True" % part.name)
