"""Random programs run on the real ``neopixel`` and on ``Strip`` must not be told apart."""

from itertools import permutations

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ws28xx_hal import Strip

ORDERS = [order for size in (3, 4) for order in permutations(range(size))]
LEVEL = st.integers(0, 255)
BRIGHTNESS = st.one_of(st.floats(-0.5, 1.5), st.sampled_from([0, 1, 0.5, 0.5005, 0.9995]))


def colors(bpp):
    return st.one_of(
        st.integers(0, 0xFFFFFF),
        LEVEL.map(lambda level: level * 0x010101),
        LEVEL.map(lambda level: (level,) * 3),
        st.tuples(LEVEL, LEVEL, LEVEL),
        st.tuples(*[LEVEL] * bpp),
        st.lists(LEVEL, min_size=bpp, max_size=bpp),
        st.binary(min_size=3, max_size=3),
    )


@st.composite
def programs(draw):
    n = draw(st.integers(1, 9))
    order = draw(st.sampled_from(ORDERS))
    forms = [{"pixel_order": order}, {"pixel_order": "".join("RGBW"[at] for at in order)}]
    options = draw(st.sampled_from([*forms, {"bpp": len(order)}, {**forms[0], "bpp": 3}]))
    options.update(brightness=draw(BRIGHTNESS), auto_write=draw(st.booleans()))
    color = colors(len(order))
    steps = []
    for kind in draw(st.lists(st.integers(0, 7), max_size=12)):
        where = draw(st.slices(n))
        count = len(range(n)[where])
        steps.append(
            draw(
                [
                    st.tuples(st.just("__setitem__"), st.integers(-n, n - 1), color),
                    st.tuples(
                        st.just("__setitem__"),
                        st.just(where),
                        st.lists(color, min_size=count, max_size=count),
                    ),
                    st.tuples(
                        st.just("__setitem__"),
                        st.just(where),
                        st.one_of(LEVEL, st.tuples(LEVEL, LEVEL, LEVEL)),
                    ),
                    st.tuples(st.just("fill"), color),
                    st.tuples(st.just("__setattr__"), st.just("brightness"), BRIGHTNESS),
                    st.tuples(st.just("__setattr__"), st.just("auto_write"), st.booleans()),
                    st.tuples(st.sampled_from(["show", "write"])),
                    st.tuples(st.just("__getitem__"), st.just(where)),
                ][kind]
            )
        )
    return n, options, steps


def observe(kind, fake_board, pin, program):
    n, options, steps = program
    fake_board.frames.clear()
    seen = []
    with kind(pin=pin, n=n, **options) as pixels:
        seen.append(
            {
                pin: (line.direction, line.value)
                for pin, line in fake_board.digitalio.claimed.items()
            }
        )
        for method, *arguments in steps:
            result = getattr(pixels, method)(*arguments)
            seen.append((result, list(pixels), repr(pixels), pixels.brightness, pixels.auto_write))
        seen.append((pixels.n, len(pixels), pixels.bpp, pixels.byteorder, pixels.pin.on))
    return seen, list(pixels), list(fake_board.frames), dict(fake_board.digitalio.claimed)


@pytest.mark.slow
@settings(max_examples=400, suppress_health_check=list(HealthCheck))
@given(program=programs(), on_board=st.booleans())
def test_same_bytes_and_same_values(fake_board, program, on_board):
    pin = fake_board.board.NEOPIXEL if on_board else fake_board.board.D5
    expected = observe(fake_board.neopixel.NeoPixel, fake_board, pin, program)
    assert observe(Strip, fake_board, pin, program) == expected


def test_inverted_power_pin_is_driven_low(fake_board):
    board = fake_board.board
    board.NEOPIXEL_POWER_INVERTED = board.D6
    with Strip(board.NEOPIXEL, 1):
        assert fake_board.digitalio.claimed[board.D6].value is False
    assert not fake_board.digitalio.claimed


@pytest.mark.parametrize(
    ("index", "value"),
    [
        (0, (1.9, 200.5, 255.0)),
        (slice(0, 2), [(1, 2, 3)] * 5),
        (slice(0, 1), [0xFF0000] * 3),
        (True, 7),
    ],
)
def test_corners_that_neopixel_allows(fake_board, index, value):
    for kind, pin in (
        (fake_board.neopixel.NeoPixel, fake_board.board.D5),
        (Strip, fake_board.board.D6),
    ):
        kind(pin, 3)[index] = value
    theirs, ours = fake_board.frames
    assert ours == theirs != bytes(9)


def test_offers_every_public_name_of_neopixel(fake_board):
    theirs = fake_board.neopixel.NeoPixel(fake_board.board.D5, 1)
    ours = Strip(fake_board.board.D6, 1)
    assert {name for name in dir(theirs) if not name.startswith("_")} <= set(dir(ours))
