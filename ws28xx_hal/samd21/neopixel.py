"""What ``import neopixel`` gives after ``replace_neopixel()``."""

import sys

from . import Strip
from .base import get_variant, load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

RGB, GRB, BGR, RGBW, GRBW = "RGB", "GRB", "BGR", "RGBW", "GRBW"


class NeoPixel(Strip):
    """A strip whose defaults are the options of ``replace_neopixel()``."""

    _ws28xx_defaults: "dict[str, Any]"

    def __init__(self, pin: "Any", n: int, **options: "Any") -> None:
        # Helper libraries pass on a pixel_order of None where their own caller gave none.
        if not options.get("pixel_order"):
            options.pop("pixel_order", None)
        super().__init__(pin, n, **dict(self._ws28xx_defaults, **options))


def _install(options: "dict[str, Any]") -> None:
    module = sys.modules[__name__]
    # The strip may be made deep in a library's import, with no RAM left to compile these files.
    for name in set(options) - {"variant", "brightness", "auto_write"}:
        if name in ("pixel_order", "bpp"):
            load("pixel_order")
        elif name not in ("gamma", "max_ma"):
            load("refusals").prepare(options, module)
        elif options[name] is not None:
            load(name)
    if "neopixel" in sys.modules:
        load("refusals").prepare(options, module)
    get_variant(options.get("variant", "WS2812B"))  # A misspelt part is reported here, not later.
    NeoPixel._ws28xx_defaults = options
    sys.modules["neopixel"] = module
