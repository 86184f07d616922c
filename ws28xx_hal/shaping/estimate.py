"""The datasheet estimate of a frame's current.

A frame's *load* is the sum of the bytes that draw current.
"""

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Callable
    from typing import Any

    from ..variant import Variant


def estimate_ma(part: "Variant", n: int, load: float) -> float:
    return n * part.idle_ma + load / 255 * part.channel_ma


def check_budget(part: "Variant", n: int, max_ma: object) -> None:
    if not isinstance(max_ma, (int, float)) or isinstance(max_ma, bool):
        raise TypeError("max_ma must be a number of mA, not %.40r" % (max_ma,))
    idle = n * part.idle_ma
    # The factor forgives the rounding in that product.
    if not max_ma >= idle * 0.999999:
        raise ValueError(
            "max_ma=%g is under the %g mA that %d dark pixels draw" % (max_ma, idle, n)
        )


def peaks_of(part: "Variant", frame: "Any", n: int) -> "Callable[[], list[int]] | None":
    """For LEDs in series, a function that gives each pixel's highest value.

    One current flows through them all, for as long as the brightest is on.
    """
    if not part.series:
        return None
    found, bpp = [0] * n, len(frame) // n

    def peaks() -> "list[int]":
        for pixel in range(n):
            at = pixel * bpp
            found[pixel] = max(frame[at], frame[at + 1], frame[at + 2], frame[at + bpp - 1])
        return found

    return peaks
