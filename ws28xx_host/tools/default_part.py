"""The part that a command takes when it is given none, or only the brand name NeoPixel."""

from __future__ import annotations

from os import PathLike

from ws28xx_hal.registry import key_of
from ws28xx_hal.registry.lookup import get_variant, registered
from ws28xx_hal.registry.variant import Variant

DEFAULT_PART = "WS2812B"
BRAND_NAME_NOTE = (
    f"NeoPixel is a brand name for several parts. This is the default, {DEFAULT_PART}, and "
    "'ws28xx parts' lists the others."
)


def is_brand_name(name: object) -> bool:
    key = key_of(name) if isinstance(name, str) else ""
    return key in ("neopixel", "neopixels") and key not in registered


def part_named(name: str | Variant | PathLike[str] | None) -> Variant:
    return get_variant(DEFAULT_PART if name is None or is_brand_name(name) else name)
