"""Picks the fastest arithmetic that this board, and this install, has."""

import gc
import sys

from adafruit_pixelbuf import PixelBuf

if False:  # Type checker only; a board compiles this away.
    from ..transports.contract import Frame

if getattr(sys, "platform", "") == "Atmel SAMD21":  # Such as in a compiled bundle.
    raise ImportError("A SAMD21 has no RAM for the steps that use this")


def fast_math(frame: "Frame", order: str) -> object:
    try:
        # ulab's way takes four times the frame's size, which a very long strip cannot spare.
        if 12 * len(frame) < gc.mem_free():  # type: ignore[attr-defined]
            from .ulab_math import UlabMath

            return UlabMath(frame, order)
    except ImportError:
        pass
    if hasattr(PixelBuf, "_parse_color"):
        return None
    from .native_math import NativeMath

    return NativeMath(frame, order)
