"""Reads the names that parts have in rpi_ws281x's ``ws2811.h`` and in ``FastLED.h``."""

# Chips that FastLED knows, each with the built-in part that is nearest to what FastLED sends it.
_NEAREST_PARTS = (
    ("apa104", "WS2811"),
    ("gs1903", "SM16703P"),
    ("lc8816", "SK6812-RGBW"),
    ("miniv3", "WS2812B-V5"),
    ("neopixel", "WS2812B"),
    ("sk6822", "APA106"),
    ("tm1804", "TM1809"),
    ("tm1812", "TM1809"),
    ("ucs1904", "UCS1903"),
    ("ucs2903", "SM16703P"),
    ("ws2852", "WS2812B"),
)
_CHIPS_UNLIKE_ANY_PART = (
    "ge8822",
    "gw6205",
    "lpd1886",
    "sm16824",
    "tm1803",
    "tm1829",
    "tx1813",
    "ucs1912",
    "ucs7604",
)
_PART_BY_WHITES = {1: "SK6812-RGBW", 2: "WS2805"}
_ORDERS_WITH_WHITE = "wrgb", "wgrb", "rgbw", "rbgw", "grbw", "gbrw", "brgw", "bgrw"
_ORDERS_WITHOUT_WHITE = "rgb", "rbg", "grb", "gbr", "brg", "bgr"
_FILLER_WORDS = "ws.", "strip", "controller", "800", "khz"
_UNLIKE = " It has one data wire, but no built-in part is known to suit it. Describe your own."


def _take_out_order(key: str, whites: int) -> "tuple[str, str]":
    """The key without its colour order, and the argument to suggest for that order."""
    argument = ""
    for letters in _ORDERS_WITH_WHITE if whites else _ORDERS_WITHOUT_WHITE:
        if letters in key:
            # Sellers write RGB or RGBW whatever the order is. In rpi_ws281x's names it is true.
            if letters not in ("rgb", "rgbw") or "strip" + letters in key:
                argument = ', with pixel_order="%s"' % letters.upper()
            key = key.replace(letters, "")
    return key, argument


def translate(key: str, whites: int) -> "tuple[str, str, str]":
    """The key to look for, the argument for its colour order, and a hint if there is no key."""
    if "sk6812wwa" in key:
        return "", "", " It has three whites and no colours. FastLED drives it as an SK6812."
    key, order = _take_out_order(key, whites)
    for chip, nearest in _NEAREST_PARTS:
        if chip in key:
            part = _PART_BY_WHITES.get(whites, nearest)
            return "", "", " Try %s%s, which is much like it." % (part, order)
    if any(chip in key for chip in _CHIPS_UNLIKE_ANY_PART):
        return "", "", _UNLIKE
    for word in _FILLER_WORDS:
        key = key.replace(word, "")
    if whites == 1 and "ws2812" in key:
        key = "sk6812"  # No WS2812 has a white LED. Strips that are sold as such have SK6812s.
    if key.endswith("400"):
        key = "ws2811400khz"
    return key, order, ""
