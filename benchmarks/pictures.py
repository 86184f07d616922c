"""Pictures and arrays on CPython: Matrix beside adafruit_pixel_framebuf, and arrays beside a list.

Run from the project's folder: ``python benchmarks/pictures.py``.
"""

from __future__ import annotations

import importlib
import itertools
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from PIL import Image
from speed import Frame, best_us, fake_hardware

from ws28xx_hal import Strip
from ws28xx_hal.host import Matrix

SIDE = 64
TARGET = 50
OPTIONS: dict[str, Any] = {"brightness": 0.5, "auto_write": False}
RANDOM = np.random.default_rng(1)


def in_turn(pictures: list[Any], draw: Callable[[Any], None], then: Frame = lambda: None) -> Frame:
    """The peer skips pixels that have not changed, so the pictures alternate."""
    turns = itertools.cycle(pictures)

    def frame() -> None:
        draw(next(turns))
        then()

    return frame


def compare_pictures() -> None:
    sent: list[bytes] = [b""]

    def keep(line: object, frame: bytearray) -> None:
        sent[0] = bytes(frame)

    vars(sys.modules["neopixel_write"]).update(neopixel_write=keep)
    pixels = importlib.import_module("neopixel").NeoPixel(object(), SIDE * SIDE, **OPTIONS)
    peer = importlib.import_module("adafruit_pixel_framebuf").PixelFramebuffer(pixels, SIDE, SIDE)
    strip = Strip(object(), SIDE * SIDE, **OPTIONS)
    matrix = Matrix(strip, SIDE, SIDE)
    wall = Matrix(strip, SIDE, SIDE, panels=np.arange(16).reshape(4, 4).tolist())
    arrays = list(RANDOM.integers(0, 256, (2, SIDE, SIDE, 3), np.uint8))
    images = [Image.fromarray(array) for array in arrays]

    in_turn(images, peer.image, peer.display)()
    theirs = sent.pop()
    sent.append(b"")
    in_turn(images, matrix.draw, strip.show)()
    if sent != [theirs]:
        sys.exit("Matrix and the peer sent different bytes.")

    print(f"{SIDE} x {SIDE} pixels; both send the same bytes. The aim is {TARGET}x.")
    print(f"{'':28}{'draw()':>10}{'image()':>9}{'and show()':>14}{'and display()':>15}")
    cases: dict[str, tuple[Matrix, list[Any]]] = {
        "RGB image": (matrix, images),
        "uint8 array": (matrix, arrays),
        "RGBA image": (matrix, [image.convert("RGBA") for image in images]),
        "RGB image, 16 panels": (wall, images),
    }
    for case, (ours, pictures) in cases.items():
        drawn, peer_drawn, shown, peer_shown = best_us(
            in_turn(pictures, ours.draw),
            in_turn(images, peer.image),
            in_turn(pictures, ours.draw, strip.show),
            in_turn(images, peer.image, peer.display),
        )
        print(
            f"{case:28}{drawn:7.0f} us{peer_drawn / drawn:8.0f}x"
            f"{shown:11.0f} us{peer_shown / shown:14.0f}x"
        )


def array_ratio(n: int, bpp: int, array: Any) -> float:
    """The list has all of the strip's channels, which is its quickest form."""
    strip = Strip(object(), n, bpp=bpp, **OPTIONS)
    tuples = [tuple(color) for color in RANDOM.integers(0, 256, (n, bpp)).tolist()]

    def assign(values: Any) -> None:
        strip[:] = values

    with_array, with_list = best_us(in_turn([array], assign), in_turn([tuples], assign))
    return with_list / with_array


def compare_arrays() -> None:
    lengths = 60, 300, 4096
    print("\nHow many times faster than a list of tuples an array is put in a slice (aim: 1):")
    print(f"{'pixels':28}" + "".join(f"{n:8}" for n in lengths))
    for case, bpp, channels, kind in (
        ("uint8", 3, (3,), "uint8"),
        ("int64", 3, (3,), "int64"),
        ("float64", 3, (3,), "float64"),
        ("packed colours", 3, (), "uint32"),
        ("uint8 RGB on RGBW", 4, (3,), "uint8"),
        ("float64 RGB on RGBW", 4, (3,), "float64"),
    ):
        arrays = [RANDOM.uniform(0, 256, (n,) + channels).astype(kind) for n in lengths]
        print(f"{case:28}" + "".join(f"{array_ratio(len(a), bpp, a):7.1f}x" for a in arrays))


if __name__ == "__main__":
    fake_hardware()
    compare_pictures()
    compare_arrays()
