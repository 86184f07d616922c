"""The part that a command takes when it is given none, or only the brand name NeoPixel."""

from __future__ import annotations

from os import PathLike

from ...parts import get_variant, key_of, loaded
from ...variant import Variant

DEFAULT_PART = "WS2812B"


def is_brand_name(name: object) -> bool:
    key = key_of(name) if isinstance(name, str) else ""
    return key in ("neopixel", "neopixels") and key not in loaded


def part_named(name: str | Variant | PathLike[str] | None) -> Variant:
    return get_variant(DEFAULT_PART if name is None or is_brand_name(name) else name)
