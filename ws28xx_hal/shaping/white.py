"""Balance, and the move of light from red, green and blue to the white LED."""

from .channels import in_wire_order
from .tables import LookUp

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Sequence
    from typing import Any  # What users wrote, before it is checked.

    from ..transports.contract import FastMath


def white_color(auto_white: "Any", order: str) -> "list[int] | None":
    """The white LED's colour in wire order, with 0 for W. ``None`` if it has no tint."""
    if auto_white and len(order) < 4:
        raise ValueError('auto_white needs a white LED: variant="SK6812-RGBW", or bpp=4')
    if not isinstance(auto_white, (tuple, list)):
        return None
    color = in_wire_order(list(auto_white) + [0], order, 255)
    if not color or max(color) <= 1:  # Factors, as balance takes them, are no colour.
        raise ValueError(
            "auto_white must be True or a colour, such as (255, 160, 80), not %.40r" % (auto_white,)
        )
    return [int(each) for each in color]


def worths_of(light: "list[int]") -> "list[int]":
    """From the white LED's light in each channel. One worth nothing would be lit for black."""
    return light if any(light) else [1] * 4


def split_balance(settings: "dict[str, Any]", order: str) -> "tuple[list[float], list[float]]":
    """The factors that apply before the move to white, and those that apply after it."""
    balance, ones = settings["balance"], [1.0] * len(order)
    no_white = len(order) == 4 and isinstance(balance, (tuple, list)) and len(balance) == 3
    given = ones if balance is None else list(balance) + [1] if no_white else balance
    factors = in_wire_order(given, order, 1)
    if not factors:
        raise ValueError(
            "balance must be (r, g, b), or (r, g, b, w) on RGBW, each 0 to 1, not %.40r"
            % (balance,)
        )
    if not isinstance(settings["auto_white"], (tuple, list)):
        return (ones, factors) if settings["auto_white"] else (factors, ones)
    # A white LED of known colour takes its share of the balanced light.
    white = order.index("W")
    factors[white], ones[white] = 1.0, factors[white]
    return factors, ones


def move_white(
    frame: "Any", white: int, worths: "Sequence[int] | None", full: int = 255, steps: int = 255
) -> None:
    """In each pixel whose W is dark, light it as far as it can stand in for the other three.

    At ``full`` the white LED is worth ``worths`` of them, or as much of each if that is ``None``.
    """
    # Counted from W, the other three values of a pixel are these, in whatever order.
    a = (white + 1) % 4 - white
    b = (white + 2) % 4 - white
    c = (white + 3) % 4 - white
    if not worths:
        for at in range(white, len(frame), 4):
            if not frame[at]:
                frame[at] = common = min(frame[at + a], frame[at + b], frame[at + c])
                frame[at + a] -= common
                frame[at + b] -= common
                frame[at + c] -= common
        return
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


def _balanced(tables: "list[bytes]", factors: "list[float]") -> "list[bytes]":
    if min(factors) == 1:
        return tables
    # Whole numbers, so that a board's short floats give a computer's bytes.
    steps = [int(factor * 4096 + 0.5) for factor in factors]
    return [
        bytes((value * step + 2048) >> 12 for value in table)
        for table, step in zip((tables or [bytes(range(256))]) * 4, steps)
    ]


class WhiteBalance:
    """Gamma, balance, the move to white and brightness, in eight bits."""

    def __init__(
        self,
        frame: bytearray,
        order: str,
        curves: "list[bytes]",
        settings: "dict[str, Any]",
        fast_math: "FastMath",
    ) -> None:
        self._frame = frame
        color = white_color(settings["auto_white"], order)
        early, late = split_balance(settings, order)
        # Light adds up only after gamma, so that is where white can take a share of it.
        before, after = _balanced(curves, early), _balanced([], late)
        self._white = order.index("W") if settings["auto_white"] else None
        if self._white is None:
            before, after = [], before
        if color and curves:
            color = worths_of([curve[value] for value, curve in zip(color, curves * 4)])
        self._worths, self._math = color, fast_math(frame, order)
        self._is_fast = hasattr(self._math, "weigh_white" if color else "move_white")
        if not after and not self._math:
            after = [bytes(range(256))]
        self._before = LookUp(frame, order, before, fast_math) if before else None
        self._after = LookUp(frame, order, after, fast_math) if after else None

    def apply(self, brightness: float) -> None:
        if self._before:
            self._before.apply(1.0)
        if self._white is None:
            pass
        elif not self._is_fast:
            move_white(self._frame, self._white, self._worths)
        elif self._worths:
            self._math.weigh_white(self._worths)
        else:
            self._math.move_white()
        if self._after:
            self._after.apply(brightness)
        else:
            self._math.apply_brightness(brightness)
