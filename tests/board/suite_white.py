"""Balance, the white LED and subclasses: what a SAMD21's install lacks. It runs on CPython too."""

import sys

import board
import neopixel_write
from kit import Random, equal, last_frame, raises, run

from ws28xx_hal import Strip

WARM = 255, 160, 80
# Adafruit's PixelBufs store a grey as W, so there the two cannot be told apart.
KEEPS_GREYS = "ws28xx_hal.circuitpython" not in sys.modules


def case_a_subclass_keeps_its_own_names():
    def subclass_of(base):
        class Sign(base):
            def __init__(self):
                self.gamma, self.dither, self.white_mix = [0, 1, 4], "yes", 0.25
                super().__init__(board.D5, 2, brightness=0.5)
                self._frame = self._layout = self._wire = self._send = self.variant = "mine"
                self.gamma = self.gamma + [9]

        return Sign

    bases = [Strip]
    if sys.implementation.name != "cpython":  # There, neopixel needs Blinka's microcontroller.
        bases.append(__import__("neopixel").NeoPixel)
    for base in bases:
        with subclass_of(base)() as sign:
            sign[1] = (128, 64, 32)
            equal((last_frame(), sign.gamma), (b"\0\0\0\x20\x40\x10", [0, 1, 4, 9]))
            equal((sign.dither, sign.white_mix), ("yes", 0.25))
    with Strip(board.D5, 1) as strip:
        equal(strip.gamma, None)


def case_auto_white_moves_the_common_part_and_keeps_a_white_that_is_set():
    strip = Strip(board.D5, 4, pixel_order="RGBW", auto_white=True)
    colors = [(200, 120, 50, 0), (255, 255, 254, 0), (9, 8, 7, 6), (9, 0, 9, 0)]
    strip[:] = colors
    equal(last_frame(), bytes((150, 70, 0, 50, 1, 1, 0, 254, 9, 8, 7, 6, 9, 0, 9, 0)))
    equal([tuple(color) for color in strip], colors)
    strip.brightness = 0.5
    equal(last_frame()[:4], bytes((75, 35, 0, 25)))
    strip.auto_white = False
    equal(last_frame()[:4], bytes((100, 60, 25, 0)))
    raises(ValueError, "white LED", setattr, Strip(board.D6, 1), "auto_white", True)


def case_white_takes_its_share_after_gamma_and_before_balance():
    strip = Strip(board.D5, 1, pixel_order="WRGB", auto_white=True, gamma=2)
    strip[0] = (255, 128, 128)  # Gamma makes that 255, 64, 64.
    equal(last_frame(), bytes((64, 191, 0, 0)))
    strip.balance = (1, 0.5, 0.5, 0.25)
    equal(last_frame(), bytes((16, 191, 0, 0)))


def case_balance_is_linear_after_gamma_and_in_rgb_order():
    strip = Strip(board.D5, 1, balance=(1, 0.8, 0.25))
    strip[0] = (200, 200, 200)
    equal((last_frame(), tuple(strip[0])), (bytes((160, 200, 50)), (200, 200, 200)))
    strip.gamma = 2
    strip[0] = (128, 128, 128)
    equal(last_frame(), bytes((51, 64, 16)))
    for wrong in (1, 1), (1, 1, 1, 1), (1, 1.5, 1), (1, -1, 1), 0.5, "rgb", (True, 1, 1):
        raises(ValueError, "balance", setattr, strip, "balance", wrong)
    equal(strip.balance, (1, 0.8, 0.25))
    strip.balance = None
    equal(last_frame(), bytes((64, 64, 64)))
    Strip(board.D6, 1, bpp=4, balance=(0, 0.5, 1))[0] = (8, 8, 8, 8)
    equal(last_frame(), bytes((4, 0, 8, 8)))


def case_the_limit_counts_what_is_sent():
    # 1 mA idle and 20 mA a channel: one white LED fits, and three coloured ones do not.
    strip = Strip(board.D5, 1, pixel_order="RGBW", max_ma=22, auto_white=True)
    strip[0] = (255, 255, 254)
    equal(last_frame(), bytes((1, 1, 0, 254)))
    strip.auto_white = False
    assert 240 < sum(last_frame()) <= 21 / 20 * 255
    strip.balance = (0.2, 0.2, 0.2)
    equal(last_frame(), bytes((51, 51, 51, 0)))


def case_the_white_leds_own_colour_goes_out_as_white_alone():
    # Gamma leaves nothing of the last one's blue.
    for tint, gamma in (WARM, None), (WARM, 2.2), (WARM, (2, 2.5, 3, 1)), ((255, 140, 20), 2.8):
        with Strip(board.D5, 3, pixel_order="RGBW", auto_white=tint, gamma=gamma) as strip:
            strip[:] = [tint, (0, 0, 0), (9, 0, 0, 255)]
            equal(last_frame()[:8] + last_frame()[11:], b"\0\0\0\xff\0\0\0\0\xff")


def case_black_stays_black_where_gamma_leaves_nothing_of_the_tint():
    Strip(board.D5, 1, bpp=4, auto_white=(9, 9, 9), gamma=3).fill(0)
    equal(last_frame(), bytes(4))


def case_a_tinted_white_leaves_the_light_as_it_was():
    random = Random(3)
    for order, tint in ("GRBW", WARM), ("WRGB", (100, 100, 60)), ("RGBW", (255, 40, 0)):
        colors = [random.color(3) + (0,) for _ in range(40)]
        with Strip(board.D5, 40, pixel_order=order, auto_white=tint, auto_write=False) as strip:
            strip[:] = colors
            strip.show()
            frame = last_frame()
        for at, color in enumerate(colors):
            sent = [frame[4 * at + order.index(name)] for name in "RGBW"]
            for channel in range(3):
                assert abs(sent[channel] + sent[3] * tint[channel] / 255 - color[channel]) < 1
            # The white LED takes all that it can.
            assert sent[3] == 255 or min(sent[each] for each in range(3) if tint[each]) <= 1


def case_a_tinted_white_corrects_a_grey_however_it_is_set():
    strip = Strip(board.D5, 1, pixel_order="RGBW", auto_white=(250, 100, 50))
    for grey in (200, 200, 200), [200, 200, 200], 0xC8C8C8, (200, 200, 200, 0), (200.0, 200, 200):
        strip.fill(grey)
        strip[0] = grey
        strip[:] = [grey]
        strip[0] = strip[0]
    equal(set(neopixel_write.frames), {bytes((0, 120, 160, 204))})  # Four fifths of the white LED.
    strip.gamma, strip.balance = 2.2, (1, 0.8, 0.6)
    for level in 255, 128, 40:
        strip.fill((level, level, level, 0))
        corrected = last_frame()
        strip.fill((level, level, level))
        equal(last_frame(), corrected)


def case_w_alone_lights_the_white_led_alone_under_a_tint():
    expected = bytes((0, 0, 0, 200) if KEEPS_GREYS else (0, 120, 160, 204))
    strip = Strip(board.D5, 1, pixel_order="RGBW", auto_white=(250, 100, 50))
    strip.fill((200, 200, 200))
    del neopixel_write.frames[:]
    strip.fill((0, 0, 0, 200))
    strip[0] = (0, 0, 0, 200)
    strip[:] = bytes((0, 0, 0, 200))
    equal(set(neopixel_write.frames), {expected})


def case_what_is_drawn_keeps_its_meaning_when_a_tint_comes_and_goes():
    strip = Strip(board.D5, 2, pixel_order="RGBW")
    strip.fill((200, 200, 200))
    strip.auto_white = (250, 100, 50)
    equal(last_frame(), bytes((0, 120, 160, 204)) * 2)
    strip.auto_white = False
    equal(last_frame(), bytes((0, 0, 0, 200)) * 2)
    strip.fill((0, 0, 0, 200))
    strip.auto_white = (250, 100, 50)
    equal(last_frame(), bytes((0, 0, 0, 200) if KEEPS_GREYS else (0, 120, 160, 204)) * 2)


def case_a_tint_may_be_packed_and_any_other_number_counts_as_true():
    strip = Strip(board.D5, 1, pixel_order="RGBW", auto_white=0xFFA050)
    strip.fill(WARM)
    equal((last_frame(), strip.auto_white), (b"\0\0\0\xff", 0xFFA050))
    for wrong in "warm", "#ffa050", 1 << 24, b"abc":
        raises(ValueError, "auto_white must be", setattr, strip, "auto_white", wrong)
    for true in 1, 2, 3000, "1", "True":
        strip.auto_white = true
        equal(last_frame(), bytes((175, 80, 0, 80)))


def case_a_switch_may_be_text():
    strip = Strip(board.D5, 1, pixel_order="RGBW")
    for text in "1", "true", " Yes\n", "ON", b"1":
        strip.auto_white = text
        equal(strip.auto_white, True)
    for text in "0", "false", "No", "off", "":
        strip.auto_white = strip.dither = text
        equal((strip.auto_white, strip.dither), (False, False))
    for name in "dither", "exact_timing", "background", "invert", "off_at_exit":
        raises(TypeError, name + " must be True or", Strip, board.D6, 1, **{name: "nein"})
        with Strip(board.D6, 1, **{name: "no"}) as plain:
            plain[0] = (1, 2, 3)
            equal(last_frame(), b"\2\1\3")


def case_white_mix_is_ignored_on_a_part_with_one_white():
    Strip(board.D5, 1, bpp=4, white_mix="warm")[0] = (1, 2, 3, 4)
    equal(last_frame(), b"\2\1\3\4")


def case_a_setting_that_is_stored_and_passed_on_acts_whatever_its_value_was():
    class Lamp(Strip):
        def __init__(self, name, value):
            setattr(self, name, value)
            super().__init__(board.D5, 1, pixel_order="RGBW", **{name: value})

    for name, first, later, sent in (
        ("gamma", None, 2, (64, 16, 0, 0)),
        ("balance", None, (0.5, 1, 1), (64, 64, 8, 0)),
        ("auto_white", False, True, (120, 56, 0, 8)),
        ("max_ma", None, 1, (0, 0, 0, 0)),
    ):
        with Lamp(name, first) as lamp:
            lamp[0] = (128, 64, 8)
            setattr(lamp, name, later)
            equal((name, last_frame()), (name, bytes(sent)))


def case_a_tinted_white_takes_its_share_of_the_balanced_light():
    strip = Strip(board.D5, 1, pixel_order="RGBW", auto_white=(200, 100, 50))
    strip.balance = 1, 0.5, 0.25
    strip[0] = (200, 200, 200, 0)
    equal(last_frame(), bytes((0, 0, 0, 255)))
    strip.balance = 1, 0.5, 0.25, 0.2
    equal(last_frame(), bytes((0, 0, 0, 51)))
    for wrong in (1, 2), (0, 0, 0), (1, 0.6, 0.3), (256, 0, 0), (1, 2, 3, 4), ("a", 1, 1):
        raises(ValueError, "auto_white", setattr, strip, "auto_white", wrong)
    equal(strip.auto_white, (200, 100, 50))


run(globals())
