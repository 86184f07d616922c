"""The per-byte work in ulab. It works in place where it can, as a new array is garbage."""

from ulab import numpy as np

from ..shaping.loops import Loops

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Sequence
    from typing import Any

    from ..shaping.loops import Lane, Values

    Array = Any  # ulab's stubs lack frombuffer() and the result of a sum along an axis.

_LONGEST_ROW = 256  # np.sum() adds whole numbers only along an axis, and wraps at 16 bits.


def _bytes_of(buffer: "Values") -> "Array":
    return np.frombuffer(buffer, dtype=np.uint8)


def _divided_up(number: int, divisor: int) -> int:
    return (number + divisor - 1) // divisor


def _copy(into: "Array", values: "Array") -> None:
    # An assignment to a slice would take three times as long, and make a copy on the way.
    into -= into
    into += values


class _Widened:
    """Holds bytes as 16-bit words, which can be summed and scaled."""

    def __init__(self, size: int) -> None:
        rows = size // _LONGEST_ROW + 2
        shape = rows, size // rows + 1
        self._held, self._scaled = (bytearray(2 * shape[0] * shape[1]) for _ in range(2))
        self._held_rows, self._scaled_rows = (
            np.frombuffer(each, dtype=np.uint16).reshape(shape)
            for each in (self._held, self._scaled)
        )
        self._held_lows = _bytes_of(self._held)[: 2 * size : 2]
        self._lows = _bytes_of(self._scaled)[: 2 * size : 2]
        self._highs = _bytes_of(self._scaled)[1 : 2 * size : 2]
        self._level = bytearray(1)
        self._factor = _bytes_of(self._level)

    def hold(self, values: "Array") -> None:
        """Take a copy of these bytes."""
        _copy(self._held_lows, values)

    def total(self) -> int:
        """The sum of the bytes."""
        self._total: int = sum(np.sum(self._held_rows, axis=1))
        return self._total

    def total_at(self, level: int) -> int:
        """The total after scaling by ``level`` 256ths."""
        # The low byte of each product is the fraction that rounding down cuts off.
        self._scaled[:], self._level[0] = self._held, level
        self._lows *= self._factor
        cut_off: int = sum(np.sum(self._scaled_rows, axis=1))
        return (self._total * level - cut_off) >> 8

    def scale(self, level: int, into: "Array") -> None:
        """Write the bytes, scaled by ``level`` 256ths, to another array."""
        self._scaled[:], self._level[0] = self._held, level
        self._scaled_rows *= self._factor
        _copy(into, self._highs)


class _Multiplier:
    """Scales bytes by a 16-bit fraction. ulab has no wider integers, so it goes by halves."""

    def __init__(self, size: int) -> None:
        self._buffers = fine, coarse = bytearray(2 * size), bytearray(2 * size)
        self._fine = np.frombuffer(fine, dtype=np.uint16)
        self._coarse = np.frombuffer(coarse, dtype=np.uint16)
        self._fine_highs, self._highs = _bytes_of(fine)[1::2], _bytes_of(coarse)[1::2]
        self._zeros = bytes(2 * size)
        # ulab would make a new array of a plain number each time.
        self._halves = bytearray(b"\0\0\x80")
        self._low, self._high, self._half = [
            _bytes_of(self._halves)[at : at + 1] for at in range(3)
        ]

    def times(self, values: "Array", factor: int, rounds: bool) -> "Array":
        """``values * factor / 65536``, in an array that the next call overwrites."""
        fine, coarse = self._buffers
        fine[:] = self._zeros
        self._fine += values
        coarse[:] = fine
        self._halves[0], self._halves[1] = factor & 255, factor >> 8
        self._fine *= self._low
        self._coarse *= self._high
        self._coarse += self._fine_highs
        if rounds:
            self._coarse += self._half
        return self._highs


class UlabMath(Loops):
    """``Loops`` with ulab's operations on whole arrays."""

    _whole: "_Widened | None" = None
    _highest: "_Widened | None" = None
    _multiplier: "_Multiplier | None" = None
    _holds_frame = False
    _dithering: "Array" = None

    def __init__(self, frame: "Values", order: str) -> None:
        super().__init__(frame, order)
        self._lanes: "dict[Lane, Array]" = {}
        self._bytes = _bytes_of(frame)
        self._planes = [self._bytes[place :: len(order)] for place in range(len(order))]
        self._white = self._planes[order.find("W")]
        self._colors = [self._planes[order.index(name)] for name in "RGB"]
        self._pairs = memoryview(frame)[: len(frame) & ~1].cast("H")

    def _widened(self) -> _Widened:
        self._whole = self._whole or _Widened(len(self.frame))
        if not self._holds_frame:
            self._whole.hold(self._bytes)
            self._holds_frame = True
        return self._whole

    def _peaks_of_pixels(self) -> "Array":
        peaks = None
        for plane in self._planes:
            peaks = plane if peaks is None else np.maximum(peaks, plane)
        return peaks

    def load(self, series: bool) -> int:
        self._holds_frame = False
        if not series:
            return self._widened().total()
        self._highest = self._highest or _Widened(len(self._planes[0]))
        self._highest.hold(self._peaks_of_pixels())
        return self._highest.total()

    def load_at(self, level: int) -> int:
        return (self._highest or self._widened()).total_at(level)

    def dim(self, level: int) -> None:
        self._widened().scale(level, self._bytes)
        self._holds_frame = False

    def _times(self, values: "Array", factor: int, rounds: bool = False) -> "Array":
        self._multiplier = self._multiplier or _Multiplier(len(values))
        return self._multiplier.times(values, factor, rounds)

    def balance(self, steps: "Sequence[int]") -> None:
        for place in range(len(steps)):
            if steps[place] < 4096:
                plane = self._planes[place]
                _copy(plane, self._times(plane, steps[place] * 16, True))

    def unfold_greys(self) -> None:
        if not np.max(self._white):
            return
        red, green, blue = self._colors
        greys = np.maximum(np.maximum(red, green), blue) == 0
        greys = greys * self._white
        for plane in self._colors:
            plane += greys
        self._white -= greys

    def move_white(self) -> None:
        red, green, blue = self._colors
        common = np.minimum(np.minimum(red, green), blue)
        common *= self._white == 0
        for plane in self._colors:
            plane -= common
        self._white += common

    def weigh_white(self, worths: "Sequence[int]") -> None:
        # A factor in 65536ths, rounded up, divides these small numbers exactly.
        share = (self._white == 0) * 255
        for place in range(4):
            worth = worths[place]
            if worth and self._planes[place] is not self._white:
                whole, fraction = divmod(_divided_up(255 * 65536, worth), 65536)
                allowed = np.minimum(self._planes[place], worth)
                rest = self._times(allowed, fraction)
                allowed *= whole
                allowed += rest
                share = np.minimum(share, allowed)
        for place in range(4):
            plane, worth = self._planes[place], worths[place]
            if plane is self._white:
                plane += share
            else:
                factor = _divided_up(worth * 65536, 255)
                plane -= share if worth == 255 else self._times(share, factor)

    def look_up(self, tables: "Sequence[Values]") -> None:
        # ulab has no look-up. Two bytes per turn take a quarter less time than one.
        pairs, count = self._pairs, len(tables)
        size = len(pairs)
        if count == 1:
            table, at = tables[0], 0
            for pair in pairs:
                pairs[at] = table[pair & 255] | table[pair >> 8] << 8
                at += 1  # noqa: SIM113  enumerate() makes a tuple each turn.
        else:
            # Before the move to white, W is usually 0. A pair with W then needs only one look-up.
            is_dark = self.order[-1] == "W" and not tables[-1][0] and not np.max(self._white)
            for start in range(count):
                low, high = tables[2 * start % count], tables[(2 * start + 1) % count]
                at = start
                if is_dark and start & 1:
                    for at in range(start, size, 4):
                        pairs[at] = low[pairs[at]]
                    continue
                while at < size:
                    pair = pairs[at]
                    pairs[at] = low[pair & 255] | high[pair >> 8] << 8
                    at += count
        if len(self.frame) & 1:
            self.frame[-1] = tables[-1][self.frame[-1]]

    def dither(self, words: "array[int]", thresholds: "Values") -> None:
        if not self._dithering:
            self._dithering = np.frombuffer(words, dtype=np.uint16), _bytes_of(words)[1::2]
        sums, highs = self._dithering
        sums += _bytes_of(thresholds)
        _copy(self._bytes, highs)

    def copy_lane(self, wire: bytearray, lane: "Lane") -> None:
        if lane not in self._lanes:
            start, end, step, to, stride = lane
            # The chip keeps the low byte of a 16-bit value first, and the wire wants the high.
            width = len(self._bytes) // len(self.frame)
            sources = [
                self._bytes[start * width + half : end * width : step * width]
                for half in reversed(range(width))
            ]
            self._lanes[lane] = [
                (_bytes_of(wire)[first::stride][: len(source)], source)
                for first, source in enumerate(sources, to)
            ]
        for into, source in self._lanes[lane]:
            _copy(into, source)
