"""Under MicroPython: drawing and ``show()`` for 300 pixels, in us, beside its own ``neopixel``."""

import gc
import time

from machine import Pin

PIXELS, TURNS = 300, 2


def row(label, *figures):
    print(label, *figures, sep="|")


def start_up(label, action):
    gc.collect()
    free, start = gc.mem_free(), time.ticks_ms()
    kept = action()
    took = time.ticks_diff(time.ticks_ms(), start)
    gc.collect()
    row(label, took, (free - gc.mem_free()) / 1024)
    return kept


def make(module, name, gpio, **options):
    return getattr(__import__(module), name)(Pin(gpio), PIXELS, **options)


def mean_us(action, before=lambda turn: None):
    total = 0
    for turn in range(TURNS):
        before(turn)
        gc.collect()
        start = time.ticks_us()
        action()
        total += time.ticks_diff(time.ticks_us(), start)
    return total / TURNS


def set_same(pixels):
    for index in range(PIXELS):
        pixels[index] = (1, 40, 7)


def set_each(pixels):
    for index in range(PIXELS):
        pixels[index] = (index & 255, 40, 7)


def read_each(pixels):
    for index in range(PIXELS):
        pixels[index]


def show(label, **options):
    """Up to the start of DMA, with the wire idle."""
    strip = make(
        "ws28xx_hal", "Strip", 5, brightness=0.5, auto_write=False, background=True, **options
    )
    size = PIXELS * strip.bpp
    # W stays dark, so that auto_white has every pixel to work on.
    picture = bytes(at * at * 7 % 251 * (at % strip.bpp < 3) for at in range(size + 12 * TURNS))

    def paint(turn):
        strip[:] = picture[12 * turn : 12 * turn + size]
        time.sleep_ms(25)

    strip.show()
    took = mean_us(strip.show, paint)
    before = gc.mem_alloc()
    strip.show()
    garbage = gc.mem_alloc() - before
    row(label, took / 1000, garbage)
    strip.deinit()


def draw(label, pixels):
    actions = lambda: pixels.fill((1, 2, 3)), lambda: set_same(pixels), lambda: set_each(pixels)
    actions += lambda: read_each(pixels), pixels.write
    return [label] + [mean_us(action) / 1000 for action in actions]


def neopixel(label):
    """Some programs make a new NeoPixel for each frame. The last figure is for 8 such pixels."""
    from neopixel import NeoPixel

    def anew():
        NeoPixel(Pin(6), 8).write()

    figures = draw(label, NeoPixel(Pin(2), PIXELS))
    anew()
    row(*figures, mean_us(anew, lambda turn: time.sleep_ms(2)) / 1000)


def stock():
    row("ms", "fill", "set same", "set each", "read each", "write()", "make anew")
    neopixel("neopixel")


def replaced():
    __import__("ws28xx_hal").replace_neopixel()
    neopixel("neopixel, replaced")


def strip():
    row(*draw("Strip", make("ws28xx_hal", "Strip", 2, auto_write=False)))


def start_ups():
    row("\nstart-up", "ms", "KB kept")
    start_up("neopixel", lambda: make("neopixel", "NeoPixel", 2))
    ours = start_up("Strip", lambda: make("ws28xx_hal", "Strip", 3, auto_write=False))

    def add_settings():
        ours.gamma, ours.max_ma = 2.2, 1500

    start_up("gamma and a limit for it", add_settings)


def shows():
    row("\nshow(), before the wire", "ms", "garbage")
    rgbw = {"variant": "SK6812-RGBW", "gamma": 2.2, "balance": (1, 0.8, 0.6), "max_ma": 1500}
    show("plain")
    show("gamma and limit", gamma=2.2, max_ma=1500)
    show("active limit, WS2815", variant="WS2815", max_ma=1500)
    show("gamma and dither", gamma=2.2, dither=True)
    show("all four, RGBW", auto_white=True, **rgbw)
    show("all four with a tint, RGBW", auto_white=(255, 160, 80), **rgbw)
    show("WS2805", variant="WS2805")
    show("WS2816, gamma and limit", variant="WS2816", gamma=2.2, max_ma=700)
