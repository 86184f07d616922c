"""Errors stay short, and show what would steer a terminal as escapes."""

import pytest
from capture_files import frames, write_vcd
from interpreters import ROOT

from ws28xx_hal import Variant, get_variant, register_variant
from ws28xx_hal.host import Waveform, check, plan

SAMPLE = (ROOT / "tests/data/format1.toml").read_text("utf-8")
STEERING = "\u202e\u2066\u200f\u061c\x1b\x9b\r"
INPUTS = {
    "short": "a" + STEERING + "b",
    "one word": "\u202e" + "x" * 50_000,
    "many words": "\u202e" + "ab " * 20_000,
    "only steering": STEERING * 5_000,
    "many folders": "\u202e" + "a/" * 1_500,
}
each_input = pytest.mark.parametrize("text", INPUTS.values(), ids=INPUTS)


def assert_tame(message):
    assert len(message) < 1000
    assert message.replace("\n", "").isprintable()
    assert "\\u202e" in message


@pytest.mark.slow
@each_input
@pytest.mark.parametrize(
    "line",
    [
        "@",
        "parts @",
        "show @",
        "show @.toml",
        "plan @ 1",
        "plan WS2812B @",
        "plan WS2812B 1 --supply @",
        "plan WS2812B 1 --fps @",
        "plan WS2812B 1 --json=@",
        "check @",
        "check a.sr --bpp @",
        "check a.sr --variant @",
        "check a.sr --sample-rate @",
        "check a.sr --plot @",
        "check a.sr --plot @/a.png",
        "doctor --variant @",
        "doctor --pixels @",
        "install @",
        "serve 1 --max-ma @",
        "serve 1 --variant @",
        "serve 1 --pixel-order @",
        "run @",
        "run --variant @",
        "run --frames @",
    ],
)
def test_commands(ws28xx, tmp_path, monkeypatch, line, text):
    monkeypatch.chdir(tmp_path)
    done = ws28xx(*(word.replace("@", text) for word in line.split()))
    assert done.status == 2
    assert_tame(done.err[done.err.rindex("\nws28xx") :] if "usage:" in done.err else done.err)


def own_part(**fields):
    usual = {"name": "Own", "order": "RGB", "channel_ma": 1, "idle_ma": 1, "supply_v": (4, 5)}
    return Variant(**{**usual, "timing": get_variant("SK6812").timing, **fields})


@pytest.mark.slow
@each_input
@pytest.mark.parametrize(
    "call",
    [
        get_variant,
        check,
        lambda text: get_variant([text]),
        lambda text: get_variant(text + ".toml"),
        lambda text: register_variant(own_part(name=text)),
        lambda text: register_variant(own_part(order=text)),
        lambda text: own_part(timing={text: 1}),
        lambda text: plan("WS2812B", text),
        lambda text: plan("WS2812B", 1, pitch_mm=text),
        lambda text: check("a.vcd", bpp=text),
        lambda text: check("a.vcd", channel=text),
        lambda text: Waveform([(1, 1)]).to_vcd(text + "/a.vcd"),
    ],
)
def test_the_librarys_exceptions(tmp_path, monkeypatch, call, text):
    monkeypatch.chdir(tmp_path)
    write_vcd(tmp_path / "a.vcd", frames(b"abc"))
    with pytest.raises((ValueError, TypeError, OSError)) as refusal:
        call(text)
    assert_tame(str(refusal.value))


@pytest.mark.parametrize("filler", ["x" * 50_000, "ab " * 20_000], ids=["word", "words"])
@pytest.mark.parametrize(
    "line", ['"@" = 1', 'nominal_v = "@"', 'nominal_v = ["@"]', '["@"]\n["@"]', 'pins."@" = 1']
)
def test_part_files(tmp_path, line, filler):
    path = tmp_path / "\u202ereel.toml"
    path.write_text("format = 1\n" + line.replace("@", "\u202e" + filler), "utf-8")
    with pytest.raises(ValueError) as refusal:
        get_variant(path)
    assert_tame(str(refusal.value))


def test_a_name_that_changes_direction_opens_and_is_reported_as_escapes(tmp_path):
    path = tmp_path / "reel.toml"
    path.write_text(SAMPLE.replace("Garden", "\u202eגן"), "utf-8")
    report = plan(path, 10, supply_v=48)
    assert report.to_dict()["part"] == "\u202eגן Reel 2"
    assert "\u202e" not in str(report) and "\\u202eגן Reel 2" in str(report)


@pytest.mark.parametrize("option", ["channel", "bpp", "sample_hz"])
@pytest.mark.parametrize("value", [True, False])
def test_check_refuses_booleans(option, value):
    with pytest.raises(ValueError, match=f"{option} must be .* not {value}"):
        check("absent.sr", **{option: value})
