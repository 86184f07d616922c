"""The per-byte work on a frame, as plain loops.

They define the bytes. A platform overrides those that it can do faster. A *level* is a factor in
256ths.
"""

from ..registry.current import find_peaks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Callable, Sequence
    from typing import Union

    # Bytes, or 16-bit words: a whole frame, or one output's share of it.
    Values = Union[bytearray, memoryview, array[int]]
    Arithmetic = Callable[[Values, str], "Loops"]
    # Every step-th value of the frame from start to end goes to every stride-th byte of the wire,
    # as one byte or two: (start, end, step, first byte, stride).
    Lane = tuple[int, int, int, int, int]

# For each place that W can have in a pixel, how far from it the other three channels are.
_FROM_WHITE = (1, 2, 3), (-1, 1, 2), (-2, -1, 1), (-3, -2, -1)


class Loops:
    """Works in place on the one frame that it is made for."""

    #: True where measuring a frame takes next to no time, so the limit need not skip any.
    always_measures = False
    _peaks: "list[int] | None" = None

    def __init__(self, frame: "Values", order: str) -> None:
        self.frame, self.order = frame, order

    def load(self, series: bool) -> int:
        """The sum of the values that draw current."""
        if series:
            self._peaks = self._peaks or [0] * (len(self.frame) // len(self.order))
            return sum(find_peaks(self.frame, self._peaks))
        return sum(self.frame)

    def load_at(self, level: int) -> int:
        """What the last ``load()`` would have been after ``dim(level)``."""
        load = 0
        for value in self._peaks or self.frame:
            load += value * level >> 8
        return load

    def dim(self, level: int) -> None:
        """Scale every value, rounding down."""
        frame = self.frame
        for at in range(len(frame)):
            frame[at] = frame[at] * level >> 8

    def set_brightness(self, brightness: float) -> None:
        """Choose what ``apply_brightness()`` scales by."""
        self._brightness_level = int(brightness * 256)

    def apply_brightness(self) -> None:
        """Scale as this platform's PixelBuf does."""
        self.dim(self._brightness_level)

    def look_up(self, tables: "Sequence[Values]") -> None:
        """Replace each value by its entry in the one table, or in its channel's table."""
        self.widen(self.frame, tables)

    def balance(self, steps: "Sequence[int]") -> None:
        """Scale each channel by its factor in 4096ths, to the nearest value."""
        frame = self.frame
        for place in range(len(steps)):
            step = steps[place]
            if step < 4096:
                for at in range(place, len(frame), len(steps)):
                    frame[at] = (frame[at] * step + 2048) >> 12

    def unfold_greys(self) -> None:
        """A PixelBuf stores a grey as W alone. Put it back into red, green and blue."""
        frame, white = self.frame, self.order.index("W")
        for at in range(0, len(frame), 4):
            grey = frame[at + white]
            if grey and grey == frame[at] + frame[at + 1] + frame[at + 2] + frame[at + 3]:
                frame[at] = frame[at + 1] = frame[at + 2] = frame[at + 3] = grey
                frame[at + white] = 0

    def fold_greys(self) -> None:
        """The reverse of ``unfold_greys()``."""
        frame, white = self.frame, self.order.index("W")
        a, b, c = _FROM_WHITE[white]
        for at in range(white, len(frame), 4):
            if not frame[at] and frame[at + a] == frame[at + b] == frame[at + c]:
                frame[at] = frame[at + a]
                frame[at + a] = frame[at + b] = frame[at + c] = 0

    def move_white(self) -> None:
        """In each pixel whose W is dark, move to it what the other three have in common."""
        frame, white = self.frame, self.order.index("W")
        a, b, c = _FROM_WHITE[white]
        for at in range(white, len(frame), 4):
            if not frame[at]:
                frame[at] = common = min(frame[at + a], frame[at + b], frame[at + c])
                frame[at + a] -= common
                frame[at + b] -= common
                frame[at + c] -= common

    def weigh_white(self, worths: "Sequence[int]") -> None:
        """As ``move_white()``, for a white LED that at full can replace ``worths`` of each."""
        self.weigh_words(worths, 255, 255)

    def widen(self, into: "Values", tables: "Sequence[Values]") -> None:
        """Look each byte up, and put the result into the same place of ``into``."""
        frame, step = self.frame, len(tables)
        if step == 1:
            table, at = tables[0], 0
            for value in frame:
                into[at] = table[value]
                at += 1  # noqa: SIM113  enumerate() makes a tuple each turn.
            return
        size = len(frame)
        for place in range(step):
            table, at = tables[place], place
            while at < size:
                into[at] = table[frame[at]]
                at += step

    def dither(self, words: "array[int]", thresholds: "Values") -> None:
        """Fill the frame with the high bytes of these sums."""
        frame = self.frame
        for at in range(len(words)):
            frame[at] = (words[at] + thresholds[at]) >> 8

    def copy_lane(self, wire: bytearray, lane: "Lane") -> None:
        """Copy a lane's values to their places among the bytes that are sent."""
        start, end, _, to, stride = lane
        if stride == 1:
            wire[to : to + end - start] = memoryview(self.frame)[start:end]
        else:
            self.scale_lane(wire, lane, 256, 0)

    def scale_lane(self, wire: bytearray, lane: "Lane", factor: int, rounding: int) -> None:
        """Each value becomes ``(value * factor + rounding) // 256``."""
        at, end, step, to, stride = lane
        values, is_deep = self.frame, not isinstance(self.frame, bytearray)
        while at < end:
            value = (values[at] * factor + rounding) >> 8
            if is_deep:
                wire[to] = value >> 8
                wire[to + 1] = value & 255
            else:
                wire[to] = value
            at += step
            to += stride

    # A platform's faster forms take only bytes. These names keep the plain ones for 16-bit values.
    load_words, dim_words, move_words = load, dim, move_white

    def weigh_words(self, worths: "Sequence[int]", full: int, steps: int) -> None:
        """As ``weigh_white()``, where W's highest value is ``full`` and it has ``steps`` levels."""
        frame, white = self.frame, self.order.index("W")
        a, b, c = _FROM_WHITE[white]
        # A loop over the three channels would take a board more than twice as long.
        worth_a, worth_b = worths[white + a], worths[white + b]
        worth_c = worths[white + c]
        for at in range(white, len(frame), 4):
            if not frame[at]:
                in_a, in_b = frame[at + a], frame[at + b]
                in_c = frame[at + c]
                share = min(
                    in_a * steps // worth_a if in_a < worth_a else steps,
                    in_b * steps // worth_b if in_b < worth_b else steps,
                    in_c * steps // worth_c if in_c < worth_c else steps,
                )
                frame[at] = full * share // steps
                frame[at + a] = in_a - worth_a * share // steps
                frame[at + b] = in_b - worth_b * share // steps
                frame[at + c] = in_c - worth_c * share // steps
