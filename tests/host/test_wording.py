"""A command names its flags, and Python's functions their arguments."""

import io
import re

import pytest
from capture_files import write_session

from ws28xx_hal.host import Waveform, plan
from ws28xx_host.cli import _parser

PYTHONS = re.compile(
    r"\b(?!bufsiz)[a-z_]+=|\bboard\.[A-Z]|\(\)| object at |auto_white|exact_timing"
)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("board", "line", "says"),
    [
        (None, "serve 1 --auto-white", "--auto-white needs a white LED: --variant SK6812-RGBW, or"),
        (None, "serve 1 --auto-white 010101 --pixel-order GRBW", "Give --auto-white a colour"),
        (None, "serve 100 --max-ma 1", "--max-ma 1 is under"),
        (None, "serve 1 --gamma 0", "--gamma must be"),
        (None, "serve 1 --gamma 2,2", "--gamma must be"),
        (None, "serve 1 --gamma x", "--gamma: give numbers"),
        (None, "serve 1 --balance 1 1 1 1", "--balance must be"),
        (None, "serve 1 --balance 1", "--balance must be"),
        (None, "serve 1 --variant WS2811_STRIP_BRG", "WS2811, with --pixel-order BRG?"),
        ("pi4", "serve 1 --output D18 --variant APA106", "--variant WS2812B, --pixel-order RGB"),
        ("pi4", "serve 1 --output D18 --variant WS2816 --exact-timing", "leave out --exact-timing"),
        ("pi4", "serve 1 --output SPI --invert", "--invert needs a line that rests high"),
        ("pi4", "serve 1 --output SPI --variant TM1814", "shifter, with --invert"),
        ("pi4", "serve 1 --output D18 --variant APA106 --invert", "MOSI without --invert"),
        ("pi4", "serve 2 --output D18 --output D18", "Output 18 is given twice"),
        ("pi4", "serve 2 --output D18:3", "Cannot share out 2 pixels"),
        ("orange", "serve 1 --output PA6", "Use --output MOSI or MOSI1"),
        ("pi4", "identify --output D18 --variant APA106", "pass --variant WS2812B\n"),
        ("pi4", "identify --output D21 --invert", "--invert needs"),
        (None, "plan WS2812B 5m", "--pitch 60/m"),
        (None, "plan WS2812B 5 --copper 0.1", "--copper needs"),
        (None, "plan WS2812B 5 --supply 5V/0A", "argument --supply: "),
        (None, "plan WS2812B 5 --supply-current 500", "argument --supply-current: "),
        (None, "plan WS2812B 5 --logic 0", "argument --logic: "),
        (None, "plan 300 WS2812B", "the part first"),
        (None, "plan WS2811_STRIP_BRG 5", "Did you mean WS2811?"),
        (None, "run --variant SK6812_STRIP_GRBW", "Did you mean SK6812-RGBW?"),
        (None, "doctor --pixels 0", "number of pixels"),
        (None, "doctor --root absent", "'absent' is not a folder"),
    ],
)
def test_a_command_names_its_flags(linux, ws28xx, board, line, says):
    if board:
        linux(board)
    done = ws28xx(*line.split(), *["--port", 0] * line.startswith("serve"))
    assert done.status == 2 and says in done.err and not PYTHONS.search(done.err)


def test_so_does_the_advice_to_use_spi(linux, ws28xx):
    linux("pi4", root=False)
    assert "pass --output SPI, which" in ws28xx("identify", "--output", "D18").err


@pytest.mark.slow
@pytest.mark.filterwarnings("always")
def test_a_warning_is_one_plain_line(linux, ws28xx, monkeypatch):
    linux("pi4")
    monkeypatch.setattr("sys.stdin", io.StringIO("none\n"))
    (line,) = ws28xx("identify", "--output", "D18", "--pixels", 4000).err.splitlines()
    assert line.startswith("ws28xx identify: On GPIO 18") and line.endswith("Give fewer --pixels")


@pytest.mark.parametrize("name", ["x max_ma=1", "board.D5", "gamma must.toml", "invert"])
def test_what_the_user_typed_is_left_alone(ws28xx, name):
    assert name in ws28xx("serve", 1, "--variant", name).err


def test_a_part_files_field_is_not_taken_for_a_flag(ws28xx, tmp_path):
    (tmp_path / "a.toml").write_text('format = 1\nsupply_v = "x"')
    assert "supply_v must" in ws28xx("plan", tmp_path / "a.toml", 1).err


@pytest.mark.parametrize(
    "name", ["brightness", "logic_v", "supply_v", "supply_ma", "fps", "pitch_mm"]
)
def test_plan_names_its_argument(name):
    with pytest.raises(ValueError, match=f"argument {name}: "):
        plan("WS2812B", 1, **{name: "x"})


def test_a_plan_asks_for_what_it_lacks_in_the_words_of_its_caller(ws28xx):
    report = plan("WS2812B", 5000)
    assert "(fps=)" in str(report) and "--" not in str(report) + str(report.to_dict())
    assert "(--fps)" in ws28xx("plan", "WS2812B", 5000).out


def test_a_file_that_cannot_be_written_is_the_only_one_named(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"a\.vcd'$"):
        Waveform([(1, 1)]).to_vcd(tmp_path / "absent" / "a.vcd")


# The flags of each release, for the commands that have gained some since.
SERVE = (
    "frames output variant pixel-order max-ma brightness gamma balance auto-white exact-timing "
    "invert matrix wiring listen port allow timeout channel"
)
RELEASED = [
    ("run", "frames gif matrix wiring dead variant"),
    ("run", "frames wait auto-input seed linux gif matrix wiring dead variant"),
    ("serve", SERVE),
    ("serve", SERVE + " protocol universe size sent-as"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("command", "flags"), RELEASED)
def test_released_abbreviations_mean_what_they_did(command, flags, capsys):
    def outcome(flag):
        try:
            return vars(_parser([command]).parse_args([command, "--" + flag, "rows"]))["wiring"]
        except SystemExit:
            return capsys.readouterr().err

    names = flags.split()
    for name in names:
        starts = (name[:end] for end in range(1, len(name)))
        shortest = next(each for each in starts if sum(n.startswith(each) for n in names) == 1)
        assert outcome(shortest) == outcome(name), shortest


def test_check_asks_for_a_sample_rate_by_its_flag(ws28xx, tmp_path):
    write_session(tmp_path / "a.sr", b"\0\1", None)
    said = ws28xx("check", tmp_path / "a.sr").err
    assert said.count("--sample-rate") == 1 and "Python" not in said and "sample_hz" not in said
