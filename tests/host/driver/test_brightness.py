"""Small changes of brightness count where a strip can show them."""

import pytest
from adafruit_pixelbuf import PixelBuf
from recorder import Recorder

from ws28xx_hal import Strip


def white_strip(frames, **options):
    strip = Strip(Recorder(frames=frames), 1, **options)
    strip.fill(0xFFFFFF)
    return strip


def test_a_slow_fade_on_a_16_bit_part_takes_every_step():
    frames, levels = [], [0.9995, 0.999, 0.0008, 0.0004, 0]
    strip = white_strip(frames, variant="UCS8903", brightness=levels[0])
    for level in levels:  # The first is no change, and sends nothing.
        strip.brightness = level
    sent = [int.from_bytes(frame[:2], "big") for frame in frames]
    assert sent == pytest.approx([65535 * level for level in levels], abs=1)


@pytest.mark.parametrize("options", [{}, {"gamma": 2.2}, {"variant": "WS2805"}])
def test_only_with_dither_does_an_8_bit_strip_take_what_neopixel_ignores(options):
    strip, theirs = white_strip([], brightness=0.5, **options), PixelBuf(1, brightness=0.5)
    strip.brightness = theirs.brightness = 0.5005
    assert strip.brightness == theirs.brightness == 0.5
    strip.dither = True
    strip.brightness = 0.5005
    strip.dither = False
    strip.brightness = 0.5
    assert strip.brightness == 0.5005
