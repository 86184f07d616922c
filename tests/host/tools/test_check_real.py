"""Captures of real strips from sigrok-dumps, and sigrok-cli as a second opinion."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from capture_files import frames, write_sr

from ws28xx_hal.host import check

CAPTURES = Path(__file__).resolve().parents[4] / "shared" / "captures"
RING_24MHZ = "ws2812b_neopixel24_24mhz.sr"
RING_4MHZ = "ws2812b_neopixel24_4mhz_snippet.sr"
FOUR_STRIPS = "ws281x_4ch_5mhz_snippet.sr"
RGBW = "ws281x_RGBW_4MHz_snippet.sr"


def real(name):
    if not (CAPTURES / name).exists():
        pytest.skip(f"{name} from sigrok-dumps is not in ../shared/captures")
    return CAPTURES / name


def sigrok(*arguments):
    if not shutil.which("sigrok-cli"):
        pytest.skip("sigrok-cli is not installed")
    command = ["sigrok-cli", *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=60).stdout


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "channel", "count", "pixels", "start"),
    [
        (RING_24MHZ, "DATA_IN", 857, 24, ["#001700", "#002300", "#003200"]),
        (RING_4MHZ, "DATA_IN", 6, 24, ["#000000"] * 6 + ["#000101", "#000303"]),
        # Two thirds of its highs are 600 or 800 ns. sigrok's decoder drops the 600 ns ones.
        (FOUR_STRIPS, "UNI1", 2, 255, ["#ffff00"] * 255),
        (RGBW, "D0", 4, 4, ["#00000000", "#003f0000", "#007f0000", "#00ff0000"]),
    ],
)
def test_content(name, channel, count, pixels, start):
    result = check(real(name)).to_dict()
    assert (result["channel"], result["frames"], result["pixels"]) == (channel, count, pixels)
    assert result["first_frame"][: len(start)] == start


@pytest.mark.slow
def test_a_one_with_a_short_low_fails_a_part_that_wants_580_ns():
    report = check(real(RING_24MHZ), variant="WS2812B-4020")
    assert [finding["rule"] for finding in report.to_dict()["findings"]] == ["T1L"]
    assert not report.ok
    assert "292-333 ns" in str(report)
    assert "792-833 ns" in str(report)


@pytest.mark.slow
@pytest.mark.parametrize(("channel", "rule"), [(None, "clock"), ("UNI1", "clocked data")])
def test_a_ws2801_is_not_taken_for_black_frames(channel, rule):
    result = check(real("ws2801_2ch_5mhz.sr"), channel=channel).to_dict()
    assert (result["verdict"], result["frames"]) == ("fail", 0)
    assert {finding["rule"] for finding in result["findings"]} == {rule}


def test_4_mhz_cannot_judge_the_part_on_the_ring():
    assert check(real(RING_4MHZ), variant="WS2812B").to_dict()["verdict"] == "cannot tell"


@pytest.mark.slow
@pytest.mark.parametrize("name", [RING_4MHZ, FOUR_STRIPS, RGBW])
@pytest.mark.parametrize("export", ["vcd", "csv", "csv:time=true:dedup=true:label=channel"])
def test_sigrok_exports_read_as_the_session_does(tmp_path, name, export):
    (tmp_path / "export").write_text(sigrok("-i", real(name), "-O", export))
    assert check(tmp_path / "export").to_dict() == check(real(name)).to_dict()


@pytest.mark.slow
@pytest.mark.parametrize("name", [RING_4MHZ, FOUR_STRIPS, RGBW])
def test_the_sample_rate_shows_without_sigroks_comment(tmp_path, name):
    text = re.sub(r"Acquisition with .*", "", sigrok("-i", real(name), "-O", "vcd"))
    (tmp_path / "bare.vcd").write_text(text)
    assert check(tmp_path / "bare.vcd").to_dict() == check(real(name)).to_dict()


@pytest.mark.parametrize("export", ["vcd", "csv:time=true"])
def test_sigrok_exports_at_a_rate_with_no_whole_period(tmp_path, export):
    session = write_sr(tmp_path / "a.sr", frames(b"\x12\x34\x56"), 24e6)
    (tmp_path / "export").write_text(sigrok("-i", session, "-O", export))
    assert check(tmp_path / "export").to_dict() == check(session).to_dict()


def test_colours_agree_with_sigroks_decoder(tmp_path):
    signal = frames(bytes(range(3, 255, 4)), 1, timing=((350, 900), (850, 400)))
    session = write_sr(tmp_path / "a.sr", signal, 24e6)
    decoded = sigrok("-i", session, "-P", "rgb_led_ws281x:din=D0", "-A", "rgb_led_ws281x=rgb")
    theirs = re.findall(r"#[0-9a-f]{6}", decoded)
    assert len(theirs) == 21
    assert check(session).to_dict()["first_frame"] == theirs
