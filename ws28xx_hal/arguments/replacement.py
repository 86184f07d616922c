"""Checks a call of ``replace_neopixel()``."""

import sys

# A SAMD21 compiles this file. One string takes it less RAM than a tuple of fifteen.
_OPTIONS = (
    "variant brightness auto_write pixel_order bpp max_ma gamma balance auto_white dither "
    "white_mix exact_timing background invert off_at_exit"
)


def check_replacement(options: "dict[str, object]", module: object) -> None:
    """``module`` is the one that is about to become ``neopixel``."""
    if sys.modules.get("neopixel", module) is not module:
        raise RuntimeError(
            "replace_neopixel() came too late. Call it before importing neopixel, or any library "
            "that has pixels of its own"
        )
    for name in set(options) - set(_OPTIONS.split()):
        raise TypeError("replace_neopixel() has no option %.40r. It takes: %s" % (name, _OPTIONS))
