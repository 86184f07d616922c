"""Turns what a program assigns to pixels into bytes in R, G, B(, W) order, or refuses it."""

from __future__ import annotations

import operator
import reprlib
import struct
import sys
from array import array
from itertools import starmap
from typing import Any

from ws28xx_hal.slices import is_flat, is_one_color

from .arrays import array_bytes
from .greys import Flat, Greys
from .read_colors import was_read

_PACK = {3: struct.Struct("3B").pack, 4: struct.Struct("4B").pack}
# Where R, G and B lie in a 32-bit 0xRRGGBB, and the byte that must be zero.
_RED, _GREEN, _BLUE, _SPARE = (2, 1, 0, 3) if sys.byteorder == "little" else (1, 2, 3, 0)


def _levels(values: Any, whole: object) -> bytes:
    try:
        return bytes([int(+value) for value in values])  # The plus keeps int() from reading text.
    except TypeError:
        raise TypeError(f"A colour's values must be numbers, not {reprlib.repr(whole)}") from None
    except (ValueError, OverflowError):
        raise ValueError(f"A colour's values must be 0 to 255, not {reprlib.repr(whole)}") from None


def color_bytes(value: Any, bpp: int, greys: Greys) -> bytes:
    """The bytes of one pixel."""
    if not hasattr(value, "__len__"):
        if not hasattr(value, "__index__"):
            raise TypeError(f"A colour is (r, g, b) or 0xRRGGBB, not {reprlib.repr(value)}")
        packed = operator.index(value)
        if packed >> 24:
            raise ValueError(f"A packed colour must be 0 to 0xFFFFFF, not {packed:#x}")
        value = packed.to_bytes(3, "big")
    if len(value) not in (3, 4):
        raise ValueError(f"A colour has 3 or 4 values, not {reprlib.repr(value)}")
    values = list(value)[:bpp]
    if len(values) < bpp:
        values = greys.widen_one(values)
    return _levels(values, value)


def _from_packed(values: Any) -> bytes | bytearray | None:
    words = array("I", values).tobytes()
    if words[_SPARE::4].strip(b"\0"):
        return None
    flat = bytearray(3 * len(values))
    flat[0::3], flat[1::3], flat[2::3] = words[_RED::4], words[_GREEN::4], words[_BLUE::4]
    return flat


def _all_at_once(values: Any, count: int, bpp: int) -> Flat | None:
    """The usual whole-frame forms, with no Python loop. ``None`` leaves it to the slow way.

    Colours that have no white come as three bytes each.
    """
    if isinstance(values, (list, tuple)):
        if len(values) != count:
            return None
        try:
            if isinstance(values[0], int):
                return _from_packed(values)
            return b"".join(starmap(_PACK[3 if len(values[0]) == 3 else bpp], values))
        except (TypeError, OverflowError, struct.error):
            return None
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(values, numpy.ndarray) and values.ndim and values.dtype.kind in "iuf":
        return array_bytes(values, count, bpp)
    try:
        view = memoryview(values)
    except (TypeError, ValueError):
        return None
    fits = view.nbytes == count * bpp and (view.ndim == 1 or view.shape[-1:] == (bpp,))  # type: ignore[index]
    if not fits or view.format != "B":
        return None
    return view if view.ndim == 1 and view.contiguous else view.tobytes()


def slice_bytes(values: Any, count: int, bpp: int, greys: Greys) -> Flat:
    """The bytes of ``count`` pixels, from one colour, a colour each, or flat channel values."""
    if was_read(values) and is_one_color(tuple(values), count):
        values = tuple(values)
    if not is_one_color(values, count):
        flat = _all_at_once(values, count, bpp) if count else None
        if flat is not None:
            return flat if len(flat) == count * bpp else greys.widen_all(flat)
        if isinstance(values, array) and values.itemsize < 4:
            values = memoryview(values)  # Too narrow for packed colours: its size must fit.
        elif hasattr(values, "tolist") and not isinstance(values, memoryview):
            values = values.tolist()
    if is_one_color(values, count):
        return color_bytes(values, bpp, greys) * count
    if not hasattr(values, "__len__"):
        raise TypeError(f"A slice takes a colour or a list of colours, not {reprlib.repr(values)}")
    if is_flat(values, count, bpp):
        return _levels(values, values)
    return b"".join([color_bytes(values[index], bpp, greys) for index in range(count)])
