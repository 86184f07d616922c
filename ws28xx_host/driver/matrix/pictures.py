"""Turns a Pillow image or an array into R, G, B bytes, row by row, as seen over black."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

from ...files.quoting import quoted
from ..pixels.arrays import check_levels, warn_of_fractions

_ORIENTATION_TAG = 0x0112
# For each EXIF orientation, the value of Pillow's Transpose that stands the picture up.
_TURNS = {2: 0, 3: 3, 4: 1, 5: 5, 6: 4, 7: 6, 8: 2}


def _wrong_size(found: tuple[int, int], wanted: tuple[int, int], fix: str) -> ValueError:
    sizes = "The picture is {} x {} pixels and the matrix is {} x {}.".format(*found, *wanted)
    return ValueError(f"{sizes} {fix}")


def _with_8_bits(image: Any) -> Any:
    """Pillow's own conversion of deep greys would clip them to white."""
    from PIL import Image

    if image.mode.startswith("I;16"):
        high_bytes = "L;16B" if image.mode == "I;16B" else "L;16"
        return Image.frombytes("L", image.size, image.tobytes(), "raw", high_bytes)
    brightest = image.getextrema()[1]
    if image.mode == "I" and brightest > 255:  # Some 16-bit files open in this mode.
        return image.point(lambda level: level * (1 / 256))
    if image.mode == "F" and 0 < brightest <= 1:
        warn_of_fractions()
    return image


def _over_black(image: Any) -> Any:
    from PIL import Image

    if image.mode == "La":  # Its grey is already multiplied by its alpha.
        image = image.getchannel("L")
    if image.mode not in ("RGBA", "RGBa"):
        image = image.convert("RGBA")
    black = Image.new("RGB", image.size)
    black.paste(image, mask=image)
    return black


def _from_image(image: Any, size: tuple[int, int]) -> bytes:
    image.load()  # A TIFF file is turned as it loads, and loses its tag.
    stored_size, turn = image.size, None
    with contextlib.suppress(Exception):  # Damaged tags raise all kinds. A viewer ignores them.
        turn = _TURNS.get(image.getexif().get(_ORIENTATION_TAG))
    image = image if turn is None else image.transpose(turn)
    if image.size != size:
        upright = "image" if turn is None else "ImageOps.exif_transpose(image)"
        fix = f"Draw {upright}.resize({size}) instead"
        if stored_size != size:
            raise _wrong_size(image.size, size, fix)
        warnings.warn(f"The photo was resized on its side (EXIF), so it blurs. {fix}", stacklevel=5)
    if image.mode[0] in "IF":
        image = _with_8_bits(image)
    if image.mode != "RGB" or "transparency" in image.info:
        image = _over_black(image)
    return bytes((image if image.size == size else image.resize(size)).tobytes())


def _from_array(picture: Any, size: tuple[int, int]) -> bytes:
    import numpy

    array = numpy.asarray(picture)
    layout = f"Give an array of shape (height, width, channels), here {size[::-1] + (3,)}"
    if array.ndim == 2:
        array = array[..., None]
    if array.ndim != 3 or not 1 <= array.shape[2] <= 4:
        raise ValueError(f"An array of shape {array.shape} is not a picture. {layout}")
    height, width, channels = array.shape
    if (width, height) != size:
        raise _wrong_size((width, height), size, layout)
    if array.dtype == bool:
        array = array.astype("uint8") * 255
    check_levels(array)
    array = array.astype("uint8", copy=False)
    if channels in (2, 4):
        alpha = array[..., -1:].astype("uint16")
        array = ((array[..., :-1] * alpha + 127) // 255).astype("uint8")
    return bytes((array.repeat(3, axis=2) if channels < 3 else array).tobytes())


def _rgb_bytes(picture: Any, size: tuple[int, int]) -> bytes:
    if hasattr(picture, "getbands"):
        return _from_image(picture, size)
    if hasattr(picture, "shape"):
        return _from_array(picture, size)
    raise TypeError(
        "A picture is a Pillow image, such as Image.open(path), a NumPy array, or R, G and B "
        f"bytes, not {quoted(picture)}"
    )


def picture_reader(width: int, height: int) -> Callable[[Any], bytes]:
    """It reads a Pillow image or an array, which must have this size."""
    return partial(_rgb_bytes, size=(width, height))
