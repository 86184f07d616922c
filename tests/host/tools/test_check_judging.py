"""Verdicts, frames and colours. Expected values follow from the signals sent and the sheets."""

import pytest
from capture_files import (
    PART,
    RESET_NS,
    bits_of,
    burst,
    frames,
    general_time,
    paused,
    samples,
    write_csv,
    write_session,
    write_sr,
    write_vcd,
)
from hypothesis import given, settings
from hypothesis import strategies as st

from ws28xx_hal.host import Waveform, check

FIVE_PIXELS = bytes(range(16, 241, 16))
IDLE = [(0, RESET_NS)]
RATES = [
    1e6,
    2e6,
    3.125e6,
    4e6,
    5e6,
    6.25e6,
    8e6,
    10e6,
    12e6,
    12.5e6,
    16e6,
    24e6,
    25e6,
    50e6,
    100e6,
]
WRITERS = {
    "sr": write_sr,
    "vcd": write_vcd,
    "csv": write_csv,
    "general": lambda *a: write_csv(*a, time=general_time),
    "ten digits at 12 s": lambda *a: write_csv(*a, time=general_time, start_s=12),
    "ten digits at 120 s": lambda *a: write_csv(*a, time=general_time, start_s=120),
    "six digits": lambda *a: write_csv(*a, time="{:.5E}".format, start_s=0.0095),
}


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("check") / "capture"


@pytest.fixture
def run(scratch):
    def run(signal, hz=50e6, variant=PART, **options):
        return check(write_sr(scratch, signal, hz), variant=variant, **options).to_dict()

    return run


def failed(result):
    return [finding["rule"] for finding in result["findings"] if finding["verdict"] == "fail"]


def test_a_good_signal_passes(run):
    result = run(frames(b"\x11\x22\x33\xff\x00\x80", 3))
    assert (result["verdict"], result["frames"], result["pixels"]) == ("pass", 3, 2)
    assert result["first_frame"] == ["#221133", "#00ff80"]
    assert result["findings"] == []


def test_colours_follow_the_parts_order(run):
    assert run(frames(b"\x11\x22\x33"), variant="WS2811")["first_frame"] == ["#112233"]


@pytest.mark.parametrize(
    ("timing", "rule"),
    [
        (((430, 900), (700, 700)), "T0H"),
        (((170, 900), (700, 700)), "T0H"),
        (((300, 1060), (700, 700)), "T0L"),
        (((300, 900), (530, 700)), "T1H"),
        (((300, 900), (1060, 700)), "T1H"),
        (((300, 900), (700, 530)), "T1L"),
    ],
)
def test_each_window_is_judged(run, timing, rule):
    result = run(frames(FIVE_PIXELS, timing=timing))
    assert failed(result) == [rule]
    assert result["first_frame"][0] == "#201030"


def test_the_period_is_judged(run):
    signal = frames(FIVE_PIXELS, timing=((300, 700), (650, 650)))
    assert failed(run(signal, variant="WS2813B-Mini")) == ["period"]


def test_one_bad_pulse_late_in_the_capture_is_found(run):
    signal = frames(FIVE_PIXELS, 40)
    signal[-20] = (1, 460)
    (finding,) = run(signal)["findings"]
    assert "1 of " in finding["message"]


@pytest.mark.parametrize(("high", "verdict"), [(380, "pass"), (381, "fail")])
def test_an_exact_waveform_is_judged_to_the_nanosecond(scratch, high, verdict):
    Waveform(frames(FIVE_PIXELS, timing=((high, 901), (707, 707)))).to_vcd(scratch)
    assert check(scratch, variant=PART).to_dict()["verdict"] == verdict


def test_the_senders_own_clock_is_not_taken_for_a_sample_rate(scratch):
    write_vcd(scratch, frames(FIVE_PIXELS, timing=((320, 960), (640, 640))))
    result = check(scratch, variant=PART).to_dict()
    assert (result["verdict"], result["first_frame"][0]) == ("pass", "#201030")


def test_a_capture_locked_to_the_bit_rate_is_still_coarse(scratch):
    write_vcd(scratch, frames(FIVE_PIXELS, timing=((250, 1000), (750, 750))))
    assert check(scratch, variant=PART).to_dict()["verdict"] == "cannot tell"
    write_vcd(scratch, frames(FIVE_PIXELS, timing=((250, 750), (750, 750))))
    assert check(scratch, variant=PART, sample_hz=1e9).to_dict()["verdict"] == "pass"


LONG = st.integers(580, 1000)
LEGAL = st.tuples(st.integers(220, 380), LONG, LONG, LONG)
CAPTURING = {
    "hz": st.sampled_from(RATES),
    "phase": st.floats(0.01, 0.99),
    "writer": st.sampled_from(sorted(WRITERS)),
}


def verdict_of(scratch, widths, hz, phase, writer):
    # The sender's clock is never quite the analyser's.
    zero_high, zero_low, one_high, one_low = widths
    timing = ((zero_high, zero_low + 0.37 * (zero_low < 1000)), (one_high, one_low))
    WRITERS[writer](scratch, frames(FIVE_PIXELS, 2, timing, 400_017), hz, phase)
    return check(scratch, variant=PART).to_dict()["verdict"]


@pytest.mark.slow
@settings(max_examples=200)
@given(widths=LEGAL, **CAPTURING)
def test_a_legal_signal_never_fails(scratch, widths, hz, phase, writer):
    assert verdict_of(scratch, widths, hz, phase, writer) != "fail"


@pytest.mark.slow
@settings(max_examples=150)
@given(widths=LEGAL, which=st.integers(0, 3), beyond=st.integers(-60, 60).filter(bool), **CAPTURING)
def test_an_illegal_signal_never_passes(scratch, widths, which, beyond, hz, phase, writer):
    low, high = (220, 380) if which == 0 else (580, 1000)
    widths = list(widths)
    widths[which] = (high if beyond > 0 else low) + beyond + (1 if beyond > 0 else -1)
    assert verdict_of(scratch, widths, hz, phase, writer) != "pass"


def test_a_coarse_capture_rounded_to_100_ns_is_not_taken_for_10_mhz(scratch):
    widths = (220, 1000, 580, 1000)
    assert verdict_of(scratch, widths, 3.125e6, 0.3, "ten digits at 120 s") == "cannot tell"


@pytest.mark.slow
@pytest.mark.parametrize("hz", RATES[3:])
@pytest.mark.parametrize("writer", ["vcd", "csv", "general"])
def test_text_exports_give_the_sessions_result(scratch, hz, writer):
    signal = frames(FIVE_PIXELS, timing=((331, 922), (811, 442)))
    expected = check(write_sr(scratch, signal, hz)).to_dict()
    result = check(WRITERS[writer](scratch, signal, hz, 0.3)).to_dict()
    assert dict(result, channel="D0") == expected


@pytest.mark.parametrize("hz", [100e3, 1e6, 2e6])
def test_too_coarse_gives_no_verdict_and_no_made_up_frames(run, hz):
    result = run(frames(FIVE_PIXELS, 3), hz)
    assert (result["verdict"], result["frames"], result["first_frame"]) == ("cannot tell", 0, [])


@pytest.mark.parametrize("reset_ns", [45_000, 50_000, 80_000])
def test_short_resets_still_split_frames(run, reset_ns):
    result = run(frames(FIVE_PIXELS, 4, reset_ns=reset_ns))
    assert (result["frames"], result["pixels"], failed(result)) == (4, 5, ["reset"])


@pytest.mark.parametrize("after_bits", [13, 32, 48, 96])
@pytest.mark.parametrize("pause_ns", [300_000, 1_000_000])
def test_a_pause_that_latches_one_frame_among_good_ones(run, after_bits, pause_ns):
    good = frames(FIVE_PIXELS, 2)
    result = run(good + paused(FIVE_PIXELS, after_bits, pause_ns) + good[1:])
    assert (result["frames"], result["pixels"], failed(result)) == (5, 5, ["latch"])
    assert "of frame 3" in result["findings"][0]["message"]


@pytest.mark.parametrize("count", [1, 3])
def test_a_pause_after_every_512_bytes(run, count):
    """A 4096-byte SPI buffer at one byte per bit: only 170 pixels light."""
    data = b"\x55" * 600
    result = run(IDLE + paused(data, 4096, 300_000, 2_000_000) * count, 24e6)
    assert (result["frames"], result["pixels"], failed(result)) == (count, 200, ["latch"])
    assert "16 bits into pixel 171" in result["findings"][-1]["message"]


def test_a_pause_between_pixels_in_every_frame(run):
    result = run(IDLE + paused(FIVE_PIXELS, 48, 300_000, 3_000_000) * 3)
    assert (result["frames"], result["pixels"], failed(result)) == (3, 5, ["latch"])


@pytest.mark.parametrize(("pause_ns", "rules"), [(25_000, []), (33_000, ["latch"])])
def test_a_part_with_open_lows_takes_pauses_under_its_30_us(run, pause_ns, rules):
    timing = ((355, 1000), (950, 400))
    bits = bits_of(FIVE_PIXELS)
    signal = IDLE + burst(bits[:48], pause_ns, timing) + burst(bits[48:], RESET_NS, timing)
    result = run(signal, variant="XL-3210RGBC-WS2812B")
    assert (result["frames"], result["pixels"], failed(result)) == (1, 5, rules)


def test_a_pause_too_short_to_latch_is_only_outside_the_window(run):
    assert failed(run(IDLE + paused(FIVE_PIXELS, 48, 10_000))) == ["pause"]


def test_frames_of_different_lengths_are_no_fault(run):
    signal = IDLE + [
        step for n in (1, 2, 3, 3, 4, 5) for step in frames(FIVE_PIXELS[: 3 * n], 1)[1:]
    ]
    result = run(signal)
    assert (result["verdict"], result["frames"], result["pixels"]) == ("pass", 6, 3)


@pytest.mark.slow
@settings(max_examples=60)
@given(start=st.integers(1, 7000), end=st.integers(1, 7000), reset_us=st.sampled_from([50, 400]))
def test_frames_cut_by_the_edges_are_no_fault(scratch, start, end, reset_us):
    reset_ns = reset_us * 1000
    signal = frames(bytes(15), 1, reset_ns=reset_ns) + frames(FIVE_PIXELS, 3, reset_ns=reset_ns)[1:]
    idle = reset_us * 50
    data = samples(signal, 50e6)[idle + 60 + start : -idle - 60 - end]
    result = check(write_session(scratch, data, 50e6), variant=PART).to_dict()
    assert (result["frames"], result["pixels"], result["first_frame"][0]) == (2, 5, "#201030")
    assert failed(result) == (["reset"] if reset_us == 50 else [])


def test_a_capture_triggered_on_the_first_edge_keeps_its_frame(run):
    result = run(frames(FIVE_PIXELS, 1)[1:])
    assert (result["verdict"], result["frames"], result["pixels"]) == ("pass", 1, 5)


def test_a_line_that_is_high_before_the_program_starts_is_no_fault(run):
    assert run([(1, 900_000)] + frames(FIVE_PIXELS))["verdict"] == "pass"


def test_without_a_whole_frame_there_is_no_pass(run):
    result = run(frames(FIVE_PIXELS, 1)[: 1 + 2 * 48])
    assert (result["verdict"], result["frames"], result["pixels"]) == ("cannot tell", 0, 0)


def test_without_a_part_it_lists_those_that_suit(run):
    result = run(frames(FIVE_PIXELS, timing=((320, 960), (640, 640))), 100e6, variant=None)
    sheets = {
        "WS2812C-MINI-6P": "pass",
        "WS2812B-4020": "pass",
        "WS2813B-Mini": "pass",
        "WS2812D-255-15MA": "fail",
        "XL-3210RGBC-WS2812B": "fail",
        "SK6812-RGBW": "fail",
    }
    assert sheets.items() <= result["parts"].items()
    assert result["verdict"] == "pass"


def test_a_signal_that_suits_no_part_fails(run):
    assert (
        run(frames(FIVE_PIXELS, timing=((100, 900), (700, 700))), variant=None)["verdict"] == "fail"
    )


@pytest.mark.parametrize(
    ("timing", "hz"), [(((300, 900), (600, 600)), 8e6), (((500, 2000), (1200, 1300)), 24e6)]
)
def test_short_ones_and_half_speed_are_decoded(run, timing, hz):
    result = run(frames(b"\x5a\xc3\x0f", timing=timing), hz, variant=None)
    assert result["first_frame"] == ["#c35a0f"]


@pytest.mark.parametrize(("byte", "color"), [(0, "#000000"), (255, "#ffffff")])
def test_a_frame_of_one_kind_of_bit(run, byte, color):
    assert run(frames(bytes([byte]) * 3), variant=None)["first_frame"] == [color]


def test_length_tells_rgbw(run):
    result = run(frames(b"\1\2\3\4" * 2), variant=None)
    assert (result["first_frame"], result["notes"]) == (["#02010304"] * 2, [])


def test_a_length_that_fits_both_is_said_and_can_be_settled(run):
    signal = frames(bytes(range(12)))
    assert run(signal, variant=None)["pixels"] == 4
    assert "--bpp" in run(signal, variant=None)["notes"][0]
    for settled in (run(signal, variant=None, bpp=4), run(signal, variant="SK6812-RGBW")):
        assert (settled["pixels"], settled["notes"]) == (3, [])


def test_a_repeating_colour_suggests_rgbw(run):
    assert run(frames(b"\0\xff\0\x40" * 3), variant=None)["first_frame"] == ["#ff000040"] * 3


def test_rgbw_data_for_an_rgb_part(run):
    result = run(frames(bytes(16), 3))
    assert (result["frames"], failed(result)) == (3, ["pixels"])
    assert "RGBW" in result["findings"][0]["message"]
