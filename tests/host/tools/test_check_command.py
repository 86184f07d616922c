"""The command: exit codes, text, JSON, progress and the plot."""

import json
import sys

import pytest
from capture_files import PART, frames, paused, write_sr, write_vcd

from ws28xx_hal.host import Waveform, check
from ws28xx_hal.host.cli import main

DATA = b"\x11\x22\x33"
SHORT_LOW = ((300, 900), (800, 400))


@pytest.fixture
def good(tmp_path):
    return str(write_sr(tmp_path / "good.sr", frames(DATA)))


@pytest.mark.parametrize(
    ("signal", "hz", "status", "last_words"),
    [
        (frames(DATA), 50e6, 0, "Pass:"),
        (frames(DATA), 5e6, 0, "Cannot tell:"),
        (frames(DATA), 1e6, 0, "Cannot tell:"),
        (frames(DATA, timing=SHORT_LOW), 50e6, 1, "often still works"),
        (frames(DATA) + paused(DATA, 9, 300_000), 50e6, 1, "show these frames wrongly"),
    ],
)
def test_status_and_text(tmp_path, capsys, signal, hz, status, last_words):
    path = write_sr(tmp_path / "a.sr", signal, hz)
    assert main(["check", str(path), "--variant", PART]) == status
    text, errors = capsys.readouterr()
    assert last_words in text.split("\n\n")[-1].replace("\n ", "")
    assert max(map(len, (text + str(check(path))).splitlines())) < 100
    assert errors == ""


def test_json(good, capsys):
    options = ["--channel", "D0", "--bpp", "3", "--sample-rate", "50MHz", "--json"]
    assert main(["check", good, "--variant", PART, *options]) == 0
    assert json.loads(capsys.readouterr().out) == {
        "verdict": "pass",
        "channel": "D0",
        "resolution_ns": 20.0,
        "frames": 2,
        "pixels": 1,
        "first_frame": ["#221133"],
        "parts": {PART: "pass"},
        "findings": [],
        "notes": [],
    }


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--channel", "D9"], "no channel 'D9'"),
        (["--variant", "WS9999"], "WS9999"),
        (["--sample-rate", "24"], "MHz"),
        (["--plot", "picture.doc"], ".png"),
        (["--plot", "no/such/folder.png"], "folder does not exist"),
    ],
)
def test_bad_usage(good, capsys, options, words):
    assert main(["check", good, *options]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize("rate", [float("inf"), float("nan")])
def test_a_rate_that_is_no_number_is_not_called_too_low(good, rate):
    with pytest.raises(ValueError, match=f"sample_hz must be a number such as 24e6, not {rate}"):
        check(good, sample_hz=rate)


@pytest.mark.parametrize("timing", [((320, 960), (640, 640)), ((250, 1000), (750, 750))])
def test_an_exported_waveform_is_exact_whatever_its_clock(tmp_path, timing):
    Waveform(frames(DATA, 1, timing)[1:]).to_vcd(tmp_path / "a.vcd")
    result = check(tmp_path / "a.vcd", variant="WS2813B-Mini").to_dict()
    assert (result["verdict"], result["first_frame"]) == ("pass", ["#221133"])


def test_progress_shows_on_a_terminal_and_is_wiped(good, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["check", good, "--json"])
    text, errors = capsys.readouterr()
    assert "100%" in errors
    assert errors.endswith(" \r")
    assert json.loads(text)["frames"] == 2


def test_a_name_from_the_file_cannot_steer_the_terminal(tmp_path):
    name = "\x1b[2J\u202e" + "x" * 300
    report = check(write_vcd(tmp_path / "a.vcd", frames(DATA), name=name))
    assert "\\x1b[2J\\u202e" in str(report)
    assert str(report).replace("\n", "").isprintable()
    assert report.to_dict()["channel"] == name


@pytest.mark.slow
@pytest.mark.parametrize("variant", [PART, None])
def test_the_plot_shows_windows_and_keeps_names_as_text(tmp_path, variant):
    matplotlib = pytest.importorskip("matplotlib")
    path = write_vcd(tmp_path / "a.vcd", frames(DATA), name=r"<b>$\broken$")
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        check(path, variant=variant, plot=tmp_path / "a.svg")
    picture = (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert r"&lt;b&gt;$\broken$" in picture
    assert PART + ": pass" in picture


def test_a_missing_matplotlib_is_named_before_the_file_is_read(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        check(tmp_path / "absent.sr", plot=tmp_path / "a.png")
