"""Frame time on CPython beside neopixel_spi, neopixel and Pi5Neo, on outputs that discard.

Run from the project's folder: ``python benchmarks/speed.py``.
"""

from __future__ import annotations

import importlib
import random
import sys
import time
import timeit
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np

from ws28xx_hal import Strip

PIXELS = 1024
OPTIONS: dict[str, Any] = {"brightness": 0.5, "auto_write": False}
# The least ratio aimed for: against neopixel_spi, against neopixel.
TARGETS = {
    "fill": (80, 40),
    "flat bytes": (80, 40),
    "NumPy array": (80, 40),
    "list of tuples": (20, 6),
    "loop of strip[i] =": (10, 3),
}
LIMITED: dict[str, Any] = {"gamma": 2.2, "max_ma": 3000}
TINTED = {**LIMITED, "balance": (1, 0.8, 0.6)}
SHAPING = {
    "gamma and an active limit": ("WS2812B", LIMITED),
    "the same, WS2815": ("WS2815", LIMITED),
    "and balance": ("WS2812B", TINTED),
    "and balance and auto_white, RGBW": ("SK6812-RGBW", {**TINTED, "auto_white": True}),
}
Frame = Callable[[], None]


def discard(*arguments: object, **keywords: object) -> bool:
    return True


BUS = SimpleNamespace(try_lock=discard, unlock=discard, configure=discard, write=discard)
BUS.frequency = 3_200_000


def fake_hardware() -> None:
    line = type("Line", (), {"__init__": lambda *_: None})
    device = SimpleNamespace(open=discard, xfer3=discard)
    modules: dict[str, Any] = {
        "board": SimpleNamespace(),
        "busio": SimpleNamespace(SPI=object),
        "digitalio": SimpleNamespace(DigitalInOut=line, Direction=SimpleNamespace(OUTPUT=1)),
        "microcontroller": SimpleNamespace(Pin=object),
        "neopixel_write": SimpleNamespace(neopixel_write=discard),
        "spidev": SimpleNamespace(SpiDev=lambda: device),
    }
    sys.modules.update(modules)


def random_colors(n: int) -> list[tuple[int, ...]]:
    generator = random.Random(1)
    return [tuple(generator.randbytes(3)) for _ in range(n)]


def frames_of(pixels: Any) -> dict[str, Frame]:
    """A peer cannot take flat bytes or an array, so it gets the list of tuples for those."""
    colors = random_colors(len(pixels))
    array = np.array([color + (0,) * (pixels.bpp - 3) for color in colors], np.uint8)

    def fill() -> None:
        pixels.fill((200, 100, 50))
        pixels.show()

    def assign(values: Any) -> Frame:
        values = values if isinstance(pixels, Strip) else colors

        def frame() -> None:
            pixels[:] = values
            pixels.show()

        return frame

    def loop() -> None:
        for index, color in enumerate(colors):
            pixels[index] = color
        pixels.show()

    return dict(zip(TARGETS, (fill, assign(array.tobytes()), assign(array), assign(colors), loop)))


def frames_of_pi5neo() -> dict[str, Frame]:
    """It has no brightness and no slices."""
    strip = importlib.import_module("pi5neo").Pi5Neo(num_leds=PIXELS, quiet_mode=True)
    colors = random_colors(PIXELS)

    def fill() -> None:
        strip.fill_strip(200, 100, 50)
        strip.update_strip(None)

    def loop() -> None:
        for index, color in enumerate(colors):
            strip.set_led_color(index, *color)
        strip.update_strip(None)

    return {case: fill if case == "fill" else loop for case in TARGETS}


def best_us(*frames: Frame) -> list[float]:
    """Processor time: the best of 25 rounds of about 10 ms, in turns, on the same machine."""
    timers = [timeit.Timer(frame, timer=time.process_time) for frame in frames]
    counts = [max(1, int(0.01 / timeit.timeit(frame, number=1))) for frame in frames]
    rounds = [
        [timer.timeit(count) / count for timer, count in zip(timers, counts)] for _ in range(25)
    ]
    return [min(times) * 1e6 for times in zip(*rounds)]


def main() -> None:
    fake_hardware()
    import neopixel
    import neopixel_spi

    pin = object()
    contenders = [
        frames_of(Strip(BUS, PIXELS, **OPTIONS)),
        frames_of(neopixel_spi.NeoPixel_SPI(BUS, PIXELS, **OPTIONS)),
        frames_of(Strip(pin, PIXELS, **OPTIONS)),
        frames_of(neopixel.NeoPixel(pin, PIXELS, **OPTIONS)),
        frames_of_pi5neo(),
    ]
    print(
        f"{'frame':20}{'SPI us':>8}{'neopixel_spi':>20}{'Pi5Neo':>8}{'pin us':>8}{'neopixel':>20}"
    )
    for case, targets in TARGETS.items():
        spi, spi_peer, native, native_peer, pi5neo = best_us(*[each[case] for each in contenders])
        first, second = (
            f"{ratio:.1f}x ({'aim' if ratio >= target else 'MISSES'} {target})"
            for ratio, target in zip((spi_peer / spi, native_peer / native), targets)
        )
        print(f"{case:20}{spi:8.0f}{first:>20}{pi5neo / spi:7.0f}x{native:8.0f}{second:>20}")

    print("\nShaping adds, as a share of neopixel_spi's frame (aim: under 3%):")
    for label, (part, settings) in SHAPING.items():
        bpp = 4 if "RGBW" in part else 3
        plain, shaped, peer = best_us(
            *[
                frames_of(pixels)["flat bytes"]
                for pixels in (
                    Strip(BUS, PIXELS, variant=part, **OPTIONS),
                    Strip(BUS, PIXELS, variant=part, **settings, **OPTIONS),
                    neopixel_spi.NeoPixel_SPI(BUS, PIXELS, bpp=bpp, **OPTIONS),
                )
            ]
        )
        print(f"  {label:36}{shaped - plain:4.0f} us, {(shaped - plain) / peer:.1%}")

    print("\nAgainst gamma alone, dither adds (aim: 2% of neopixel_spi's frame):")
    smooth, stepped, peer = best_us(
        frames_of(Strip(BUS, PIXELS, gamma=2.2, dither=True, **OPTIONS))["flat bytes"],
        frames_of(Strip(BUS, PIXELS, gamma=2.2, **OPTIONS))["flat bytes"],
        contenders[1]["flat bytes"],
    )
    print(f"  {smooth - stepped:.0f} us, {(smooth - stepped) / peer:.1%}")

    print("\nParts with other pixels, in us and as times faster than neopixel_spi's RGB frame:")
    for part in "TM1814", "WS2805", "WS2816", "UCS8904":
        # invert=True cancels a TM1814's own inversion, so that a bus can carry it.
        options = {"variant": part, "invert": part == "TM1814", **OPTIONS}
        plain, shaped, peer = best_us(
            frames_of(Strip(BUS, PIXELS, **options))["flat bytes"],
            frames_of(Strip(BUS, PIXELS, gamma=2.2, max_ma=5000, **options))["flat bytes"],
            contenders[1]["flat bytes"],
        )
        print(f"  {part:10}{plain:5.0f} {peer / plain:4.0f}x; with gamma and a limit", end="")
        print(f"{shaped:5.0f} {peer / shaped:4.0f}x")

    print("\nTime for ten times the pixels, with gamma and a limit:")
    short, long = (
        frames_of(Strip(BUS, n, gamma=2.2, max_ma=5 * n, **OPTIONS)) for n in (PIXELS, 10 * PIXELS)
    )
    for case in TARGETS:
        one, ten = best_us(short[case], long[case])
        print(f"  {case:20}{ten / one:.1f}x")


if __name__ == "__main__":
    main()
