"""The preview of parts with 16 bits, two whites or a header."""

import pytest
from PIL import Image

START = "import board, copy, digitalio, neopixel, neopixel_write\nfrom ws28xx_hal import *\n"
# The white value in a pipe; and from the datasheets, mA per channel and per dark pixel.
PARTS = {
    "WS2805": ("00", 14, 0.6),
    "WS2816": ("", 7, 1),
    "UCS8903": ("", 18, 1),
    "UCS8904": ("00", 18, 1),
    "TM1814": ("00", 19, 3.5),
}


@pytest.fixture
def run(ws28xx, tmp_path):
    def script(source, *flags):
        (tmp_path / "code.py").write_text(START + source)
        return ws28xx("run", tmp_path, *flags)

    return script


@pytest.fixture
def seen(run, tmp_path):
    def first_led(source):
        assert run(source, "--gif", tmp_path / "a.gif").status == 0
        with Image.open(tmp_path / "a.gif") as gif:
            return gif.convert("RGB").getpixel((gif.height // 2,) * 2)

    return first_led


@pytest.mark.slow
@pytest.mark.parametrize("output", ["board.D5", "board.SPI()", "[board.D5, board.SPI()]"])
@pytest.mark.parametrize("part", PARTS)
def test_colours_and_current(run, part, output):
    white, channel_ma, idle_ma = PARTS[part]
    done = run(f"""strip = Strip({output}, 2, variant={part!r})
strip[:] = [(255, 51, 0), (0, 0, 204)]
print(strip.current_ma)""")
    frame, current = done.out.splitlines()
    assert (frame, done.err) == (f"#ff3300{white} #0000cc{white}", "")
    assert float(current) == pytest.approx(2 * channel_ma + 2 * idle_ma)


@pytest.mark.parametrize("flag", [False, True])
@pytest.mark.parametrize("part", PARTS)
def test_controller_gets_plain_colours(run, part, flag):
    source = f"Strip('ddp://127.0.0.1', 1, variant={part!r}).fill(0x010203)"
    assert run(source, *["--variant", part] * flag).out == f"#010203{PARTS[part][0]}\n"


@pytest.mark.parametrize("part", PARTS)
def test_demo(ws28xx, part):
    done = ws28xx("run", "--variant", part, "--frames", 1)
    assert f"\n#ff0000{PARTS[part][0]} " in done.out and not done.err


@pytest.mark.parametrize(
    ("part", "data", "shown"),
    [
        ("WS2805", "0102030405" * 4, "#01020309"),
        ("WS2816", "0101ffff0303" * 4, "#ff0103"),
        ("TM1814", "17171717e8e8e8e8" + "04010203" * 4, "#01020304"),
    ],
)
def test_bare_bytes(run, part, data, shown):
    line = "digitalio.DigitalInOut(board.D5)"
    done = run(f"neopixel_write.neopixel_write({line}, bytes.fromhex({data!r}))", "--variant", part)
    assert done.out.split() == [shown] * 4


def test_neopixel_script_cannot_light_a_part_with_a_header_and_is_told(run):
    done = run("neopixel.NeoPixel(board.D5, 4, bpp=4).fill(0xFF0000)", "--variant", "TM1814")
    assert done.out.split() == ["#00000000"] * 4 and "variant='TM1814'" in done.err


def test_white_mix_shows(seen):
    warm, half, cool = (
        seen(f"Strip(board.D5, 1, variant='WS2805', white_mix={mix}).fill((0, 0, 0, 255))")
        for mix in (0, 0.5, 1)
    )
    assert warm[0] == half[0] == 255 and warm[2] < half[2] < 255 and cool == (255, 255, 255)


def test_level_below_one_step_of_8_bits_shows(seen):
    # 255 * (0.25 / 255) ** (1 / 2.2) is 10.9.
    assert seen("Strip(board.D5, 1, variant='UCS8903', brightness=0.25).fill(1)") == (0, 0, 11)


def test_parts_own_gamma_shows(seen):
    source = "part = copy.copy(get_variant('WS2816'))\npart.pixel = {'bits': 16, 'gamma': 2.2}\n"
    assert seen(source + "Strip(board.D5, 1, variant=part).fill(0x804020)") == (128, 64, 32)
