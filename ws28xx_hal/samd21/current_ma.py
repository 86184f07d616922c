"""``Strip.current_ma``."""

from .base import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read(strip: "Any") -> object:
    """The estimate for the frame last sent."""
    part, values, n = strip._ws28xx_set["variant"], strip._ws28xx_frame, len(strip)
    if part.series:
        values = load("peaks").read(values, bytearray(n))
    return n * part.idle_ma + sum(values) / 255 * part.channel_ma
