"""Gamma, balance, the move to white and brightness, in eight bits."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..arguments.settings import Settings
    from .loops import Arithmetic


def _curve(exponent: float) -> bytes:
    """What gamma makes of each of the 256 values."""
    return bytes([int(255 * (value / 255) ** exponent + 0.5) for value in range(256)])


def _in_steps(factors: "list[float]") -> "list[int] | None":
    """In 4096ths, so that a board's short floats give a computer's bytes. ``None`` if all are 1."""
    return [int(factor * 4096 + 0.5) for factor in factors] if min(factors) < 1 else None


def worths_of(light: "list[int]") -> "list[int]":
    """How much of each channel the white LED can replace, from its light in that channel.

    Gamma can round a dim tint down to nothing. Such an LED would seem to fit under any colour, and
    would be lit even for black. So it is given the least worth above zero.
    """
    return light if any(light) else [1] * 4


class Color:
    """The colour step. White takes its share after gamma, because only then does light add up."""

    _curves = b""
    brightness = 1.0  # That which it is prepared for.
    _dims_frame = False

    def __init__(
        self, frame: bytearray, settings: "Settings", arithmetic: "Arithmetic", unfolds_greys: bool
    ) -> None:
        self._math = arithmetic(frame, settings.order)
        self._moves_white, self._unfolds_greys = settings.moves_white, unfolds_greys
        self._early, self._late = _in_steps(settings.early), _in_steps(settings.late)
        worths = settings.tint
        if settings.exponents:
            made = {each: _curve(each) for each in set(settings.exponents)}
            curves = [made[each] for each in settings.exponents]
            if worths:
                worths = worths_of([curve[value] for value, curve in zip(worths, curves)])
            self._make_tables(curves, arithmetic)
        self._worths = bytes(worths or ())

    def _make_tables(self, curves: "list[bytes]", arithmetic: "Arithmetic") -> None:
        if self._early:  # Balance costs no time if it is part of the look-up.
            curves = [
                bytes([(value * step + 2048) >> 12 for value in curve])
                for curve, step in zip(curves, self._early)
            ]
        self._curves = curves[0] if len(set(curves)) == 1 else b"".join(curves)
        self._dimmed = dimmed = memoryview(bytearray(self._curves))
        self._tables = [dimmed[at : at + 256] for at in range(0, len(dimmed), 256)]
        self._table_math = arithmetic(dimmed, "RGBW")

    def prepare(self, brightness: float) -> None:
        """Put the brightness into the tables, if the look-up is the last thing that is done."""
        if self._curves and not self._moves_white:
            self._dimmed[:] = self._curves
            if brightness < 1:
                self._table_math.set_brightness(brightness)
                self._table_math.apply_brightness()
        else:
            self._math.set_brightness(brightness)
            self._dims_frame = brightness < 1
        self.brightness = brightness

    def apply(self) -> None:
        """Change the frame in place."""
        math = self._math
        if self._unfolds_greys:
            math.unfold_greys()
        if self._curves:
            math.look_up(self._tables)
        elif self._early:
            math.balance(self._early)
        if self._worths:
            math.weigh_white(self._worths)
        elif self._moves_white:
            math.move_white()
        if self._late:
            math.balance(self._late)
        if self._dims_frame:
            math.apply_brightness()
