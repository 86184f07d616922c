"""Makes every PixelBuf take and give colours as CircuitPython's native one does."""

from __future__ import annotations

import contextlib
import warnings
from collections.abc import Iterator
from typing import Any
from unittest import mock

from adafruit_pixelbuf import PixelBuf

from ws28xx_hal.slices import is_one_color

from ...driver.pixels import shaping
from ...driver.pixels.buffer import FastPixelBuf


def _color_fault(value: Any) -> str:
    """Why a board refuses this colour. It is empty if the board takes it."""
    if isinstance(value, (int, float, tuple, list)) or not hasattr(value, "__len__"):
        return ""
    return f"a colour must be a tuple, a list or a number there, not {type(value).__name__}"


def _slice_fault(values: Any, count: int, bpp: int) -> str:
    """The same for what is assigned to a slice of ``count`` pixels."""
    size = len(values) if hasattr(values, "__len__") else None
    if size == count:
        return next(filter(None, map(_color_fault, values)), "")
    if size == count * bpp:
        return ""
    if is_one_color(values, count):
        return f"a slice needs a colour for each pixel there. Write [color] * {count}"
    return f"a slice of {count} pixels needs exactly {count} colours there, not {size}"


def _warn_of(fault: str) -> None:
    """It is no error here, because the script may be meant for a Raspberry Pi."""
    if fault:
        advice = "If the script is for a Linux board, add --linux"
        warnings.warn(f"A CircuitPython board refuses this: {fault}. {advice}", stacklevel=3)


def _whole(value: Any, mask: int) -> Any:
    """What is no number is left for the buffer to refuse."""
    return int(value) & mask if hasattr(value, "__float__") else value


def _color(value: Any, bpp: int) -> Any:
    if not isinstance(value, (tuple, list)):
        return value if hasattr(value, "__len__") else _whole(value, 0xFFFFFF)
    levels = list(value)
    if len(levels) == 4:
        white = levels.pop()
        levels += [white * 255 if isinstance(white, float) else white] * (bpp == 4)
    # An ARM chip turns a negative float into 0.
    return tuple(_whole(max(each, 0) if isinstance(each, float) else each, 255) for each in levels)


def _colors(values: Any, count: int, bpp: int) -> Any:
    is_packed = isinstance(values, (tuple, list)) and len(values) == count
    if is_one_color(values, count) and not is_packed:
        return _color(values, bpp)
    if not isinstance(values, (tuple, list)):
        return values
    if len(values) == count * bpp and not any(hasattr(each, "__len__") for each in values):
        values = [values[at : at + bpp] for at in range(0, len(values), bpp)]
    return [_color(value, bpp) for value in values]


def _like_native(kind: Any) -> Any:
    get, put, fill = kind.__getitem__, kind.__setitem__, kind.fill

    def get_tuples(self: Any, index: Any) -> Any:
        found = get(self, index)
        return tuple(map(tuple, found) if isinstance(index, slice) else found)

    def put_wrapped(self: Any, index: Any, value: Any) -> None:
        if self._dotstar_mode:
            put(self, index, value)
        elif isinstance(index, slice):
            count = len(range(len(self))[index])
            put(self, index, _colors(value, count, self.bpp))
            _warn_of(_slice_fault(value, count, self.bpp))
        else:
            put(self, index, _color(value, self.bpp))
            _warn_of(_color_fault(value))

    def fill_wrapped(self: Any, color: Any) -> None:
        fill(self, color if self._dotstar_mode else _color(color, self.bpp))
        _warn_of(_color_fault(color))

    return mock.patch.multiple(
        kind, __getitem__=get_tuples, __setitem__=put_wrapped, fill=fill_wrapped
    )


@contextlib.contextmanager
def as_on_a_board() -> Iterator[None]:
    """Pixels read back as tuples, values wrap, and a grey is always stored as W."""
    without_kept_greys = mock.patch.object(shaping, "CAN_KEEP_GREYS", False)
    with _like_native(PixelBuf), _like_native(FastPixelBuf), without_kept_greys:
        yield
