"""Reads colours from NumPy's arrays. It uses only their own methods, so it needs no import."""

from __future__ import annotations

import functools
import sys
import warnings
from typing import Any

_PACKAGES = "ws28xx_hal.", "ws28xx_host."
# Channel values that have overflowed stay below this. Packed colours seldom do.
_MOST_OVERFLOW = 0xFFF


@functools.cache  # Once for the whole program.
def warn_of_fractions() -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(_PACKAGES):
        frame, level = frame.f_back, level + 1
    warnings.warn(
        "These colours all lie between 0 and 1, so they go out black. "
        "A colour's values run to 255: multiply them by 255",
        stacklevel=level,
    )


def _extremes(array: Any) -> tuple[Any, Any]:
    # On a short strip this takes a third of the time of min() and max(). It finds a NaN too.
    return array.item(array.argmin()), array.item(array.argmax())


def check_levels(array: Any) -> None:
    """Refuse values that would not be 0 to 255 once their fractions are dropped."""
    if array.dtype.char == "B":
        return
    if array.dtype.kind not in "iuf":
        raise TypeError(f"A colour's values must be numbers, not {array.dtype}")
    least, most = _extremes(array)
    if not -1 < least <= most < 256:
        raise ValueError(f"A colour's values must be 0 to 255, not {least} to {most}")
    if array.dtype.kind == "f" and 0 < most <= 1:
        warn_of_fractions()


def _is_packed(array: Any, count: int, bpp: int) -> bool:
    """Colours past the slice's end are ignored, as in a list. Stray channel values are not."""
    if array.dtype.kind == "f":
        return False
    if len(array) <= count or array.itemsize < 4:
        return len(array) == count
    return not 0 < array.max() <= (_MOST_OVERFLOW if len(array) == count * bpp else 255)


def _unpacked(array: Any) -> bytes:
    least, most = _extremes(array)
    if least < 0 or most >> 24:
        wrong = least if least < 0 else most
        raise ValueError(f"A packed colour must be 0 to 0xFFFFFF, not {wrong:#x}")
    flat = bytearray(array.astype(">u4").tobytes())
    del flat[0::4]
    return bytes(flat)


def array_bytes(array: Any, count: int, bpp: int) -> bytes:
    """The bytes of ``count`` pixels. Colours that have no white come as three bytes each."""
    shape = array.shape
    if len(shape) == 1:
        if _is_packed(array, count, bpp):
            return _unpacked(array[:count])
        fits = shape[0] == count * bpp
    else:
        if len(shape) == 2 and shape[0] > count:
            array = array[:count]
        fits = shape[-1] in (3, 4) and array.size == count * shape[-1]
    if not fits:
        noun = "colour" if count == 1 else "colours"
        raise ValueError(
            f"Expected {count} {noun} or {count * bpp} bytes, got an array of shape {shape}. "
            "For an image, use ws28xx_hal.matrix.Matrix"
        )
    if len(shape) > 1 and shape[-1] > bpp:
        array = array[..., :bpp]
    check_levels(array)
    return bytes(array.astype("B", copy=False).tobytes())
