"""The per-byte work on a frame, done in C on CPython."""

from __future__ import annotations

import sys
import zlib
from array import array
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from ws28xx_hal.shaping.loops import Loops

if TYPE_CHECKING:
    from ws28xx_hal.shaping.loops import Lane, Values

# Adler-32 sums bytes modulo 65521, three times as fast as sum(). This many cannot wrap it.
_SUM_CHUNK = 256
# Which of the two bytes of a 16-bit value is the low one.
_LOW = int(sys.byteorder == "big")


@lru_cache(maxsize=8)
def brightness_table(brightness: float) -> bytes:
    """As the pure-Python PixelBuf scales."""
    return bytes([int(value * brightness) for value in range(256)])


@lru_cache(maxsize=512)  # Room for all 256 levels of a limit, beside the other steps.
def share_table(factor: int, rounding: int = 0, bits: int = 8) -> bytes:
    """Each byte times ``factor``, plus ``rounding``, without its lowest ``bits`` bits."""
    return bytes([(value * factor + rounding) >> bits for value in range(256)])


@lru_cache(maxsize=8)
def _white_tables(worth: int) -> tuple[bytes, bytes]:
    """From a channel to the white that it allows, and from white to what the channel gives up."""
    allows = [min(255, value * 255 // worth) if worth else 255 for value in range(256)]
    return bytes(allows), bytes([worth * white // 255 for white in range(256)])


def _byte_sum(data: bytes) -> int:
    starts = range(0, len(data), _SUM_CHUNK)
    return sum([zlib.adler32(data[at : at + _SUM_CHUNK], 0) & 0xFFFF for at in starts])


def _put(wire: bytearray, lane: Lane, values: bytearray | array[int]) -> None:
    """16-bit values go high byte first."""
    to, stride = lane[3:]
    data = values.tobytes() if isinstance(values, array) else values
    planes = [data] if data is values else [data[1 - _LOW :: 2], data[_LOW::2]]
    for first, plane in enumerate(planes, to):
        wire[first : first + len(plane) * stride : stride] = plane


class FastMath(Loops):
    """``Loops`` through ``bytes.translate``, and through a frame read as one long number."""

    # A subclass of the strip may brighten the frame in its _transmit(), so none may be skipped.
    always_measures = True
    frame: Any  # Each method is for one kind of frame.

    @cached_property
    def _ones(self) -> int:
        """A one in the lowest bit of each pixel of a frame read as one long number."""
        bpp = len(self.order)
        return int.from_bytes(b"\1".ljust(bpp, b"\0") * (len(self.frame) // bpp), "little")

    def _channel(self, whole: int, place: int) -> int:
        return whole >> 8 * place & (self._ones << 8) - self._ones

    def _excess(self, one: int, other: int) -> int:
        """By how much one channel is above another, or 0, for all pixels at once."""
        carries = self._ones << 8
        # Each pixel holds 256 + one - other; the carry bit stays where that is not negative.
        difference = (one | carries) - other
        kept = difference & carries
        return difference & (kept - (kept >> 8))

    def _highest(self) -> bytes:
        whole, bpp = int.from_bytes(self.frame, "little"), len(self.order)
        peaks = self._channel(whole, 0)
        for place in range(1, bpp):
            peaks += self._excess(self._channel(whole, place), peaks)
        return peaks.to_bytes(len(self.frame), "little")[::bpp]

    def _where_dark(self, channel: int) -> int:
        return 255 * self._excess(self._ones, channel)

    def _give_to_white(self, whole: int, light: int) -> None:
        red, green, blue, white = (256 ** self.order.index(name) for name in "RGBW")
        whole += light * (white - red - green - blue)
        self.frame[:] = whole.to_bytes(len(self.frame), "little")

    def _channels(self) -> list[int]:
        """The frame as one long number, and then its red, green, blue and white."""
        whole = int.from_bytes(self.frame, "little")
        return [whole] + [self._channel(whole, self.order.index(name)) for name in "RGBW"]

    def unfold_greys(self) -> None:
        whole, red, green, blue, white = self._channels()
        self._give_to_white(whole, -(white & self._where_dark(red | green | blue)))

    def move_white(self) -> None:
        whole, *colors, white = self._channels()
        common = self._where_dark(white)
        for color in colors:
            common -= self._excess(common, color)
        self._give_to_white(whole, common)

    def balance(self, steps: Sequence[int]) -> None:
        self.look_up([memoryview(share_table(step, 2048, 12)) for step in steps])

    def weigh_white(self, worths: Sequence[int]) -> None:
        frame, white = bytearray(self.frame), self.order.index("W")
        lit = frame[white::4]
        places = [place for place in range(4) if place != white]
        allowed = bytearray(len(frame))
        for place in places:
            allowed[place::4] = frame[place::4].translate(_white_tables(worths[place])[0])
        allowed[white::4] = lit
        FastMath(allowed, self.order).move_white()
        before = int.from_bytes(lit, sys.byteorder)
        moved = (int.from_bytes(allowed[white::4], sys.byteorder) - before).to_bytes(
            len(lit), sys.byteorder
        )
        frame[white::4], given_up = allowed[white::4], bytearray(len(frame))
        for place in places:
            given_up[place::4] = moved.translate(_white_tables(worths[place])[1])
        left = int.from_bytes(frame, "little") - int.from_bytes(given_up, "little")
        self.frame[:] = left.to_bytes(len(frame), "little")

    def load(self, series: bool) -> int:
        self._measured = self._highest() if series else bytes(self.frame)
        return _byte_sum(self._measured)

    def load_at(self, level: int) -> int:
        return _byte_sum(self._measured.translate(share_table(level)))

    def dim(self, level: int) -> None:
        self.frame[:] = bytes(self.frame).translate(share_table(level))

    def set_brightness(self, brightness: float) -> None:
        self._brightness_table = brightness_table(brightness)

    def apply_brightness(self) -> None:
        self.frame[:] = bytes(self.frame).translate(self._brightness_table)

    def look_up(self, tables: Sequence[Values]) -> None:
        colors, step = bytes(self.frame), len(tables)
        for channel, table in enumerate(tables):
            self.frame[channel::step] = colors[channel::step].translate(table)

    def widen(self, into: Values, tables: Sequence[Values]) -> None:
        colors, step = bytes(self.frame), len(tables)
        halves = bytearray(2 * len(colors))
        for channel, table in enumerate(tables):
            values, entries = colors[channel::step], bytes(table)
            for half in 0, 1:
                halves[2 * channel + half :: 2 * step] = values.translate(entries[half::2])
        memoryview(into).cast("B")[:] = halves

    def dither(self, words: array[int], thresholds: Values) -> None:
        added = bytearray(2 * len(words))
        added[_LOW::2] = thresholds
        total = int.from_bytes(words, sys.byteorder) + int.from_bytes(added, sys.byteorder)
        self.frame[:] = total.to_bytes(len(added), sys.byteorder)[1 - _LOW :: 2]

    def dim_words(self, level: int) -> None:
        """For a frame of 16-bit values. The two halves of each are scaled apart, then added."""
        halves = bytes(self.frame)
        highs, lows = bytearray(len(halves)), bytearray(len(halves))
        highs[_LOW::2] = halves[1 - _LOW :: 2]
        lows[_LOW::2] = halves[_LOW::2].translate(share_table(level))
        total = int.from_bytes(highs, sys.byteorder) * level + int.from_bytes(lows, sys.byteorder)
        memoryview(self.frame).cast("B")[:] = total.to_bytes(len(halves), sys.byteorder)

    def copy_lane(self, wire: bytearray, lane: Lane) -> None:
        start, end, step = lane[:3]
        _put(wire, lane, self.frame[start:end:step])

    def scale_lane(self, wire: bytearray, lane: Lane, factor: int, rounding: int) -> None:
        start, end, step = lane[:3]
        values = self.frame[start:end:step]
        if isinstance(values, array):
            _put(wire, lane, array("H", [(value * factor + rounding) >> 8 for value in values]))
        else:
            _put(wire, lane, values.translate(share_table(factor, rounding)))
