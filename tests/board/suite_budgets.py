"""The current limit over several outputs. It needs the whole library, and runs on CPython too."""

from currents import PARTS, SLACK, check_dimmed, estimate_ma
from kit import Random, equal, raises, run
from recorder import Recorder

from ws28xx_hal import Strip


def frames_of(colors, counts, **options):
    wires = [Recorder() for _ in counts]
    strip = Strip(list(zip(wires, counts)), len(colors), auto_write=False, **options)
    strip[:] = colors
    strip.show()
    frames = [wire.frame for wire in wires]
    assert abs(strip.current_ma - estimate_ma(options["variant"], b"".join(frames))) < 0.02
    return frames


def case_one_budget_for_all_or_one_for_each():
    for seed in range(100):
        random = Random(seed * 199)
        name = sorted(PARTS)[seed % len(PARTS)]
        channel_ma, idle_ma, bpp, _ = PARTS[name]
        counts = [1 + random.below(9) for _ in range(1 + random.below(4))]
        floor = (0, 128, 250)[random.below(3)]
        colors = [[floor + x for x in random.color(bpp, 256 - floor)] for _ in range(sum(counts))]
        options = {
            "variant": name,
            "brightness": (1 + random.below(10)) / 10,
            "gamma": (None, None, 2.2)[random.below(3)],
            "balance": (None, None, (1, 0.8, 0.6))[random.below(3)],
            "auto_white": bpp == 4 and seed % 2 == 0,
        }
        budgets = [n * (idle_ma + channel_ma * random.below(200) / 100) * SLACK for n in counts]
        free = frames_of(colors, counts, **options)
        limited = frames_of(colors, counts, max_ma=sum(budgets), **options)
        check_dimmed(name, b"".join(free), b"".join(limited), sum(budgets))
        for each in zip(free, frames_of(colors, counts, max_ma=budgets, **options), budgets):
            check_dimmed(name, *each)


def case_an_output_may_have_no_budget():
    frames = frames_of([0xFF0000] * 2, [1, 1], variant="WS2812B", max_ma=[None, 11])
    equal(frames, [b"\0\xff\0", b"\0\x7f\0"])


def case_wrong_budgets_and_counts_are_refused():
    strip = Strip([Recorder(), Recorder()], 4, max_ma=(50, 60))
    raises(ValueError, "2 entries", setattr, strip, "max_ma", [50])
    raises(ValueError, "under the 2 mA", setattr, strip, "max_ma", [50, 1])
    raises(TypeError, "max_ma", setattr, strip, "max_ma", [50, True])
    equal(strip.max_ma, (50, 60))
    raises(TypeError, "count", Strip, [(Recorder(), True), Recorder()], 4)


def case_invert_is_refused_where_the_line_cannot_rest_high():
    raises(ValueError, "RP2040", Strip, Recorder(), 1, invert=True)


run(globals())
