import copy
import marshal
import time

import adafruit_pixelbuf
import numpy as np
import pytest

from ws28xx_hal import Strip, Variant, get_variant
from ws28xx_hal.host import VirtualChain
from ws28xx_hal.platforms import platform
from ws28xx_host.driver.pixels import read_colors


def make(n=3, variant="WS2812B", **options):
    chain = VirtualChain(variant, n)
    return Strip(chain, n, variant=variant, **options), chain


def test_is_a_pixelbuf():
    assert isinstance(make()[0], adafruit_pixelbuf.PixelBuf)


def test_fourth_value_is_ignored_on_rgb():
    strip, chain = make()
    strip.fill((1, 2, 3, 4))
    strip[0] = (4, 5, 6, 0.5)
    strip[1:2] = [(7, 8, 9, 10)]
    assert chain.colors == [(4, 5, 6), (7, 8, 9), (1, 2, 3)]


@pytest.mark.parametrize(
    "values",
    [
        bytes(range(1, 7)),
        bytearray(range(1, 7)),
        memoryview(bytes(range(1, 7))),
        [1, 2, 3, 4, 5, 6],
        [0x010203, 0x040506],
        [0x010203, (4, 5, 6)],
        [(1, 2, 3), 0x040506],
        np.arange(1, 7, dtype=np.uint8),
        np.arange(1, 7, dtype=np.uint8).reshape(2, 3),
        np.arange(1, 7).reshape(2, 3),
        np.arange(1.5, 7).reshape(2, 3),
        np.array([[1, 4], [2, 5], [3, 6]], np.uint8).T,
        np.array([0x010203, 0x040506], np.uint32),
        list(np.arange(1, 7, dtype=np.uint8).reshape(2, 3)),
    ],
    ids=range(14),
)
def test_forms_of_a_slice(values):
    strip, chain = make()
    strip[::-2] = values
    assert chain.colors == [(4, 5, 6), (0, 0, 0), (1, 2, 3)]


def test_numpy_scalars_and_rows():
    strip, chain = make(2, max_ma=np.float32(500), gamma=np.array([1, 1, 1]))
    strip[np.int64(0)] = np.array([1, 2, 3], np.uint8)
    strip[1] = (np.uint8(4), np.int64(5), np.float32(6))
    assert chain.colors == [(1, 2, 3), (4, 5, 6)]
    assert len(Strip(chain, np.int64(2))) == 2


def test_rgbw_part_sets_the_order_and_flat_bytes_keep_white_apart():
    strip, chain = make(2, "SK6812-RGBW")
    strip[:] = bytes((5, 5, 5, 0, 1, 2, 3, 4))
    assert (strip.byteorder, chain.colors) == ("GRBW", [(5, 5, 5, 0), (1, 2, 3, 4)])
    strip[:] = np.full((2, 3), 9, np.uint8)
    assert chain.colors == [(0, 0, 0, 9)] * 2


BAD_COLORS = [(1, 2, 300), (1, -2, 3), (1, 2), (1,) * 5, (1, "2", 3), (1, None, 3), "123", None, -1]
BAD_COLORS += [1 << 24, 1.5, (1, 2, float("nan")), (1, 2, float("inf")), (np.uint8(1), 2, 300)]


@pytest.mark.parametrize("variant", ["WS2812B", "SK6812-RGBW"])
@pytest.mark.parametrize("color", BAD_COLORS, ids=repr)
def test_bad_colour_leaves_the_frame_as_it_was(variant, color):
    strip, chain = make(variant=variant)
    strip.fill((7, 8, 9))
    before = strip[:]
    for attempt in (
        lambda: strip.fill(color),
        lambda: strip.__setitem__(1, color),
        lambda: strip.__setitem__(slice(None), [(1, 1, 2), (2, 2, 3), color]),
        lambda: strip.__setitem__(slice(None), [1, 2, color]),
    ):
        with pytest.raises((TypeError, ValueError), match="colour"):
            attempt()
    assert (strip[:], chain.frames) == (before, 1)


@pytest.mark.parametrize(
    "values",
    [bytes(8), bytes(12), [(1, 2, 3)] * 2, np.zeros((9, 1), np.uint8), np.full((3, 3), 256)],
    ids=range(5),
)
def test_slice_of_the_wrong_size_or_range_is_refused(values):
    strip, chain = make()
    with pytest.raises(ValueError):
        strip[:] = values
    assert chain.frames == 0


@pytest.mark.parametrize(("index", "error"), [(3, IndexError), (-4, IndexError), (1.0, TypeError)])
def test_bad_index(index, error):
    strip, _ = make()
    with pytest.raises(error, match="pixel"):
        strip[index] = (1, 2, 3)
    with pytest.raises(error, match="pixel"):
        strip[index]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n": -1}, "n must be 1 to"),
        ({"n": 10**9}, "n must be 1 to"),
        ({"n": "3"}, "n must be a whole"),
        ({"bpp": 2}, "bpp"),
        ({"pixel_order": "GRR"}, "pixel_order"),
        ({"pixel_order": (0, 1, 7)}, "pixel_order"),
        ({"variant": "SK6812-RGBW", "bpp": 3}, "has a white LED"),
        ({"variant": None}, "variant"),
        ({"brightness": "1"}, "brightness"),
        ({"brightness": float("nan")}, "brightness"),
        ({"gamma": 0}, "gamma"),
        ({"max_ma": 2}, "max_ma=2 is under the 3 mA"),
        ({"output": None}, "one output"),
        ({"output": 18}, "output must be a pin"),
        ({"output": []}, "Cannot share out"),
    ],
)
def test_bad_argument_raises_and_claims_no_pin(fake_board, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        Strip(**{"output": fake_board.board.NEOPIXEL, "n": 3, **options})
    assert not fake_board.digitalio.claimed


def test_pin_is_released_even_if_blanking_fails(fake_board):
    strip = Strip(fake_board.board.D5, 1)
    strip.pin.direction = "input"  # The fake refuses to send on it.
    with pytest.raises(AssertionError):
        strip.deinit()
    assert not fake_board.digitalio.claimed


@pytest.mark.parametrize(
    ("reset_us", "waits"), [(280, False), (300, False), (301, True), (5000, True)]
)
def test_waits_only_for_a_reset_longer_than_the_back_ends_give(
    fake_board, monkeypatch, reset_us, waits
):
    sleeps = []
    monkeypatch.setattr(time, "sleep", sleeps.append)
    timing = get_variant("SK6812").timing._replace(reset_us=reset_us)
    part = Variant("Slow", order="GRB", timing=timing, channel_ma=1, idle_ma=1, supply_v=(4, 5))
    Strip(fake_board.board.D5, 1, variant=part).show()
    assert sum(sleeps) >= reset_us / 1e6 if waits else not sleeps


@pytest.mark.parametrize(
    ("name", "ma"), [("WS2813B-Mini", 14610), ("WS2812C-MINI-6P", 4680), ("WS2815", 5130)]
)
def test_full_white_on_300_pixels(name, ma):
    strip, _ = make(300, name)
    strip.fill(0xFFFFFF)
    assert strip.current_ma == pytest.approx(ma)


@pytest.mark.parametrize(
    ("name", "channel_ma", "idle_ma", "count"), [("WS2812B", 20, 1, sum), ("WS2815", 15, 2.1, max)]
)
def test_limit_on_a_long_strip(name, channel_ma, idle_ma, count):
    strip, chain = make(3000, name, max_ma=30_000)
    for seed in range(5):
        strip[:] = np.random.default_rng(seed).integers(seed * 60, 256, (3000, 3), np.uint8)
        drawn = 3000 * idle_ma + sum(map(count, chain.colors)) / 255 * channel_ma
        assert 0.95 * 30_000 < drawn <= 30_000
        assert strip.current_ma == pytest.approx(drawn)


@pytest.mark.parametrize("name", ["_frame", "_layout", "_red", "_planes", "_store", "_sent"])
def test_a_subclass_may_use_any_private_name(name):
    class Sign(Strip):
        def __init__(self, chain):
            setattr(self, name, "before")
            super().__init__(chain, 2, gamma=2, max_ma=500)
            setattr(self, name, "after")

    chain = VirtualChain("WS2812B", 2)
    sign = Sign(chain)
    sign[:] = [(128, 0, 0), (0, 255, 0)]
    assert (chain.colors, getattr(sign, name)) == ([(64, 0, 0), (0, 255, 0)], "after")


def test_a_setting_that_a_subclass_also_passes_on_is_the_strips():
    class Sign(Strip):
        def __init__(self, chain):
            assert not hasattr(self, "gamma")
            self.gamma = 2
            super().__init__(chain, 1, gamma=self.gamma)

    chain = VirtualChain("WS2812B", 1)
    sign = Sign(chain)
    sign[0] = (128, 0, 0)
    sign.gamma = 3
    assert chain.colors == [(32, 0, 0)]  # 255 * (128 / 255) ** 3 is 32.25.


@pytest.mark.parametrize("values", [bytes(2), np.zeros(2, np.uint8)], ids=["bytes", "array"])
def test_a_slice_of_one_pixel_asks_for_one_colour(values):
    with pytest.raises(ValueError, match="Expected 1 colour or 3 bytes"):
        make(1)[0][:] = values


@pytest.mark.parametrize("variant", ["WS2812B", "SK6812-RGBW"])
@pytest.mark.parametrize("count", range(1, 6))
def test_a_colour_that_was_read_fills_a_slice(variant, count):
    strip, chain = make(6, variant)
    for read in lambda: strip[0], lambda: strip[:][0], lambda: next(iter(strip)):
        strip[:] = [(255, 0, 0)] + [0] * 5
        strip[1 : 1 + count] = read()
        assert [color[:3] for color in chain.colors[1:]].count((255, 0, 0)) == count
    assert strip[0][:3] == [255, 0, 0] and isinstance(strip[0], list)


def test_a_plain_list_is_one_colour_unless_it_has_a_value_for_each_pixel():
    strip, chain = make(7)
    strip[:4] = [255, 0, 0]
    strip[4:] = [255, 0, 0, 9]  # As in neopixel, these are packed colours, with one to spare.
    assert chain.colors == [(255, 0, 0)] * 4 + [(0, 0, 255), (0, 0, 0), (0, 0, 0)]


def test_a_pixel_reads_back_as_a_plain_list():
    strip, _ = make(2)
    strip[0] = (1, 2, 3)
    assert {type(each) for each in (strip[0], strip[:], *strip[:], *strip)} == {list}
    assert marshal.loads(marshal.dumps(strip[:])) == [[1, 2, 3], [0, 0, 0]]


@pytest.mark.slow
def test_a_colour_that_was_read_long_ago_still_fills_a_slice_and_dropped_ones_are_freed():
    source, (strip, chain) = make(500)[0], make(3)
    source[0] = (255, 0, 0)
    color = source[0]
    for _ in range(100):
        source[:]
    strip[:] = color
    assert chain.colors == [(255, 0, 0)] * 3 and len(read_colors._by_id) < 10_000


def test_a_copy_has_settings_of_its_own():
    strip, chain = make(1, gamma=2)
    twin = copy.copy(strip)
    twin.gamma, twin.max_ma = None, 11
    strip.fill((255, 128, 0))
    assert (strip.gamma, strip.max_ma, chain.colors) == (2, None, [(255, 64, 0)])


@pytest.mark.parametrize("name", ["dither", "background", "off_at_exit", "exact_timing"])
@pytest.mark.parametrize("value", ["1", "true", 2, np.True_])
def test_a_switch_is_on_for_any_true_value(monkeypatch, name, value):
    seen = []
    monkeypatch.setattr(platform, "off_at_exit", seen.append)
    strip, _ = make(**{name: value})
    request = strip._ws28xx_request
    switches = strip.dither, request.background, bool(seen), request.exact
    assert sum(map(bool, switches)) == 1
    strip.deinit()


def test_the_limit_judges_the_frame_that_is_sent_whatever_brightness_says():
    class Sly(Strip):
        brightness = property(lambda self: 0.01, Strip.brightness.fset)

        def _transmit(self, buffer):
            super()._transmit(bytearray(b"\0\xff\0"))

    chain = VirtualChain("WS2812B", 1)
    Sly(chain, 1, max_ma=11, brightness=0.01).show()
    assert chain.colors == [(127, 0, 0)]


def test_a_url_that_cannot_be_inverted_blames_invert():
    with pytest.raises(ValueError, match="leave out invert"):
        Strip("ddp://127.0.0.1", 1, invert=True)
