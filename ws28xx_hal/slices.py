"""What an assignment to a slice means, where the native PixelBuf is not there to decide."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any


def _all_levels(values: "Sequence[object]") -> bool:
    return all(isinstance(value, (int, float)) and value < 256 for value in values)


def is_one_color(value: object, count: int) -> bool:
    """Whether all ``count`` pixels of a slice get this one colour.

    As in neopixel, a list that is at least as long as the slice holds a colour for each pixel.
    """
    if isinstance(value, (tuple, list)) and 3 <= len(value) <= 4:
        return _all_levels(value) and (type(value) is not list or len(value) < count)
    return isinstance(value, int)


def is_flat(values: "Sequence[object]", count: int, bpp: int) -> bool:
    """Tell flat channel values from one colour per pixel, and refuse a length that fits neither."""
    size = len(values)
    raw = isinstance(values, (bytes, bytearray))
    if size == count * bpp and (raw or _all_levels(values)):
        return True
    # As in neopixel on a Pi, colours past the slice's end are ignored. Spare bytes are refused.
    if size < count or (size > count and (raw or isinstance(values, memoryview))):
        noun = "colour" if count == 1 else "colours"
        raise ValueError("Expected %d %s or %d bytes, got %d" % (count, noun, count * bpp, size))
    return False


def fill(pixels: "Any", where: slice, values: "Any") -> None:
    """Assign to a slice of Adafruit's Python PixelBuf."""
    indices = range(*where.indices(len(pixels)))
    parse, bpp = pixels._parse_color, pixels.bpp
    one = parse(values) if is_one_color(values, len(indices)) else None
    flat = not one and is_flat(values, len(indices), bpp)
    at = 0
    # _set_item is looked up each time: calling it as a bound method allocates its arguments.
    for index in indices:
        if flat:
            red, green, blue = values[at], values[at + 1], values[at + 2]
            white = values[at + bpp - 1]
            at += bpp
        else:
            red, green, blue, white = one or parse(values[at])
            at += 1
        pixels._set_item(index, red, green, blue, white)
    if pixels.auto_write:
        pixels.show()
