"""Dither, and the parts with other pixels. It needs the whole library, and runs on CPython too."""

from kit import Random, equal, raises, run
from recorder import Recorder

from ws28xx_hal import Strip, Variant, get_variant

WARM = 255, 160, 80
# TM1814's sheet: (mA - 6.5) * 2 for each of four channels, here 18 mA, and then the complements.
HEADER = b"\x17\x17\x17\x17\xe8\xe8\xe8\xe8"


def frames_of(colors, count=1, **options):
    wire = Recorder()
    strip = Strip(wire, len(colors), auto_write=False, **options)
    strip[:] = colors
    frames = []
    for _ in range(count):
        strip.show()
        frames.append(wire.frame)
    return frames


def means_of(colors, **options):
    frames = frames_of(colors, 64, dither=True, **options)
    return [sum(frame[at] for frame in frames) / 64 for at in range(len(frames[0]))]


def words_of(colors, **options):
    (frame,) = frames_of(colors, **options)
    return [frame[at] << 8 | frame[at + 1] for at in range(0, len(frame), 2)]


def case_the_mean_is_the_exact_value():
    colors = [(value, value, value) for value in range(256)]
    for gamma, balance, brightness in (
        (2.2, (1, 1, 1), 0.05),
        (2.2, (1, 0.42, 0.1), 1),
        (None, (0.9, 0.8, 0.7), 0.013),
        (0.45, (1, 1, 1), 0.97),
        (1 / 2.4, (1, 1, 1), 1),
        (1.2233, (1, 1, 1), 1),
        (10, (0.33, 1, 0.77), 0.61),
    ):
        options = {"gamma": gamma, "balance": balance, "brightness": brightness}
        means = means_of(colors, pixel_order="RGB", **options)
        for at, mean in enumerate(means):
            exact = 255 * (at // 3 / 255) ** (gamma or 1) * balance[at % 3] * brightness
            assert abs(mean - exact) <= 0.15, (options, at, mean, exact)
        equal(means[:3], [0, 0, 0])


def case_the_dim_fade_has_90_levels():
    means = means_of([(value, 0, 0) for value in range(256)], brightness=0.05, gamma=2.2)
    assert len(set(means)) >= 90


def case_neighbours_are_out_of_phase():
    for eighths in range(1, 8):
        frames = frames_of([(eighths, 0, 0)] * 16, 8, dither=True, brightness=0.125)
        equal([sum(frame) for frame in frames], [2 * eighths] * 8)
    # Half a step is carried by every second pixel, in every second frame.
    first, second = frames_of([(4, 0, 0)] * 4, 2, dither=True, brightness=0.125)
    equal(sorted([[first[1], first[4]], [second[1], second[4]]]), [[0, 1], [1, 0]])


def case_the_limit_holds_for_every_dithered_frame():
    random = Random(11)
    for turn in range(30):
        n = 1 + random.below(9)
        colors = [random.color(3) if turn % 2 else (255, 255, 255) for _ in range(n)]
        brightness = (1 + random.below(30)) / 100
        # Every second budget is just what full white draws without dither.
        load = n * 3 * int(255 * brightness) * (1 if turn % 2 == 0 else 0.3) + 0.5
        options = {"brightness": brightness, "max_ma": n + load / 255 * 20}
        for frame in frames_of(colors, 8, dither=True, **options):
            assert 0.4 * min(load, sum(map(sum, colors)) * brightness) - 3 * n <= sum(frame) <= load


def case_dither_keeps_the_fraction_through_the_move_to_white():
    options = {"pixel_order": "RGBW", "gamma": 2, "brightness": 0.02}
    red, green, blue = [255 * (value / 255) ** 2 * 0.02 for value in (200, 150, 100)]
    means = means_of([(200, 150, 100)], auto_white=True, balance=(1, 1, 1, 0.5), **options)
    for mean, exact in zip(means, (red - blue, green - blue, 0, blue / 2)):
        assert abs(mean - exact) <= 0.15
    means = means_of([WARM], auto_white=WARM, **options)
    assert means[:3] == [0, 0, 0] and abs(means[3] - 5.1) <= 0.15
    amber = 255, 120, 2  # Its blue is less than the finest fraction.
    means = means_of([amber, (0, 0, 0)], auto_white=amber, **options)
    assert abs(means.pop(3) - 5.1) <= 0.15 and not any(means)


def case_a_tinted_white_corrects_a_grey_in_16_bits_too():
    for options in {"variant": "UCS8904"}, {"bpp": 4, "dither": True}:
        grey = frames_of([(90, 90, 90)], auto_white=WARM, **options)
        equal(grey, frames_of([(90, 90, 90, 0)], auto_white=WARM, **options))


def case_dither_can_be_switched():
    wire = Recorder()
    strip = Strip(wire, 2, brightness=0.5)
    strip.fill((1, 0, 0))
    equal((strip.dither, sum(wire.frame)), (False, 0))
    strip.dither = True
    equal((strip.dither, sum(wire.frame)), (True, 1))
    strip.dither = False
    equal(sum(wire.frame), 0)


def case_layouts_are_those_of_neopixelbus():
    for name, color, frame in (
        ("WS2816", (0x12, 0x34, 0xFF), b"\x34\x34\x12\x12\xff\xff"),
        ("UCS8903", (0x12, 0x34, 0x56), b"\x12\x12\x34\x34\x56\x56"),
        ("UCS8904", (1, 2, 3, 4), b"\1\1\2\2\3\3\4\4"),
        ("WS2805", (1, 2, 3, 200), b"\1\2\3\x64\x64"),
    ):
        equal(frames_of([color] * 2, variant=name), [frame * 2])
    for invert in False, True:
        frames = frames_of([(1, 2, 3, 4)] * 2, variant="TM1814", invert=invert)
        equal(frames, [HEADER + b"\4\1\2\3" * 2])


def case_each_wire_has_its_own_header_and_the_dark_frame_keeps_it():
    first, second = Recorder(), Recorder()
    strip = Strip([(first, 1), second], 3, variant="TM1814", max_ma=[None, 26])
    strip[:] = [(1, 2, 3, 4), (255, 0, 0, 0), (0, 0, 255, 0)]
    # 3.5 mA idle each, and half of 19 mA each.
    equal((first.frame, second.frame), (HEADER + b"\4\1\2\3", HEADER + b"\0\x7f\0\0\0\0\0\x7f"))
    strip.deinit()
    equal((first.frame, second.frame), (HEADER + bytes(4), HEADER + bytes(8)))


def case_16_bits_are_worked_out_in_16_bits():
    colors = [(value, value, value) for value in range(256)]
    words = words_of(colors, variant="UCS8903", gamma=2.2, brightness=0.05, balance=(1, 0.5, 0.1))
    for at, word in enumerate(words):
        assert abs(word - 65535 * (at // 3 / 255) ** 2.2 * 0.05 * (1, 0.5, 0.1)[at % 3]) <= 1.5
    assert len({words[at] for at in range(0, 768, 3)}) >= 230
    equal(words_of([(255, 0, 255)], variant="UCS8903", gamma=2.2), [65535, 0, 65535])
    equal(words_of([WARM], variant="UCS8904", gamma=2.2, auto_white=WARM), [0, 0, 0, 65535])


def case_the_limit_holds_on_16_bits():
    random, wire = Random(5), Recorder()
    strip = Strip(wire, 9, variant="UCS8903", auto_write=False)
    for _ in range(20):
        strip.max_ma = 40 + random.below(60)
        strip[:] = [(255, random.below(256), 128 + random.below(128)) for _ in range(9)]
        strip.show()
        words = [wire.frame[at] << 8 | wire.frame[at + 1] for at in range(0, 54, 2)]
        drawn = 9 * 1 + sum(words) / 65535 * 18
        assert 0.93 * strip.max_ma <= drawn <= strip.max_ma and abs(strip.current_ma - drawn) < 0.01


def case_white_mix_shares_white_and_the_limit_counts_both():
    wire = Recorder()
    strip = Strip(wire, 1, variant="WS2805", white_mix=0)
    strip[0] = (0, 0, 0, 200)
    equal(wire.frame, bytes((0, 0, 0, 200, 0)))
    for mix, warm, cool in (1, 0, 200), (0.25, 150, 50):
        strip.white_mix = mix
        equal(wire.frame, bytes((0, 0, 0, warm, cool)))
    for wrong in -0.1, 2, True, "warm", None:
        raises(ValueError, "white_mix", setattr, strip, "white_mix", wrong)
    strip[0] = (0, 0, 0, 255)
    strip.max_ma = 7.6  # 0.6 mA idle and half of 14 mA.
    equal((strip.white_mix, sum(wire.frame)), (0.25, 127))


def case_two_whites_keep_their_mix_when_dithered():
    for mix in 0.5, 0.25, 0.7:
        means = means_of(
            [(0, 0, 0, value) for value in range(0, 80, 3)],
            variant="WS2805",
            brightness=0.05,
            white_mix=mix,
        )
        for pixel in range(len(means) // 5):
            warm, cool, exact = means[5 * pixel + 3], means[5 * pixel + 4], pixel * 3 * 0.05
            assert abs(warm + cool - exact) <= 0.15 and abs(cool - mix * exact) <= 0.3


def case_a_users_part_may_have_all_of_it():
    def part(**pixel):
        timing = get_variant("WS2816").timing
        return Variant(
            "Mine",
            order="GWRB",
            timing=timing,
            channel_ma=9,
            idle_ma=1,
            supply_v=(4, 5),
            pixel=pixel,
        )

    mine = part(bits=16, whites="CW", header=[7])
    frame = b"\7" + b"\2\2" + b"\x40\0\xbf\xff" + b"\1\1\3\3"  # A quarter of 65535 is cool.
    equal(frames_of([(1, 2, 3, 255)], variant=mine, white_mix=0.25), [frame])
    equal(get_variant(part(bits=8, inverted=False)).pixel, {})
    for wrong in {"bits": 12}, {"whites": "WW"}, {"header": [256]}, {"gamma": 0.5}, {"width": 1}:
        raises(ValueError, list(wrong)[0], get_variant, part(**wrong))


run(globals())
