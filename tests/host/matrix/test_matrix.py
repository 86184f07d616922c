import itertools
import re
import subprocess
import sys
import textwrap

import numpy as np
import pytest
from adafruit_led_animation.helper import PixelSubset
from adafruit_pixel_framebuf import HORIZONTAL, VERTICAL, PixelFramebuffer
from interpreters import ROOT
from PIL import Image

from ws28xx_hal import Strip
from ws28xx_hal.host import Matrix, VirtualChain
from ws28xx_host.driver.pixels.arrays import warn_of_fractions


def make(n, variant="WS2812B", **options):
    chain = VirtualChain(variant, n)
    return Strip(chain, n, variant=variant, **options), chain


def shown(picture, variant="WS2812B", **options):
    strip, chain = make(2, variant, **options)
    Matrix(strip, 2, 1).draw(picture)
    return chain.colors


def image_of(mode, *colors):
    image = Image.new(mode, (2, 1))
    for x, color in enumerate(colors):
        image.putpixel((x, 0), color)
    return image


def noise(width, height):
    return np.random.default_rng(1).integers(0, 256, (height, width, 3), np.uint8)


def framebuf_shows(fake_board, picture, wiring, corner):
    height, width, _ = picture.shape
    pixels = fake_board.neopixel.NeoPixel(fake_board.board.D5, width * height, auto_write=False)
    screen = PixelFramebuffer(
        pixels,
        width,
        height,
        orientation=VERTICAL if "columns" in wiring else HORIZONTAL,
        alternating="zigzag" in wiring,
        reverse_x="right" in corner,
        reverse_y="bottom" in corner,
    )
    screen.image(Image.fromarray(picture))
    screen.display()
    pixels.pin.deinit()
    return [tuple(color) for color in pixels]


@pytest.mark.parametrize("corner", ["top-left", "top-right", "bottom-left", "bottom-right"])
@pytest.mark.parametrize("wiring", ["zigzag", "rows", "zigzag-columns", "columns"])
def test_lands_where_pixel_framebuf_does(fake_board, wiring, corner):
    for width, height in (5, 4), (4, 3), (1, 3), (3, 1), (1, 1):
        picture = noise(width, height)
        expected = framebuf_shows(fake_board, picture, wiring, corner)
        for form in picture, Image.fromarray(picture), np.asfortranarray(picture + 0.5):
            strip, chain = make(width * height)
            matrix = Matrix(strip, width, height, wiring, corner=corner)
            matrix.draw(form)
            assert chain.colors == expected
        for x, y in itertools.product(range(width), range(height)):
            assert expected[matrix.index(x, y)] == tuple(picture[y, x])


def test_wall_is_its_panels_one_after_another(fake_board):
    picture = noise(9, 4)
    wirings = ["zigzag", "rows", "zigzag-columns", "columns", "zigzag", "rows"]
    corners = ["bottom-right", "top-left", "top-right", "bottom-left", "top-left", "top-right"]
    lefts_and_tops = (0, 2), (3, 2), (6, 2), (6, 0), (3, 0), (0, 0)
    strip, chain = make(36)
    Matrix(strip, 9, 4, wirings, corner=corners, panels=[[5, 4, 3], [0, 1, 2]]).draw(picture)
    assert chain.colors == [
        color
        for (x, y), wiring, corner in zip(lefts_and_tops, wirings, corners)
        for color in framebuf_shows(fake_board, picture[y : y + 2, x : x + 3], wiring, corner)
    ]


def test_one_wiring_and_corner_go_for_all_panels():
    matrix = Matrix(make(8)[0], 4, 2, corner="top-right", panels=[[0, 1]])
    assert [[matrix.index(x, y) for x in range(4)] for y in range(2)] == [
        [1, 0, 5, 4],
        [2, 3, 6, 7],
    ]


@pytest.mark.parametrize("mode", ["RGB", "RGBX", "RGBA", "P", "PA", "CMYK", "HSV", "YCbCr"])
def test_colour_modes(mode):
    image = image_of("RGB", (255, 0, 0), (0, 0, 255))
    image = (image.convert("P") if mode == "PA" else image).convert(mode)
    assert np.allclose(shown(image), [(255, 0, 0), (0, 0, 255)], atol=2)


@pytest.mark.parametrize("mode", Image.MODES)
def test_every_mode_of_pillow_is_drawn(mode):
    assert len(shown(Image.new(mode, (2, 1)))) == 2


@pytest.mark.parametrize(
    "picture",
    [image_of(mode, 100, 255) for mode in ("L", "I", "F")]
    + [image_of(mode, 100 * 257, 65535) for mode in ("I", "I;16", "I;16L", "I;16B", "I;16N")]
    + [image_of("I;16B", 100 * 256, 0xFF00), image_of("I;16", 100 * 256, 0xFF00)]
    + [image_of("LA", (200, 128), (255, 255)), image_of("La", (100, 128), (255, 255))]
    + [np.array([[100, 255]]), np.array([[[100], [255]]]), np.array([[[200, 128], [255, 255]]])],
)
def test_greys(picture):
    assert shown(picture) == [(100, 100, 100), (255, 255, 255)]


def test_one_bit_pictures():
    image = image_of("1", 0, 1)
    assert shown(image) == shown(np.asarray(image)) == [(0, 0, 0), (255, 255, 255)]


@pytest.mark.parametrize("form", [lambda image: image, np.asarray, lambda i: i.convert("RGBa")])
def test_alpha_is_transparency_over_black_and_never_white(form):
    picture = form(image_of("RGBA", (255, 100, 0, 51), (255, 255, 255, 0)))
    assert shown(picture) == [(51, 20, 0), (0, 0, 0)]
    assert shown(picture, "SK6812-RGBW") == [(51, 20, 0, 0), (0, 0, 0, 0)]


@pytest.mark.parametrize(("mode", "name"), [("P", "a.gif"), ("P", "a.png"), ("RGB", "a.png")])
def test_transparent_colour_of_a_file(tmp_path, mode, name):
    image = image_of("RGB", (255, 0, 255), (0, 255, 0)).convert(mode)
    image.save(tmp_path / name, transparency=image.getpixel((0, 0)))
    with Image.open(tmp_path / name) as opened:
        assert shown(opened) == [(0, 0, 0), (0, 255, 0)]


def test_white_led_is_lit_by_auto_white_alone():
    image = image_of("RGB", (90, 90, 90), (90, 90, 91))
    assert shown(image, "SK6812-RGBW") == [(90, 90, 90, 0), (90, 90, 91, 0)]
    assert shown(image, "SK6812-RGBW", auto_white=True) == [(0, 0, 0, 90), (0, 0, 1, 90)]


@pytest.mark.parametrize("auto_write", [False, True])
def test_obeys_auto_write_and_leaves_later_pixels_alone(auto_write):
    strip, chain = make(5, auto_write=False)
    strip.fill((1, 2, 3))
    strip.auto_write = auto_write
    Matrix(strip, 2, 2).draw(Image.new("RGB", (2, 2), "red"))
    assert (chain.frames, strip[:]) == (auto_write, [[255, 0, 0]] * 4 + [[1, 2, 3]])


def test_draws_on_a_subset_of_several_outputs():
    chains = [VirtualChain("WS2812B", 2), VirtualChain("WS2812B", 2)]
    Matrix(PixelSubset(Strip(chains, 4), 1, 3), 2, 1).draw(image_of("RGB", (1, 2, 3), (4, 5, 6)))
    assert [chain.colors for chain in chains] == [[(0, 0, 0), (1, 2, 3)], [(4, 5, 6), (0, 0, 0)]]
    assert [chain.frames for chain in chains] == [1, 1]


@pytest.mark.parametrize(
    ("picture", "message"),
    [
        (Image.new("RGB", (2, 3)), r"is 2 x 3 pixels and the matrix is 3 x 2.*resize\(\(3, 2\)\)"),
        (np.zeros((3, 2, 3)), r"is 2 x 3 pixels and the matrix is 3 x 2.*\(2, 3, 3\)"),
        (np.zeros(18), r"shape \(18,\) is not a picture"),
        (np.zeros((2, 3, 5)), "is not a picture"),
        (np.full((2, 3, 3), 256), "0 to 255"),
        (np.full((2, 3, 3), np.nan), "0 to 255"),
        (np.full((2, 3, 3), "1"), "numbers"),
        ("logo.png", r"Image.open\(path\)"),
    ],
)
def test_bad_picture_is_refused_and_nothing_sent(picture, message):
    strip, chain = make(6)
    with pytest.raises((TypeError, ValueError), match=message):
        Matrix(strip, 3, 2).draw(picture)
    assert chain.frames == 0


@pytest.mark.parametrize("picture", [np.full((1, 2, 3), 0.5), image_of("F", 0.5, 0.5)])
def test_fractions_warn_at_the_programs_line(picture):
    warn_of_fractions.cache_clear()
    with pytest.warns(UserWarning, match="between 0 and 1") as caught:
        shown(picture)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"width": 5}, "has 10 pixels, and the strip has only 8"),
        ({"width": 10**12}, "the strip has only 8"),
        ({"width": 0}, "at least 1"),
        ({"height": 2.0}, "whole number"),
        ({"strip": "D18"}, "needs a Strip"),
        ({"wiring": "snake"}, "one of zigzag, rows"),
        ({"corner": "left"}, "one of top-left"),
        ({"corner": ["top-left"], "panels": [[0, 1]]}, "one for each"),
        ({"panels": [[0, 1, 2]]}, "4 x 2 pixels do not divide into 3 x 1"),
    ]
    + [
        ({"panels": panels}, "number the panels along the chain from 0")
        for panels in (2, (2, 1), [], [[]], [[1, 2]], [[0, 0]], [[0, 1], [2]], "01")
    ],
)
def test_bad_layout(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        Matrix(**{"strip": make(8)[0], "width": 4, "height": 2, **arguments})


@pytest.mark.parametrize("place", [(-1, 0), (4, 0), (0, 2)])
def test_index_outside_the_matrix(place):
    with pytest.raises(IndexError, match="4 x 2"):
        Matrix(make(8)[0], 4, 2).index(*place)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("absent", "program"),
    [
        ("PIL numpy", ""),
        ("numpy", "from PIL import Image; matrix.draw(Image.new('RGBA', (1, 1)))"),
        ("PIL", "import numpy; matrix.draw(numpy.zeros((1, 1, 4)))"),
    ],
)
def test_needs_only_the_library_that_made_the_picture(absent, program):
    start = f"""import sys; sys.modules.update(dict.fromkeys({absent.split()}))
from ws28xx_hal import Strip, host
matrix = host.Matrix(Strip(host.VirtualChain("WS2812B", 1), 1), 1, 1)
"""
    subprocess.run([sys.executable, "-c", start + program], cwd=ROOT, check=True)


def test_manuals_programs_send_one_frame_each(ws28xx, tmp_path):
    page = (ROOT / "docs/matrix.rst").read_text("utf-8")
    lit = []
    for block in re.findall(r"code-block:: python\n((?:\n|   .*\n)+)", page):
        (tmp_path / "code.py").write_text(textwrap.dedent(block))
        done = ws28xx("run", tmp_path)
        assert (done.status, done.err) == (0, "")
        (frame,) = done.out.splitlines()
        lit.append({at: color for at, color in enumerate(frame.split()) if color != "#000000"})
    diagonal = {16 * y + (15 - y if y % 2 else y): "#ff8000" for y in range(16)}
    # The second row of a zigzag runs backwards. The second panel's first row ends at its pixel 7.
    first = dict.fromkeys(range(256), "#000020") | {31: "#ff0000"}
    assert lit == [first, {64 + 7: "#ff0000"}, diagonal | dict.fromkeys(range(256, 286), "#0000ff")]
