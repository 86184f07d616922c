"""The per-byte work in ulab. It works in place where it can, as a new array is garbage."""

from ulab import numpy as np

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Sequence
    from typing import Any  # ulab's arrays.

    from ..shaping.pixel_format import Lane
    from ..transports.contract import Frame

_LONGEST_ROW = 256  # np.sum() adds whole numbers only along an axis, and wraps at 16 bits.


def _bytes_of(buffer: "Frame") -> "Any":
    return np.frombuffer(buffer, dtype=np.uint8)


def _copy(into: "Any", values: "Any") -> None:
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

    def hold(self, values: "Any") -> None:
        _copy(self._held_lows, values)

    def total(self) -> int:
        self._total: int = sum(np.sum(self._held_rows, axis=1))
        return self._total

    def total_at(self, level: int) -> int:
        # A product in 8 bits is just what rounding down would cut off.
        self._scaled[:], self._level[0] = self._held, level
        self._lows *= self._factor
        cut_off: int = sum(np.sum(self._scaled_rows, axis=1))
        return (self._total * level - cut_off) >> 8

    def scale(self, level: int, into: "Any") -> None:
        self._scaled[:], self._level[0] = self._held, level
        self._scaled_rows *= self._factor
        _copy(into, self._highs)


class UlabMath:
    _whole: "_Widened | None" = None
    _peaks: "_Widened | None" = None
    _holds_frame = False
    _dithering: "Any" = None

    def __init__(self, frame: "Frame", order: str) -> None:
        self.frame = frame
        self._lanes: "dict[Lane, Any]" = {}
        self._bytes = _bytes_of(frame)
        self._planes = [self._bytes[order.index(name) :: len(order)] for name in sorted(order)]
        self._pairs = memoryview(frame)[: len(frame) & ~1].cast("H")

    def _widened(self) -> _Widened:
        self._whole = self._whole or _Widened(len(self.frame))
        if not self._holds_frame:
            self._whole.hold(self._bytes)
            self._holds_frame = True
        return self._whole

    def peaks(self) -> "Any":
        peaks = None
        for plane in self._planes:
            peaks = plane if peaks is None else np.maximum(peaks, plane)
        return peaks

    def load(self, series: bool) -> int:
        self._holds_frame = False
        if not series:
            return self._widened().total()
        self._peaks = self._peaks or _Widened(len(self._planes[0]))
        self._peaks.hold(self.peaks())
        return self._peaks.total()

    def load_at(self, level: int) -> int:
        return (self._peaks or self._widened()).total_at(level)

    def dim(self, level: int) -> None:
        if level < 256:
            self._widened().scale(level, self._bytes)
        self._holds_frame = False

    def apply_brightness(self, brightness: float) -> None:
        self.dim(int(brightness * 256))

    def move_white(self) -> None:
        blue, green, red, white = self._planes
        common = np.minimum(np.minimum(red, green), blue)
        common *= white == 0
        red -= common
        green -= common
        blue -= common
        white += common

    def look_up(self, tables: "Sequence[Frame]") -> None:
        # ulab has no look-up. Two bytes per turn take a quarter less time than one.
        pairs, count = self._pairs, len(tables)
        size = len(pairs)
        if count == 1:
            table, at = tables[0], 0
            for pair in pairs:
                pairs[at] = table[pair & 255] | table[pair >> 8] << 8
                at += 1  # noqa: SIM113  enumerate() makes a tuple each turn.
        else:
            for start in range(count):
                low, high = tables[2 * start % count], tables[(2 * start + 1) % count]
                at = start
                while at < size:
                    pair = pairs[at]
                    pairs[at] = low[pair & 255] | high[pair >> 8] << 8
                    at += count
        if len(self.frame) & 1:
            self.frame[-1] = tables[-1][self.frame[-1]]

    def dither(self, words: "Any", thresholds: "Frame") -> None:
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
