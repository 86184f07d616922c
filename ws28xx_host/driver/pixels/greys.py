"""Gives a fourth value to the colours of an RGBW strip that were set with only three."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Union

Flat = Union[bytes, bytearray, memoryview]

_FULL_IF_ZERO = b"\xff" + bytes(255)


class Greys:
    """A grey goes to the white LED, as in every PixelBuf, unless greys ``are_kept``.

    A tinted ``auto_white`` needs them kept, to tell a grey from ``(0, 0, 0, w)``.
    """

    are_kept = False
    #: Whether a grey may be among the strip's colours.
    were_set = False

    def widen_one(self, color: Sequence[Any]) -> list[Any]:
        """From R, G, B to R, G, B, W."""
        red, green, blue = color
        if red == green == blue and red:
            self.were_set = True
            if not self.are_kept:
                return [0, 0, 0, red]
        return [red, green, blue, 0]

    def widen_all(self, rgb: Flat) -> bytearray:
        """The same for many pixels. Each channel is one long integer, so no loop is needed."""
        count = len(rgb) // 3
        red, green, blue = [int.from_bytes(rgb[at::3], "big") for at in range(3)]
        differences = (red ^ green | red ^ blue).to_bytes(count, "big")
        greys = red & int.from_bytes(differences.translate(_FULL_IF_ZERO), "big")
        if greys:
            self.were_set = True
        white = 0 if self.are_kept else greys
        flat = bytearray(4 * count)
        for at, channel in enumerate((red ^ white, green ^ white, blue ^ white, white)):
            flat[at::4] = channel.to_bytes(count, "big")
        return flat
