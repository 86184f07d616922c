"""The datasheet estimate of a frame's current.

A frame's *load* is the sum of the bytes that draw current.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .variant import Variant


def estimate_ma(part: "Variant", n: int, load: float) -> float:
    """What ``n`` pixels draw at this load."""
    return n * part.idle_ma + load / 255 * part.channel_ma


def find_peaks(frame: "Sequence[int]", peaks: "list[int]") -> "list[int]":
    """Put each pixel's highest value into ``peaks``.

    One current flows through LEDs in series, for as long as the brightest is on.
    """
    bpp = len(frame) // len(peaks)
    for pixel in range(len(peaks)):
        at = pixel * bpp
        peaks[pixel] = max(frame[at], frame[at + 1], frame[at + 2], frame[at + bpp - 1])
    return peaks


def current_ma(part: "Variant", frame: "Sequence[int]", order: str) -> float:
    """What a frame of bytes, or of 16-bit words, draws."""
    n = len(frame) // len(order)
    load = sum(find_peaks(frame, [0] * n) if part.series else frame)
    per_byte = 1 if isinstance(frame, bytearray) else 257  # 65535 is 255 times 257.
    return estimate_ma(part, n, load / per_byte)
