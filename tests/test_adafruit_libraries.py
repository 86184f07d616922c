"""Libraries written for neopixel must send the same frames through a Strip."""

import importlib
import random

import adafruit_fancyled.adafruit_fancyled as fancy
import pytest
from adafruit_led_animation import helper
from adafruit_led_animation.grid import PixelGrid
from adafruit_pixel_framebuf import PixelFramebuffer

from ws28xx_hal import Strip

ORANGE = (255, 40, 0)
ANIMATIONS = {
    "blink.Blink": {"color": ORANGE},
    "chase.Chase": {"color": ORANGE},
    "colorcycle.ColorCycle": {},
    "comet.Comet": {"color": ORANGE, "bounce": True},
    "customcolorchase.CustomColorChase": {},
    "multicolor_comet.MulticolorComet": {"colors": [ORANGE, (0, 9, 90)]},
    "rainbowchase.RainbowChase": {},
    "rainbowcomet.RainbowComet": {},
    "sparkle.Sparkle": {"color": ORANGE, "num_sparkles": 3},
    "pulse.Pulse": {"color": ORANGE, "period": 1},
    "rainbow.Rainbow": {"period": 1},
    "rainbowsparkle.RainbowSparkle": {"period": 1},
    "sparklepulse.SparklePulse": {"color": ORANGE, "period": 1},
}
VIEWS = {
    "strip": lambda pixels: pixels,
    "subset": lambda pixels: helper.PixelSubset(pixels, 4, 20),
    "map": lambda pixels: helper.PixelMap(pixels, [(at, at + 2) for at in range(0, 24, 2)]),
}


def assert_same_frames(fake_board, program, bpp=3):
    results = []
    for kind in (fake_board.neopixel.NeoPixel, Strip):
        random.seed(1)
        with kind(fake_board.board.D5, 24, bpp=bpp, brightness=0.7, auto_write=False) as pixels:
            program(pixels)
        results.append(list(fake_board.frames))
        fake_board.frames.clear()
    assert results[1] == results[0]
    assert any(any(frame) for frame in results[0])


@pytest.mark.slow
@pytest.mark.parametrize("bpp", [3, 4])
@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("animation", ANIMATIONS)
def test_led_animation(fake_board, monkeypatch, animation, view, bpp):
    module_name, class_name = animation.split(".")
    module = importlib.import_module("adafruit_led_animation.animation." + module_name)
    clock_users = ("animation", "animation.rainbow", "pulse_generator")
    now_ms = [0]
    for name in clock_users:
        user = importlib.import_module("adafruit_led_animation." + name)
        monkeypatch.setattr(user, "monotonic_ms", lambda: now_ms[0])

    def program(pixels):
        now_ms[0] = 0
        running = getattr(module, class_name)(
            VIEWS[view](pixels), speed=0.01, **ANIMATIONS[animation]
        )
        for _ in range(25):
            now_ms[0] += 40
            running.animate()

    assert_same_frames(fake_board, program, bpp)


def test_pixel_grid(fake_board):
    def program(pixels):
        grid = PixelGrid(pixels, 6, 4)
        grid.fill(0x000010)
        grid[2, 1] = ORANGE
        grid[4][3] = grid[2][1]
        grid.brightness = 0.4
        grid.show()

    assert_same_frames(fake_board, program)


def test_pixel_framebuf(fake_board):
    def program(pixels):
        screen = PixelFramebuffer(pixels, 6, 4)
        screen.line(0, 0, 5, 3, 0xFF8000)
        screen.rect(1, 1, 3, 3, 0x0000FF)
        screen.display()

    assert_same_frames(fake_board, program)


def test_fancyled(fake_board):
    palette = [fancy.CRGB(255, 0, 0), fancy.CHSV(0.5), fancy.CRGB(0.0, 0.2, 1.0)]

    def program(pixels):
        for index in range(len(pixels)):
            color = fancy.palette_lookup(palette, index / len(pixels))
            pixels[index] = fancy.gamma_adjust(color, brightness=0.5).pack()
        pixels.show()

    assert_same_frames(fake_board, program)
