"""Figures typed from the datasheets, for the tests to expect. None is read from the library."""

from collections import namedtuple

Windows = namedtuple("Windows", "t0h t1h t0l t1l period reset_us")
OPEN = (None, None)
_SHORT, _LONG = (220, 380), (580, 1000)


def _within_150(t0h, t1h, t0l, t1l, period, reset_us):
    return Windows(*[(ns - 150, ns + 150) for ns in (t0h, t1h, t0l, t1l)], period, reset_us)


WINDOWS = {
    "WS2812C-MINI-6P": Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 280),
    "WS2812B-4020": Windows(_SHORT, _LONG, _LONG, _LONG, OPEN, 280),
    "XL-3210RGBC-WS2812B": Windows(
        (300, 410), (900, 1000), (900, None), (300, None), (1200, None), 150
    ),
    "WS2813B-Mini": Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 280),
    "WS2812D-255-15MA": Windows(_SHORT, (750, 1000), (750, 1000), _SHORT, (1100, 1400), 280),
    "WS2812B": Windows((250, 380), (750, 950), (750, 1000), (300, 420), (1100, 1400), 300),
    "WS2812B-V5": Windows(_SHORT, _LONG, _LONG, _LONG, OPEN, 280),
    "WS2811": Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 350),
    "WS2813": Windows((300, 380), (750, 1000), (580, 1600), (300, 420), (950, 1550), 300),
    "WS2815": Windows(_SHORT, (580, 1600), (580, 1600), (220, 420), OPEN, 300),
    "SK6812": Windows((200, 400), (580, 750), (800, 1050), (450, 750), (1200, 1400), 80),
    "SK6812-RGBW": Windows((200, 400), (580, 750), (800, 1050), (450, 750), (1200, 1850), 80),
    "SK6812-MINI": Windows((200, 400), (580, 750), (800, 1050), (450, 750), (1200, 1850), 80),
    "WS2812": _within_150(350, 700, 800, 600, (650, 1850), 50),
    "WS2812C": Windows(_SHORT, _LONG, _LONG, (220, 420), OPEN, 280),
    "WS2811-12V": Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 350),
    "WS2811-400kHz": _within_150(500, 1200, 2000, 1300, OPEN, 50),
    "WS2813B-RGBW": Windows(_SHORT, _LONG, _LONG, _LONG, OPEN, 280),
    "WS2814": Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 350),
    "WS2814-12V": Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 350),
    "WS2814-24V": Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 350),
    "WS2815B-V1": Windows(_SHORT, (580, 840), (900, 5000), (600, 5000), (1250, None), 280),
    "WS2818B": Windows(_SHORT, _LONG, _LONG, _LONG, OPEN, 280),
    "SM16703P": Windows((200, 400), (800, 1000), (800, None), (200, None), (1200, None), 200),
    "APA106": _within_150(350, 1360, 1360, 350, OPEN, 50),
    # Its sheet is the APA106's. These also hold what was measured, with 10% spare on the period.
    "PL9823": Windows((200, 500), (625, 1510), (500, None), (200, None), (1100, None), 50),
    "GS8208": Windows((250, 350), (850, 950), (850, 950), (250, 350), OPEN, 300),
    "TM1809": Windows((300, 390), (650, 1000), (200, None), (200, None), (1100, None), 200),
    "UCS1903": Windows((250, 550), (690, 1010), (850, None), (400, None), (1250, None), 24),
}
# Their nominal bits take 2500 and 1710 ns. All the others are 800 kbit/s parts.
SLOW = ["WS2811-400kHz", "APA106"]
FAST = [name for name in WINDOWS if name not in SLOW]
# Besides WS2815, the parts that a clock of 2 or 4 MHz suits, and the highs that it then gives.
POWERS_OF_TWO = {
    "WS2812C": (250, 750),
    "WS2815B-V1": (250, 750),
    "SM16703P": (250, 1000),
    "APA106": (500, 1500),
    "PL9823": (500, 1000),
    "UCS1903": (500, 1000),
}
ORDERS = (
    dict.fromkeys(WINDOWS, "GRB")
    | dict.fromkeys(["WS2811", "WS2811-12V", "WS2818B", "SM16703P", *SLOW], "RGB")
    | dict.fromkeys(["PL9823", "GS8208", "TM1809", "UCS1903"], "RGB")
    | dict.fromkeys(["SK6812-RGBW", "WS2813B-RGBW"], "GRBW")
    | dict.fromkeys(["WS2814", "WS2814-12V", "WS2814-24V"], "WRGB")
)

_WS2805 = Windows(_SHORT, _LONG, _LONG, _LONG, (1250, None), 280)
_UCS8903 = Windows((250, 550), (680, 1020), (850, None), (400, None), (1250, None), 1500)
_TM1814 = Windows((310, 410), (650, 1000), (200, None), (200, None), (1100, None), 200)
# The parts whose pixel is not one byte per letter of the order. TM1814's line is inverted.
OTHER_PIXELS = {
    **dict.fromkeys(["WS2805", "WS2805-12V", "WS2805-24V"], _WS2805),
    "WS2816": Windows((200, 320), (520, 800), (800, 1200), (480, 1000), (1250, None), 280),
    **dict.fromkeys(["UCS8903", "UCS8903-12V", "UCS8904", "UCS8904-24V"], _UCS8903),
    **dict.fromkeys(["TM1814", "TM1814-12V", "TM1814-24V"], _TM1814),
}
# By chip, as NeoPixelBus lays them out: the channels (C is the cool white), the bytes per channel
# and the header. TM1814's holds (mA - 6.5) * 2 for each channel, and then each byte's complement.
_CODE_FOR_18_MA = int((18 - 6.5) * 2)
LAYOUTS = {
    "WS2805": ("RGBWC", 1, b""),
    "WS2816": ("GRB", 2, b""),
    "UCS8903": ("RGB", 2, b""),
    "UCS8904": ("RGBW", 2, b""),
    "TM1814": ("WRGB", 1, bytes([_CODE_FOR_18_MA] * 4 + [_CODE_FOR_18_MA ^ 0xFF] * 4)),
}


def layout(name):
    return LAYOUTS[name.partition("-")[0]] if name in OTHER_PIXELS else (ORDERS[name], 1, b"")


SEVERAL_ORDERS = ["SK6812-RGBW", "WS2815"] + [
    name for name in WINDOWS | OTHER_PIXELS if name.startswith(("WS2805", "WS2811", "WS2814"))
]
# From the application circuits: volts, LEDs per pixel, mA per channel.
REELS = {
    "WS2811-12V": (12, 3, 18.5),
    "WS2814-12V": (12, 3, 17.5),
    "WS2814-24V": (24, 6, 17.5),
    "WS2805-12V": (12, 3, 14),
    "WS2805-24V": (24, 6, 14),
    "UCS8903-12V": (12, 3, 18),
    # The numbers of LEDs of these are assumed.
    "UCS8904-24V": (24, 6, 18),
    "TM1814-12V": (12, 3, 19),
    "TM1814-24V": (24, 6, 19),
}

# Pins in order, mA per channel, idle mA, supply, backup line.
FIVE = {
    "WS2812C-MINI-6P": ("VDD DOUT GND DIN", 5, 0.6, (3.7, 5.3), False),
    "WS2812B-4020": ("DIN VDD DOUT GND", 12, 0.6, (3.7, 5.3), False),
    "XL-3210RGBC-WS2812B": ("GND DIN VDD DOUT", 12, 0.35, (4.5, 5.0), False),
    "WS2813B-Mini": ("BOUT VDD DOUT DIN GND BIN", 16, 0.7, (3.7, 5.3), True),
    "WS2812D-255-15MA": ("DOUT VDD GND DIN", 15, 1, (3.7, 5.3), False),
}


def wire_bytes(name, colors):
    """The bytes for 8-bit colours. With two whites, a colour is ``(r, g, b, warm, cool)``."""
    channels, width, header = layout(name)
    values = [color["RGBWC".index(channel)] for color in colors for channel in channels]
    # WLED and FastLED widen a value to 16 bits by repeating its byte.
    return header + bytes(value for value in values for _ in range(width))


def room(value, window):
    low, high = window
    return min(value - (low or 0), (high or 1e12) - value)


def decode(windows, pulses):
    """The frames in ``(level, ns)`` pulses. Asserts that every pulse is inside its window."""
    pulses = list(pulses)
    pulses = pulses[1:] if pulses[0][0] == 0 else pulses
    frames, bits = [], ""
    for (_, high), (_, low) in zip(pulses[0::2], pulses[1::2]):
        one = high > (windows.t0h[1] + windows.t1h[0]) / 2
        bits += "01"[one]
        assert room(high, windows.t1h if one else windows.t0h) > -0.01, f"high of {high} ns"
        if low >= windows.reset_us * 1000:
            frames.append(int(bits, 2).to_bytes(len(bits) // 8, "big"))
            bits = ""
        else:
            assert low < 20_000, f"pause of {low} ns"
            assert room(low, windows.t1l if one else windows.t0l) > -0.01, f"low of {low} ns"
            assert room(high + low, windows.period) > -0.01, f"period of {high + low} ns"
    assert not bits, "the last frame has no reset"
    return frames
