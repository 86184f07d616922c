"""What ``import neopixel`` gives after ``replace_neopixel()``."""

import sys

from ..parts import get_variant
from ..strip import Strip

if False:  # Type checker only; a board compiles this away.
    from typing import Any

RGB, GRB, BGR, RGBW, GRBW = "RGB", "GRB", "BGR", "RGBW", "GRBW"

_defaults: "dict[str, Any]" = {}


class NeoPixel(Strip):
    def __init__(self, pin: "Any", n: int, **options: "Any") -> None:
        # Helper libraries pass on a pixel_order of None where their own caller gave none.
        options["pixel_order"] = options.get("pixel_order") or _defaults.get("pixel_order")
        super().__init__(pin, n, **dict(_defaults, **options))


def _install(options: "dict[str, Any]") -> None:
    global _defaults
    module = sys.modules[__name__]
    if sys.modules.get("neopixel", module) is not module:
        raise RuntimeError(
            "replace_neopixel() came too late. Call it before importing neopixel, or any library "
            "that has pixels of its own"
        )
    names = (
        "variant brightness auto_write pixel_order bpp max_ma gamma balance auto_white dither "
        "white_mix exact_timing background invert off_at_exit"
    )
    for name in set(options) - set(names.split()):
        raise TypeError("replace_neopixel() has no option %.40r. It takes: %s" % (name, names))
    # A small board could not compile these later, deep in a library's import and with a full heap.
    if options:
        from .. import shaper  # noqa: F401
    if "gamma" in options:
        from .. import gamma  # noqa: F401
    if "max_ma" in options:
        from .. import limit  # noqa: F401
    if "pixel_order" in options or "bpp" in options:
        from ..options import arguments  # noqa: F401
    # This also reports a misspelt part at the user's own line.
    get_variant(options.get("variant", "WS2812B"))
    _defaults = options
    sys.modules["neopixel"] = module
