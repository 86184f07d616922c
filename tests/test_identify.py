"""The six questions, answered from what a VirtualChain shows."""

import copy
import shutil
from itertools import permutations

import interpreters
import onlooker
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ws28xx_hal import Strip, get_variant
from ws28xx_hal.host import VirtualChain
from ws28xx_hal.identify import identify
from ws28xx_host.tools.installer import install

ORDERS = ["".join(order) for letters in ("RGB", "RGBW") for order in permutations(letters)]


def chain_of(order, n, name="WS2812B"):
    part = copy.copy(get_variant(name))
    part.order = order
    return VirtualChain(part, n)


def watch(chain, most=400, instead=(), variant="WS2812B"):
    """Runs identify. Returns its result and what was lit at each question."""
    views, instead = [], dict(instead)

    def answer(question):
        views.append(chain.colors)
        given = instead.get(len(views)) or onlooker.answer(question, chain.colors)
        if not isinstance(given, str):
            raise given
        return given

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("builtins.input", answer)
        try:
            return identify(Strip(chain, most, variant=variant), "chain"), views
        finally:
            assert not any(map(any, chain.colors)), "left lit"


@pytest.mark.slow
@pytest.mark.parametrize("n", [1, 2, 20, 21, 137])
@pytest.mark.parametrize("order", ORDERS)
def test_the_printed_line_drives_the_chain(capsys, order, n):
    chain = chain_of(order, n)
    found, views = watch(chain)
    assert found and len(views) <= 6

    strip = eval(capsys.readouterr().out.splitlines()[-1], {"Strip": Strip, "chain": chain})
    color = (1, 2, 3, 4)[: len(order)]
    strip.fill(color)
    assert (len(strip), chain.colors) == (n, [color] * n)


@pytest.mark.parametrize("variant", ["WS2812B", "WS2814"])
def test_every_length_up_to_the_most_is_counted(capsys, variant):
    most = 93 if variant == "WS2812B" else 124
    for n in range(1, most + 3):
        assert watch(chain_of("WGRB", n), 124, variant=variant)[0]
        out = capsys.readouterr().out
        assert f'Strip(chain, {min(n, most)}, pixel_order="WGRB")' in out
        assert (f"ended at pixel {most}." in out) == (n >= most)


@settings(max_examples=30)
@given(st.sampled_from(ORDERS), st.integers(1, 7000), st.integers(2, 6667))
def test_patterns_are_visible_and_draw_at_most_40_ma(order, n, most):
    for colors in watch(chain_of(order, n), most)[1]:
        levels = [level for color in colors for level in color if level]
        assert sum(levels) / 255 * 20 <= 40 and all(5 <= level <= 32 for level in levels)


def test_neighbours_differ_and_every_fifth_is_red():
    for colors in watch(chain_of("BWRG", 300))[1][4:]:
        lit = [onlooker.answer("", [color]) for color in colors if any(color)]
        assert len(lit) >= 15 and all(one != other for one, other in zip(lit, lit[1:]))
        assert [at for at, name in enumerate(lit, 1) if name == "red"][:3] == [5, 10, 15]


@pytest.mark.parametrize(
    ("instead", "reason"),
    [
        ({1: "none"}, "byte 1 lit nothing"),
        ({2: "other"}, "byte 2 showed no plain colour"),
        ({3: "green"}, "byte 3 repeated a colour"),
        ({4: "blue"}, "byte 4 repeated a colour"),
        ({1: "white", 4: "none"}, "byte 4 lit nothing"),
        ({1: "white", 4: "white"}, "byte 4 repeated a colour"),
        ({4: "none"}, "count disagrees"),
        ({5: "1", 6: "1"}, "count disagrees"),
        *[({5: count}, "count disagrees") for count in ("0", "21", "2", "4")],
    ],
)
def test_answers_that_fit_no_strip_give_the_reason(capsys, instead, reason):
    assert not watch(chain_of("GRB", 50), instead=instead)[0]
    out = capsys.readouterr().out
    assert reason in out and "Strip(" not in out


def test_a_part_with_white_is_not_printed_for_a_strip_without(capsys):
    assert not watch(chain_of("GRB", 5), variant="SK6812-RGBW")[0]
    assert "SK6812-RGBW has a white LED" in capsys.readouterr().out


@pytest.mark.parametrize("name", ["WS2816", "UCS8903", "UCS8904"])
def test_answers_that_point_to_16_bits(capsys, name):
    assert not watch(VirtualChain(name, 50))[0]
    assert "6 or 8 bytes per pixel" in capsys.readouterr().out


@pytest.mark.parametrize("n", [2, 30, 50, 144])
def test_two_whites_show_in_the_last_pattern(capsys, n):
    found, views = watch(VirtualChain("WS2805", n), instead={6: "white"})
    assert any(color[3] for color in views[5]) and not found
    out = capsys.readouterr().out
    assert "If any is white" in out and "5 bytes per pixel" in out


def test_a_part_with_a_header_stays_dark_and_is_named(capsys):
    assert not watch(VirtualChain("TM1814", 50))[0]
    assert "TM1814 must be named" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "order"),
    [("WS2805", "GRBW"), ("WS2816", "GRB"), ("UCS8904", "RGBW"), ("TM1814", "WRGB")],
)
def test_a_part_with_other_pixels_as_the_variant(capsys, name, order):
    assert watch(chain_of(order, 47, name), variant=name)[0]
    assert capsys.readouterr().out.endswith(f'Strip(chain, 47, pixel_order="{order}")\n')


def test_an_answer_that_is_not_understood_is_asked_for_again(capsys):
    typed = [" ", "grün", " G", "RED ", "bl", "g", "-1", "²", "2.5", "9" * 5000, " 1 ", "08"]
    assert watch(chain_of("GRB", 8), instead=enumerate(typed, 1))[0]
    out = capsys.readouterr().out
    assert (out.count("1/6"), out.count("5/6")) == (3, 5) and 'chain, 8, pixel_order="GRB"' in out
    assert (out.count("one of those words"), out.count("in digits")) == (2, 4)


@pytest.mark.parametrize(
    ("order", "spellings"),
    [
        ("GRB", ["gren", "green.", "'Green'", "grn", "GREEN!\r"]),
        ("WRGB", ["warm white", "cool-white", "warm", "wite"]),
    ],
)
def test_plain_answers_are_taken(order, spellings):
    for typed in spellings:
        found, views = watch(chain_of(order, 8), instead={1: typed, 6: "8."})
        assert found and len(views) == 6, typed


@pytest.mark.parametrize("typed", ["off", "nothing", "no", "dark", "n"])
def test_words_for_none(capsys, typed):
    assert not watch(chain_of("GRB", 8), instead={1: typed})[0]
    assert "byte 1 lit nothing" in capsys.readouterr().out


@pytest.mark.parametrize("typed", ["grey", "black", "not red", "blue green", "yellow", "back"])
def test_an_unclear_answer_is_not_guessed_at(capsys, typed):
    assert len(watch(chain_of("GRB", 8), instead={1: typed})[1]) == 7
    assert "one of those words" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("instead", "patterns"),
    [
        ({1: "red", 2: "back"}, [0, 1, 0, 1, 2, 3, 4, 5]),
        ({4: "white", 5: "back"}, [0, 1, 2, 3, None, 3, 4, 5]),
        ({5: "2", 6: "undo", 7: "Back"}, [0, 1, 2, 3, 4, None, 4, 3, 4, 5]),
    ],
)
def test_an_answer_can_be_taken_back(capsys, instead, patterns):
    usual = watch(chain_of("GRB", 50))[1]
    views = watch(chain_of("GRB", 50), instead=instead)[1]
    assert capsys.readouterr().out.endswith('Strip(chain, 50, pixel_order="GRB")\n')
    assert len(views) == len(patterns)
    assert all(view == usual[at] for view, at in zip(views, patterns) if at is not None)


@pytest.mark.parametrize("error", [KeyboardInterrupt, EOFError])
@pytest.mark.parametrize("question", range(1, 7))
def test_dark_after_an_interruption(error, question):
    with pytest.raises(error):
        watch(chain_of("GRB", 50), instead={question: error})


EXAMPLE_RUNNER = """
import builtins, neopixel_write, onlooker
frames = neopixel_write.frames
builtins.input = lambda text: onlooker.answer(text, onlooker.shown(frames[-1], "WRGB", 77))
exec(open("../code.py").read())
print("lit", any(frames[-1]))
"""


@pytest.mark.slow
@pytest.mark.parametrize("board", ["PICO", "TRINKET"])
def test_the_example_as_code_py(board_python, tmp_path, board):
    drive = interpreters.make_drive(tmp_path, getattr(interpreters, board))
    install(drive, example="identify")
    lib = drive / "lib"
    interpreters.add_adafruit_libraries(lib)
    shutil.copy(onlooker.__file__, lib)
    done = interpreters.run(board_python, lib, "-c", EXAMPLE_RUNNER)
    assert done.stdout.endswith('Strip(board.D5, 77, pixel_order="WRGB")\nlit False\n'), done.stderr
