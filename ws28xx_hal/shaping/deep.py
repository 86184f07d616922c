"""Gamma, balance, white and brightness in 16 bits: for a 16-bit part, and for dither."""

from array import array

from .color import worths_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..arguments.settings import Settings
    from .loops import Arithmetic

# Dither adds one of these fractions, in 256ths, to each value before it is rounded down. High and
# low ones alternate, so that half a step flickers at half the frame rate and not at an eighth.
_THRESHOLDS = b"\x10\x90\x50\xd0\x30\xb0\x70\xf0"
_PHASES = len(_THRESHOLDS)
# Each pixel is this many frames ahead of the one before. Three times three leaves 1 when divided by
# eight, so moving the pattern on by three pixels moves every pixel on by one frame.
_LEAD = 3
# A 16-bit value times this is still a small integer on a board.
_WHITE_STEPS = 16383
# Exponents are held as whole numbers, in which this stands for 1.
_UNIT = 5000


def _whole_number_curve(exponent: float) -> "array[int]":
    """``255 * (value / 255) ** exponent`` in 256ths.

    A board's short floats would round some entries otherwise than a computer's. So each entry comes
    from the one above it, by the binomial series of ``(1 - 1 / value) ** exponent``.
    """
    curve = array("H", [0] * 256)
    exponent = int(exponent * _UNIT + 0.5)
    light = 255 << 16  # Eight bits finer than the curve, so that rounding does not add up.
    for value in range(255, 0, -1):
        curve[value] = (light + 128) >> 8
        term, count = light, 0
        while term and value > 1:
            factor, divisor = count * _UNIT - exponent, (count + 1) * value
            # In two parts, so that no product outgrows a board's small integers.
            term = term // _UNIT * factor + term % _UNIT * factor // _UNIT
            term = (term + divisor // 2) // divisor
            light = max(0, light + term)
            count += 1
    return curve


def _float_curve(exponent: float) -> "array[int]":
    """The same curve up to 65535, for a 16-bit part."""
    return array("H", [int(65535 * (value / 255) ** exponent + 0.5) for value in range(256)])


def _scaled(value: int, level: int) -> int:
    """By ``level / 65536``, in two halves so that no product outgrows a board's small integers."""
    return (value * (level >> 8) + (value * (level & 255) >> 8) + 128) >> 8


def _dither_patterns(size: int, bpp: int) -> "list[memoryview]":
    """For each of the eight frames, the threshold of every byte. All are views of one buffer."""
    eight_pixels = bytes(_THRESHOLDS[at // bpp * _LEAD % _PHASES] for at in range(_PHASES * bpp))
    pattern = memoryview(eight_pixels * (size // len(eight_pixels) + 2))
    starts = [phase * _LEAD % _PHASES * bpp for phase in range(_PHASES)]
    return [pattern[at : at + size] for at in starts]


class DeepColor:
    """The colour step in 16 bits. It turns the colours in ``frame`` into ``words``.

    An 8-bit part has no ``words``. For it, the result is dithered back into ``frame``.
    """

    brightness = -1.0  # That which it is prepared for.

    def __init__(
        self,
        frame: bytearray,
        words: "array[int] | None",
        settings: "Settings",
        arithmetic: "Arithmetic",
        unfolds_greys: bool,
    ) -> None:
        order = settings.order
        self._dithers = not words
        self._words = words or array("H", bytearray(2 * len(frame)))
        self._math, self._word_math = arithmetic(frame, order), arithmetic(self._words, order)
        self._moves_white, self._tint = settings.moves_white, settings.tint
        self._unfolds_greys = unfolds_greys
        self._early = [self._level(each) for each in settings.early]
        self._late = [(at, self._level(each)) for at, each in enumerate(settings.late) if each < 1]
        exponents = settings.exponents or [1] * len(order)
        make_curve = _whole_number_curve if self._dithers else _float_curve
        curves = {each: make_curve(each) for each in set(exponents)}
        self._curves = [curves[each] for each in exponents]
        one_table_will_do = len(curves) == 1 and min(settings.early) == max(settings.early)
        table_count = 1 if one_table_will_do else len(order)
        self._tables = [array("H", curve) for curve in self._curves[:table_count]]
        if self._dithers:
            self._patterns, self._phase = _dither_patterns(len(frame), len(order)), 0

    def _level(self, factor: float) -> int:
        """In 65536ths. For dither it is coarse enough that a board's floats give the same."""
        return int(factor * 8192 + 0.5) * 8 if self._dithers else int(factor * 65536 + 0.5)

    def prepare(self, brightness: float) -> None:
        """Put the brightness and the early balance into the tables."""
        level = self._level(brightness)
        for table, curve, factor in zip(self._tables, self._curves, self._early):
            both = _scaled(factor, level)
            high, low = both >> 8, both & 255
            for at in range(256):  # _scaled(), written out: a call would double a board's time.
                value = curve[at]
                table[at] = (value * high + (value * low >> 8) + 128) >> 8
        self._full = _scaled(self._curves[0][255], level)
        self._worths = self._tint and worths_of(
            [_scaled(curve[value], level) for value, curve in zip(self._tint, self._curves)]
        )
        self.brightness = brightness

    def apply(self) -> None:
        """Make the words, and with dither the frame too."""
        words, math = self._words, self._math
        if self._unfolds_greys:
            math.unfold_greys()
        math.widen(words, self._tables)
        if self._worths:
            self._word_math.weigh_words(self._worths, self._full, _WHITE_STEPS)
        elif self._moves_white:
            self._word_math.move_words()
        for place, level in self._late:
            for at in range(place, len(words), 4):
                words[at] = _scaled(words[at], level)
        if self._dithers:
            self._phase = (self._phase + 1) % _PHASES
            math.dither(words, self._patterns[self._phase])
