"""Parts with 16 bits per channel, two whites, or a header and an inverted line.

The bytes follow each part's datasheet, and the pulses lie well inside its limits.
"""

import pytest
from capture_files import frames, inverted, paused, write_sr

from ws28xx_hal.host import check

PULSES = ((290, 975), (660, 605))
UCS_PULSES = ((400, 950), (850, 500))
TM_PULSES = ((360, 890), (720, 530))
HEADER = bytes.fromhex("17171717 e8e8e8e8")  # 18 mA on each channel, and the same inverted.
TM_PIXELS = bytes.fromhex("04010203 ff000080")


@pytest.fixture
def run(tmp_path):
    def run(signal, hz=100e6, **options):
        report = check(write_sr(tmp_path / "a.sr", signal, hz), **options)
        return dict(report.to_dict(), text=" ".join(str(report).split()))

    return run


def failed(result, part):
    findings = [each for each in result["findings"] if each["part"] == part]
    return [each["rule"] for each in findings if each["verdict"] == "fail"]


def tm1814(data):
    return inverted(frames(data, 2, TM_PULSES))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("part", "pulses", "wire", "color", "kind"),
    [
        ("WS2805", PULSES, "0102030405", "#0102030405", "RGBWW"),
        ("WS2816", PULSES, "3456 1234 5678", "#123434565678", "16-bit RGB"),
        ("UCS8903", UCS_PULSES, "1234 3456 5678", "#123434565678", "16-bit RGB"),
        ("UCS8904", UCS_PULSES, "1234 3456 5678 9abc", "#1234345656789abc", "16-bit RGBW"),
    ],
)
def test_pixels_are_counted_and_decoded(run, part, pulses, wire, color, kind):
    signal = frames(bytes.fromhex(wire) * 7, 2, pulses, 1_600_000)
    result = run(signal, variant=part)
    assert (result["verdict"], result["frames"], result["first_frame"]) == ("pass", 2, [color] * 7)
    assert f"7 {kind} pixels" in result["text"]
    assert run(signal)["parts"][part] == "pass"
    assert run(signal, bpp=len(bytes.fromhex(wire)))["pixels"] == 7


@pytest.mark.parametrize("pixels", [7, 12])
def test_five_bytes_per_pixel_show_without_a_part(run, pixels):
    assert run(frames(b"\x10\x80\0\xff\x30" * pixels, 2, PULSES))["pixels"] == pixels


def test_other_pixels_than_the_parts_fail(run):
    result = run(frames(b"\x11\x22\x33" * 7, 2, PULSES), variant="WS2816")
    assert failed(result, "WS2816") == ["pixels"] and "fits RGB pixels" in result["text"]
    result = run(frames(b"\x11" * 35, 2, PULSES), variant="WS2812B-4020")
    assert "fits RGBWW pixels" in result["text"]


@pytest.mark.parametrize("variant", ["TM1814", None])
def test_an_inverted_line_with_a_header(run, variant):
    result = run(tm1814(HEADER + TM_PIXELS), variant=variant)
    assert [name for name, verdict in result["parts"].items() if verdict != "fail"][0] == "TM1814"
    assert (result["verdict"], result["pixels"]) == ("pass", 2)
    assert result["first_frame"] == ["#01020304", "#000080ff"]
    assert variant or "polarity" in failed(result, "SK6812-RGBW")


def test_a_header_that_sets_other_currents_passes_with_a_note(run):
    result = run(tm1814(bytes.fromhex("00000000 ffffffff") + TM_PIXELS), variant="TM1814")
    assert result["verdict"] == "pass" and "another current" in result["notes"][-1]


def test_a_missing_header_fails(run):
    assert failed(run(tm1814(TM_PIXELS * 2), variant="TM1814"), "TM1814") == ["header"]
    assert failed(run(tm1814(TM_PIXELS * 2)), "TM1814") == ["inverted"]


def test_an_inverted_part_fails_on_a_line_that_rests_low(run):
    result = run(frames(HEADER + TM_PIXELS, 2, TM_PULSES), variant="TM1814")
    assert failed(result, "TM1814") == ["polarity"] and "still works" not in result["text"]


def test_a_coarse_capture_of_an_inverted_part_is_no_fault(run):
    assert run(tm1814(HEADER + TM_PIXELS * 20), 2e6, variant="TM1814")["verdict"] == "cannot tell"


def test_a_pause_is_placed_behind_the_header(run):
    signal = frames(HEADER + TM_PIXELS, 2) + paused(HEADER + TM_PIXELS, 64 + 32, 100_000)
    assert "after pixel 1 of frame 3" in run(inverted(signal), variant="TM1814")["text"]
