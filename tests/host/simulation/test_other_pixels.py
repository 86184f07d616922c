"""VirtualChain on parts with 16 bits, two whites, a header or an inverted line."""

import random

import datasheets
import pytest
from interpreters import ROOT

from ws28xx_hal.host import VirtualChain, Waveform

TM1814_HEADER = "17171717 e8e8e8e8 "


def taking(name, text, n=1):
    chain = VirtualChain(name, n)
    chain.send(bytes.fromhex(text))
    return chain


# The bytes are laid out by hand as NeoPixelBus's features do, and WLED's warm white comes first.
@pytest.mark.parametrize(
    ("name", "text", "channels", "color"),
    [
        ("WS2816", "1234 abcd ffff", (0xABCD, 0x1234, 0xFFFF), (171, 18, 255)),
        ("UCS8903", "0080 0081 ff7e", (128, 129, 65406), (0, 1, 254)),
        ("UCS8904", "0101 0202 0303 0404", (257, 514, 771, 1028), (1, 2, 3, 4)),
        ("WS2805", "01 02 03 80 7f", (1, 2, 3, 128, 127), (1, 2, 3, 255)),
        ("WS2805", "01 02 03 ff ff", (1, 2, 3, 255, 255), (1, 2, 3, 255)),
        ("TM1814", TM1814_HEADER + "04 01 02 03", (1, 2, 3, 4), (1, 2, 3, 4)),
        ("WS2812B", "02 01 03", (1, 2, 3), (1, 2, 3)),
        (
            ROOT / "tests/data/format3.toml",
            "1f00ff 0202 0505 0404 0101 0303",
            (257, 514, 771, 1028, 1285),
            (1, 2, 3, 9),
        ),
    ],
)
def test_channels_are_as_sent_and_colors_have_8_bits(name, text, channels, color):
    chain = taking(name, text)
    assert (chain.channels, chain.colors) == ([channels], [color])


@pytest.mark.parametrize("header", ["", "17171717", "17171717 17171717", "e8e8e8e8 17171717"])
def test_a_frame_without_its_header_is_ignored(header):
    chain = taking("TM1814", header + "01020304" * 3)
    assert (chain.colors, chain.frames) == ([(0, 0, 0, 0)], 0)


def test_ordinary_pixels_fill_half_as_many_16_bit_ones():
    chain = taking("WS2816", "00ff00" * 3, n=3)
    assert chain.channels == [(0, 0x00FF, 0xFF00), (0, 0, 0), (0, 0, 0)]


def test_a_dead_pixel_is_dark_in_every_channel():
    chain = taking("WS2805", "01" * 10, n=2)
    chain.dead = [0]
    assert (chain.channels, chain.colors) == ([(0,) * 5, (1,) * 5], [(0,) * 4, (1, 1, 1, 2)])


def line_for(data, zero, one, rest=0):
    bits = "".join(f"{byte:08b}" for byte in data)
    pulses = [pulse for bit in bits for pulse in zip((1 - rest, rest), one if bit == "1" else zero)]
    return [(rest, 2e6), *pulses, (rest, 2e6)]


@pytest.mark.parametrize("name", datasheets.OTHER_PIXELS)
def test_random_pixels_come_back_from_a_waveform(name):
    letters, width, _ = datasheets.layout(name)
    generator = random.Random(name)
    colors = [tuple(generator.randbytes(len(letters))) for _ in range(4)]
    rest = int(name.startswith("TM1814"))
    line = line_for(datasheets.wire_bytes(name, colors), (315, 950), (700, 600), rest)
    chain = VirtualChain(name, 4)
    assert (chain.feed(line), chain.frames) == ([], 1)
    scale = 257 if width == 2 else 1
    assert chain.channels == [tuple(value * scale for value in color) for color in colors]


def test_an_inverted_part_reads_an_ordinary_line_only_behind_an_inverter():
    line = Waveform(line_for(bytes.fromhex(TM1814_HEADER + "04010203"), (360, 890), (720, 530)))
    wrong, right = VirtualChain("TM1814", 1), VirtualChain("TM1814", 1)
    assert wrong.feed(line) and wrong.colors == [(0, 0, 0, 0)]
    assert not right.feed(line.inverted()) and right.colors == [(1, 2, 3, 4)]
