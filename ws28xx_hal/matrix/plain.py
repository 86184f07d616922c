"""Puts a picture's bytes on a strip. A platform may read more kinds of picture, and be faster."""

from .wirings import GAP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any


def picture_reader(platform: "Any", width: int, height: int) -> "Callable[[Any], Any]":
    """A function that returns a picture's R, G, B bytes, row by row, or refuses the picture."""
    make = getattr(platform, "picture_reader", None)
    read_other = make(width, height) if make else None

    def read(picture: "Any") -> "Any":
        is_flat = isinstance(picture, (bytes, bytearray, memoryview))
        if not is_flat or getattr(picture, "ndim", 1) > 1:
            if not read_other:
                raise TypeError("A picture is R, G and B bytes, not %.40r" % (picture,))
            return read_other(picture)
        if len(picture) != 3 * width * height or getattr(picture, "itemsize", 1) != 1:
            raise ValueError(
                "A picture of %d x %d takes %d bytes, R, G and B for each cell, not %d"
                % (width, height, 3 * width * height, len(bytes(picture)))
            )
        return picture

    return read


def placer(platform: "Any", strip: "Any", cells: "Sequence[int]") -> "Callable[[Any], None]":
    """A function that sets the pixels of these cells from R, G, B bytes."""
    # W stays dark, because the exact greys of a photograph would stand out on the white LED.
    white = (0,) if getattr(strip, "bpp", 3) == 4 else ()

    def place(rgb: "Any") -> None:
        at = 0
        for index in cells:
            if index != GAP:
                strip[index] = (rgb[at], rgb[at + 1], rgb[at + 2]) + white
            at += 3

    return (platform and platform.placer(strip, cells)) or place
