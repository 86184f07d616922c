"""Adds a user's part to the registry."""

import sys

from ..variant import Variant
from ._index import NAMES

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Callable

# Programs may define any other part themselves, so a built-in one that came later gives way.
_RESERVED = (
    "sk6812 sk6812rgbw ws2811 ws2812b ws2812b4020 ws2812bv5 ws2812cmini6p ws2812d25515ma ws2813 "
    "ws2813bmini ws2815 xl3210rgbcws2812b"
)


def register(
    part: Variant, replace: bool, loaded: "dict[str, Variant]", key_of: "Callable[[str], str]"
) -> Variant:
    key = key_of(part.name)
    known = loaded.get(key)
    built_in = getattr(sys.modules.get("ws28xx_hal.parts." + key), "PART", None)
    reserved = key in _RESERVED.split() and key in map(key_of, NAMES)
    if not replace and known is not part and (reserved or known not in (None, built_in)):
        raise ValueError("name %r is taken. Choose another, or pass replace=True" % part.name)
    loaded[key] = part
    return part
