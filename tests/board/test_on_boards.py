"""The board suites, on the trees that users really put on a drive."""

import re
import shutil
import sys

import interpreters
import pytest
from interpreters import BOARD_TESTS, PICO, ROOT, TRINKET

from ws28xx_host.tools.installer import install

ON_EVERY_PLATFORM = "shaping", "white", "deep", "frame_math", "budgets", "draw", "matrix"


def lay_out(tree, folder):
    drive = interpreters.make_drive(folder, TRINKET if "samd21" in tree else PICO)
    (drive / "code.py").write_text("from ws28xx_hal import draw")
    if "dragged" in tree:
        shutil.copytree(ROOT / "ws28xx_hal", drive / "lib" / "ws28xx_hal")
    else:
        install(drive, **({"parts": ["WS2812B"], "minimal": True} if tree == "minimal" else {}))
    interpreters.add_adafruit_libraries(drive / "lib")
    return drive / "lib"


def assert_passes(interpreter, lib, suite):
    script = BOARD_TESTS / f"suite_{suite}.py"
    done = interpreters.run(interpreter, lib, script)
    assert done.returncode == 0, done.stdout + done.stderr
    cases = re.findall("^def case_", script.read_text(), re.MULTILINE)
    assert done.stdout.endswith(f"passed {len(cases)}\n")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tree", "suite"),
    [
        (tree, suite)
        for tree in ("installed", "dragged")
        for suite in (*ON_EVERY_PLATFORM, "strip", "outputs")
    ]
    + [("minimal", suite) for suite in ("strip", "shaping", "white")]
    + [
        (tree, suite)
        for tree in ("samd21", "dragged to a samd21")
        for suite in ("strip", "shaping", "draw")
    ],
)
def test_board_suite(board_python, tmp_path, tree, suite):
    assert_passes(board_python, lay_out(tree, tmp_path), suite)


@pytest.mark.slow
@pytest.mark.parametrize("suite", ON_EVERY_PLATFORM)
def test_suite_on_cpython(suite):
    assert_passes(sys.executable, ROOT, suite)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tree", "call"),
    [
        ("minimal", "Strip([board.D5, board.D6], 2)"),
        ("minimal", "Strip(board.D5, 2, dither=True)"),
        ("minimal", "Strip(board.D5, 2, exact_timing=True)"),
        ("samd21", "Strip(board.D5, 2).timing_report()"),
        ("samd21", "Variant('Mine', order='RGB')"),
    ],
)
def test_minimal_install_says_how_to_get_the_rest(board_python, tmp_path, tree, call):
    program = "import board, ws28xx_hal; ws28xx_hal." + call
    done = interpreters.run(board_python, lay_out(tree, tmp_path), "-c", program)
    assert "ws28xx install --no-minimal" in done.stdout + done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("tree", ["installed", "minimal", "samd21"])
def test_replace_neopixel_passes_its_options_on(board_python, tmp_path, tree):
    program = """import board, neopixel_write, ws28xx_hal
ws28xx_hal.replace_neopixel(max_ma=11, pixel_order="RGB")
import neopixel
neopixel.NeoPixel(pin=board.D5, n=1).fill((255, 0, 0))
print(list(neopixel_write.frames[0]))"""
    done = interpreters.run(board_python, lay_out(tree, tmp_path), "-c", program)
    assert done.stdout == "[127, 0, 0]\n", done.stdout + done.stderr  # 1 mA and half of 20 mA.


ATTEMPTS = """import board, neopixel_write
from ws28xx_hal import Strip, get_variant
for text in {!r}:
    try:
        with eval("Strip(board.D5, %s)" % text) as strip:
            strip.fill((200, 120, 51))
            settings = strip.gamma, strip.max_ma, strip.balance, strip.dither, strip.white_mix
            print(neopixel_write.frames[-1], settings, "%.3f" % strip.current_ma)
    except (TypeError, ValueError) as error:
        print(type(error).__name__, error)
"""


@pytest.mark.slow
def test_the_samd21s_edition_gives_the_full_strips_bytes_and_errors(board_python, tmp_path):
    calls = ["0", "2.5", "True", "100001", "2, pin=board.D6", "2, variant=3", "2, variant='WS2821'"]
    for option, values in {
        "bpp": "0 3 4 5",
        "pixel_order": "'RGB' 'GRBW' (2,1,0) 'RGG' ''",
        "gamma": "0 2 2.2 11 True '2' (1,2,3) (1,2) [2,2,2]",
        "max_ma": "1 2 30 30.5 1e9 True '1A' float('nan')",
        "white_mix": "0 1 2 None 'warm'",
        "dither": "False None",
        "variant": "'ws2815' 'SK6812-RGBW' 'GS8208' 'SK6812' get_variant('WS2811')",
    }.items():
        calls += [f"2, {option}={value}" for value in values.split()]
    calls += [f"3, variant={name!r}, max_ma=25, gamma=2" for name in ("WS2815", "SK6812-RGBW")]
    full, small = [
        interpreters.run(board_python, lay_out(tree, tmp_path / tree), "-c", ATTEMPTS.format(calls))
        for tree in ("installed", "samd21")
    ]
    lines = small.stdout.splitlines()
    assert len(lines) == len(calls), small.stdout + small.stderr
    assert dict(zip(calls, lines)) == dict(zip(calls, full.stdout.splitlines()))


def test_a_samd21_drives_lists_and_a_programs_own_transport(board_python, tmp_path):
    program = """import board, digitalio, neopixel_write
from ws28xx_hal import Strip
from recorder import Recorder
own = Recorder(lambda frame: print(list(frame)))
with Strip([board.D5, (own, 2)], 3, max_ma=33, auto_write=False) as strip:
    strip[:] = [(255, 0, 0), (0, 255, 0), (0, 0, 255)]
    strip.show()
for output, part in ([board.D5, board.D6, board.D5], "SK6812"), (board.D5, "WS2805"), (1, "SK6812"):
    try:
        Strip(output, 3, variant=part)
    except ValueError as error:
        print(str(error)[:19])
print(list(neopixel_write.frames[0]), digitalio.claimed)"""
    done = interpreters.run(board_python, lay_out("samd21", tmp_path), "-c", program)
    assert done.stdout.splitlines() == [
        "[127, 0, 0, 0, 0, 127]",  # 3 mA and half of 60 mA.
        "[0, 0, 0, 0, 0, 0]",
        "board.D5 is in the ",
        "A SAMD21 has no RAM",
        "A SAMD21 has no RAM",
        "[0, 127, 0] {}",
    ], done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("setting", ["balance=(1, 1, 0.5)", "dither=True", "auto_white=True"])
def test_a_samd21_says_what_it_has_no_ram_for(board_python, tmp_path, setting):
    for call in f"Strip(board.D5, 2, {setting})", f"Strip(board.D5, 2).{setting}":
        done = interpreters.run(
            board_python,
            lay_out("samd21", tmp_path),
            "-c",
            "import board, ws28xx_hal; ws28xx_hal." + call,
        )
        assert "no RAM for " + setting.split("=")[0] in done.stdout + done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("tree", ["dragged", "dragged to a samd21"])
@pytest.mark.parametrize("modules_only", [False, True])
def test_every_part_has_a_computers_figures(board_python, tmp_path, tree, modules_only):
    program = """import ws28xx_hal as hal
for part in map(hal.get_variant, hal.variant_names()):
    print(part.name, isinstance(part, hal.Variant), part.order, part.series, part.dual_data)
    print("%g %g" % (part.channel_ma, part.idle_ma), tuple(part.timing), "%g %g" % part.supply_v)
    print(sorted(part.pins.items()), sorted(part.pixel.items()))"""
    lib = lay_out(tree, tmp_path)
    if modules_only:  # As when the library is frozen into the firmware.
        (lib / "ws28xx_hal/registry/table.txt").unlink()
    here = interpreters.run(sys.executable, ROOT, "-c", program).stdout
    assert interpreters.run(board_python, lib, "-c", program).stdout == here != ""


@pytest.mark.slow
def test_an_installed_identify_takes_its_keywords(board_python, tmp_path):
    program = """import board, builtins
from ws28xx_hal import Strip
from ws28xx_hal.identify import identify
builtins.input = lambda question: "nothing"
print(identify(strip=Strip(board.D5, 9), output="board.D5", options=""))"""
    done = interpreters.run(board_python, lay_out("installed", tmp_path), "-c", program)
    assert done.stdout.endswith("False\n"), done.stdout + done.stderr


def test_two_parts_of_one_name_are_not_installed(tmp_path):
    mine = tmp_path / "mine.toml"
    mine.write_text(
        (ROOT / "tests/data/format1.toml").read_text().replace("Garden Reel 2", "WS2811")
    )
    drive = interpreters.make_drive(tmp_path / "drive")
    with pytest.raises(ValueError, match="Two different parts"):
        install(drive, parts=[str(mine), "ws2811"])
    assert not (drive / "lib").exists()
    assert install(drive, parts=[str(mine), str(mine)]).parts == ["WS2811"]


@pytest.mark.slow
@pytest.mark.parametrize("tree", ["installed", "dragged"])
def test_dither_gives_a_computers_bytes(board_python, tmp_path, tree):
    script = BOARD_TESTS / "dithered.py"
    here = interpreters.run(sys.executable, ROOT, script).stdout
    there = interpreters.run(board_python, lay_out(tree, tmp_path), script).stdout
    assert there == here and len(set(here.split())) == 6


def test_every_file_compiles_as_a_bundle_build_needs(board_python):
    program = """import sys
for file in sys.argv[1:]:
    compile(open(file).read(), file, "exec")"""
    done = interpreters.run(board_python, ROOT, "-c", program, *ROOT.glob("ws28xx_hal/**/*.py"))
    assert done.returncode == 0, done.stdout + done.stderr
