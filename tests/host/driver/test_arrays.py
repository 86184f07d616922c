"""Arrays and other whole-frame forms in slices."""

import array
import warnings

import numpy as np
import pytest
from adafruit_pixelbuf import PixelBuf

from ws28xx_hal import Strip
from ws28xx_hal.host import VirtualChain
from ws28xx_host.driver.pixels.arrays import warn_of_fractions

COLORS = [(1, 2, 3), (9, 9, 9), (7, 7, 0), (0, 7, 7), (7, 0, 7), (255, 255, 255), (0, 0, 0)]
COLORS += [(255, 254, 255)]
PACKED = [red << 16 | green << 8 | blue for red, green, blue in COLORS]
N = len(COLORS)


def make(bpp=3):
    return Strip(VirtualChain("WS2812B", N), N, bpp=bpp)


@pytest.mark.parametrize("bpp", [3, 4])
@pytest.mark.parametrize(
    "values",
    [COLORS, PACKED, np.array(PACKED), np.array(PACKED * 3, np.uint32), array.array("I", PACKED)]
    + [np.array(COLORS, kind) for kind in ("u1", "i2", ">u2", "i8", "u8", "f2", "f4", object)]
    + [np.array(COLORS) + 0.99, np.array(COLORS * 2), np.array(COLORS).reshape(2, 4, 3)]
    + [np.array(COLORS[::-1])[::-1], np.asfortranarray(COLORS)],
)
def test_same_colours_as_adafruits_pixelbuf(values, bpp):
    strip, theirs = make(bpp), PixelBuf(N, byteorder="GRBW"[:bpp])
    strip[:], theirs[:] = values, COLORS
    assert strip[:] == theirs[:]


def test_fourth_column_is_white_or_ignored():
    rgb, rgbw = make(3), make(4)
    rgb[:1] = rgbw[:1] = np.array([[5, 5, 5, 6]])
    assert (rgb[0], rgbw[0]) == ([5, 5, 5], [5, 5, 5, 6])


@pytest.mark.parametrize("size", [N - 1, N + 1, 3 * N + 3, 4 * N])
@pytest.mark.parametrize("kind", ["B", "H", "l", "d"])
def test_flat_array_of_the_wrong_size_is_refused(kind, size):
    forms = [np.full(size, 200, kind)] + [array.array(kind, [200] * size)] * (kind in "BH")
    for values in forms:
        with pytest.raises(ValueError, match="Expected 8 colours or 24 bytes"):
            make()[:] = values


def test_dark_frame_of_spare_packed_colours_is_taken():
    strip = make()
    strip.fill(1)
    strip[:] = np.zeros(N + 1, int)
    assert strip[:] == [[0, 0, 0]] * N


@pytest.mark.parametrize("shape", [(N, 3), (3 * N,)])
@pytest.mark.parametrize("value", [256, -1, 256.0, -1.0, np.nan, np.inf])
def test_one_value_out_of_range_is_refused(shape, value):
    strip, values = make(), np.full(shape, 9, type(value))
    values.flat[10] = value
    with pytest.raises(ValueError, match="0 to 255"):
        strip[:] = values
    assert strip[0] == [0, 0, 0]


@pytest.mark.parametrize("value", [-1, 1 << 24])
def test_packed_colour_out_of_range_is_refused(value):
    with pytest.raises(ValueError, match="0 to 0xFFFFFF"):
        make()[:2] = np.array([5, value])


def test_floats_between_0_and_1_warn_once():
    warn_of_fractions.cache_clear()
    strip = make()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for values in np.zeros((N, 3)), np.ones((N, 3), int), np.full((N, 3), 1.5):
            strip[:] = values
        assert not caught
        for _ in range(2):
            strip[:] = np.array(COLORS) / 255
    assert [("255" in str(each.message), each.filename) for each in caught] == [(True, __file__)]
