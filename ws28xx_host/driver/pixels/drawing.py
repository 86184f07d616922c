"""``draw`` done in C. ``ws28xx_hal/platforms.py`` says what each name is for.

Setting a pixel takes no lock. So an operation that reads the colours also writes them within one
chain of ``map()`` calls, during which Python runs no other thread.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from ws28xx_hal.shaping.ramps import sectors_of, shares_of

from .buffer import FastPixelBuf, in_turn
from .frame_math import share_table

if TYPE_CHECKING:
    from ws28xx_hal.shaping.ramps import Ramp

_ALL_BYTES = bytes(range(256))
# Two long numbers with 256 fields of 16 bits. One has a 1 in each, and the other 0 to 255.
_ONES = sum(1 << 16 * at for at in range(256))
_COUNTING = sum(at << 16 * at for at in range(256))
_shares_of = lru_cache(maxsize=16)(shares_of)


def direct(strip: object) -> FastPixelBuf | None:
    """The strip itself, unless its class sets, reads or counts the pixels its own way."""
    if not isinstance(strip, FastPixelBuf):
        return None
    names = "__setitem__", "__getitem__", "__len__"
    is_usual = all(getattr(type(strip), name) is getattr(FastPixelBuf, name) for name in names)
    return strip if is_usual else None


def _in_one_step(pixels: FastPixelBuf, change: Callable[[], object]) -> None:
    def change_and_show() -> None:
        change()
        if pixels.auto_write:
            pixels.show()

    in_turn(pixels, change_and_show)


def _replace(pixels: FastPixelBuf, where: slice, new_bytes: Iterable[bytes | bytearray]) -> None:
    """``new_bytes`` is a ``map()`` of one item, which is worked out as it is stored."""
    store = pixels._ws28xx_colors.__setitem__
    _in_one_step(pixels, lambda: list(map(store, [where], new_bytes)))


def fade(pixels: FastPixelBuf, first: int, count: int, level: int) -> None:
    """As ``draw.plain.fade``."""
    where = slice(first * pixels.bpp, (first + count) * pixels.bpp)
    colors = map(pixels._ws28xx_colors.__getitem__, [where])
    _replace(pixels, where, map(bytearray.translate, colors, [share_table(level)]))


def rotate(pixels: FastPixelBuf, first: int, count: int, steps: int) -> None:
    """As ``draw.plain.rotate``."""
    start, middle, end = (at * pixels.bpp for at in (first, first + count - steps, first + count))
    colors = memoryview(pixels._ws28xx_colors)
    pieces = colors[middle:end], colors[start:middle]
    _replace(pixels, slice(start, end), map(bytearray().join, [pieces]))


@lru_cache(maxsize=256)
def _blend_table(first: int, second: int) -> bytes:
    """The value at each of the 256 shares from one value to the other."""
    fields = _ONES * (first * 256 + 128) + _COUNTING * (second - first)
    return fields.to_bytes(512, "little")[1::2]


def ramp(pixels: FastPixelBuf, first: int, count: int, ramp: Ramp) -> None:
    """As ``draw.plain.ramp``."""
    stops, width, span, divisor, shift = ramp
    shifted = _ALL_BYTES[shift & 255 :] + _ALL_BYTES[: shift & 255]
    shares = bytearray(_shares_of(count, span, divisor).translate(shifted))
    channels = min(width, pixels.bpp)
    flat = bytearray(count * channels)
    for sector, start, end in sectors_of(count, span, divisor, shift):
        piece = shares[start:end]
        for channel in range(channels):
            at = sector * width + channel
            values = piece.translate(_blend_table(stops[at], stops[at + width]))
            flat[start * channels + channel : end * channels : channels] = values

    def store() -> None:
        colors = flat if channels == pixels.bpp else pixels._ws28xx_greys.widen_all(flat)
        pixels._ws28xx_store(slice(first, first + count), colors)

    _in_one_step(pixels, store)
