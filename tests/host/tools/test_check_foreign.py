"""Signals that are not LED data are named, and LED data is not taken for them."""

import json
import random
import re

import pytest
from capture_files import (
    PART,
    RESET_NS,
    bits_of,
    clocked_data,
    cycles,
    frames,
    inverted,
    paused,
    samples,
    uart,
    write_csv,
    write_session,
    write_sr,
    write_vcd,
)

from ws28xx_hal.host import Waveform, check

FOREIGN = {"inverted", "clock", "pwm", "uart", "clocked data", "unknown signal"}
IDLE = [(0, RESET_NS)]
COLORS = b"\x11\x22\x33\xff\x00\x80"
NOISE = random.Random(1).randbytes(120)
TEXT = b"Hello, world\r\n" * 2
# What this library's SPI and PIO, and the Pi's pins, send; and the two slow families.
SENDERS = [
    ((320, 960), (640, 640)),
    ((312, 938), (703, 547)),
    ((417, 833), (833, 417)),
    ((350, 1360), (1360, 350)),
    ((500, 2000), (1200, 1300)),
]
WRITERS = {
    "session": lambda path, signal: write_sr(path, signal, 24e6),
    "csv": lambda path, signal: write_csv(path, signal, 24e6),
    "vcd with no rate": write_vcd,
    "computed": lambda path, signal: Waveform(signal).to_vcd(path),
}
one_wire = [step for bit in NOISE[:40] for step in ((0, 6000 + 54_000 * (bit & 1)), (1, bit * 97))]
SIGNALS = {
    "clock": (cycles(1e6, 2000), "clock", "clock at 1 MHz"),
    "clock at the bit rate": (cycles(8e5, 2000), "clock", "clock at 800 kHz"),
    "slow clock": (cycles(1e5, 50), "clock", "clock at 100 kHz"),
    "clock in whole pixels": (IDLE + (cycles(1e6, 96) + IDLE) * 3, "clock", "clock at 1 MHz"),
    "fast clock in whole pixels": (IDLE + (cycles(2e6, 96) + IDLE) * 3, "clock", "clock at 2 MHz"),
    "clock that rests high": (inverted(IDLE + (cycles(2e6, 40) + IDLE) * 3), "clock", "2 MHz"),
    "servo": (cycles(50, 6, 0.075), "pwm", "PWM at 50 Hz"),
    "dimmer": (cycles(20e3, 50, 0.3), "pwm", "PWM at 20 kHz, high for 30%"),
    "PWM at the bit rate": (cycles(8e5, 2000, 0.27), "pwm", "PWM at 800 kHz"),
    "fading": ([s for n in range(10, 90) for s in cycles(1e4, 1, n / 100)], "pwm", "10 kHz"),
    "slow UART": (uart(TEXT, 9600), "uart", "9,600 baud"),
    "UART": (uart(TEXT, 115_200, 3333), "uart", "115,200 baud"),
    "fast UART": (uart(NOISE, 1e6), "uart", "1,000,000 baud"),
    "two stop bits": (uart(NOISE, 250e3, stop_bits=2), "uart", "250,000 baud"),
    "SPI data": (clocked_data(NOISE, 1e6), "clocked data", "SPI or I2C, at 1 MHz"),
    "fast SPI data": (clocked_data(NOISE, 4e6), "clocked data", "at 4 MHz"),
    "inverted": (inverted(frames(COLORS, 3)), "inverted", "invert=True"),
    "inverted once": (inverted(frames(COLORS, 1)), "inverted", "invert=True"),
    "inverted black": (inverted(frames(bytes(30), 3)), "inverted", "invert=True"),
    "inverted after boot": (IDLE + inverted(frames(COLORS, 3)), "inverted", "invert=True"),
    "inverted, cut": (inverted(frames(NOISE, 1, SENDERS[1]))[9:-9], "inverted", "invert=True"),
    "another protocol": (one_wire, "unknown signal", "another protocol"),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "capture"


def named(report):
    return {finding["rule"] for finding in report.to_dict()["findings"]} & FOREIGN


def prose(report):
    return " ".join(str(report).split())


@pytest.mark.slow
@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("name", SIGNALS)
def test_it_is_named_and_fails(path, ws28xx, name, writer):
    signal, rule, words = SIGNALS[name]
    WRITERS[writer](path, signal)
    report = check(path, variant=PART)
    assert (named(report), words in prose(report)) == ({rule}, True), str(report)
    assert "still works" not in prose(report)
    done = ws28xx("check", path, "--json")
    result = json.loads(done.out)
    assert (done.status, set(result["parts"].values())) == (1, {"fail"})
    if rule != "inverted":
        assert (result["frames"], result["pixels"], result["first_frame"]) == (0, 0, [])


def test_a_slow_signal_is_named_at_a_rate_too_low_for_leds(path):
    assert named(check(write_sr(path, uart(TEXT, 9600), 1e6))) == {"uart"}
    assert named(check(write_sr(path, inverted(frames(NOISE, 3)), 2e6))) == {"inverted"}


def test_inverted_data_is_decoded(path):
    result = check(write_sr(path, inverted(frames(COLORS, 3)))).to_dict()
    assert (result["frames"], result["first_frame"]) == (3, ["#221133", "#00ff80"])


@pytest.mark.slow
@pytest.mark.parametrize("hz", [1e6, 2e6, 4e6, 8e6, 24e6])
@pytest.mark.parametrize("timing", SENDERS)
def test_one_colour_frames_are_led_data(path, timing, hz):
    for byte in (0, 255):
        for count in (1, 3):
            signal = frames(bytes([byte]) * 24, count, timing)
            for write in (write_sr, write_vcd):
                assert not named(check(write(path, signal, hz), variant=PART))


@pytest.mark.parametrize("variant", [None, PART])
def test_black_suits_no_part(path, variant):
    report = check(write_sr(path, frames(bytes(30), 2)), variant=variant)
    assert report.to_dict()["verdict"] == "cannot tell" and "suits no part" in prose(report)
    assert not re.search("Suits|May suit", prose(report))


def test_a_pass_says_what_it_did_not_see(path):
    report = check(write_sr(path, frames(b"\xff" * 30, 1, SENDERS[0])), variant=PART)
    assert "Not seen: zeros, a reset between frames." in prose(report)


def test_white_that_could_be_a_clock_passes_with_a_note(path):
    result = check(write_sr(path, frames(b"\xff" * 6, 2, SENDERS[0])), variant=PART).to_dict()
    assert result["verdict"] == "pass" and "clock" in result["notes"][0]


@pytest.mark.parametrize(
    "signal",
    [
        frames(NOISE, 2, ((160, 480), (320, 320))),
        frames(NOISE, 2, ((640, 1920), (1280, 1280))),
        uart(TEXT, 74_880) + frames(NOISE, 5),
        [(1, RESET_NS), *frames(COLORS, 1), (1, RESET_NS)],
    ],
    ids=["double speed", "half speed", "after boot messages", "undriven before and after"],
)
def test_faulty_led_data_keeps_its_table(path, signal):
    report = check(write_sr(path, signal), variant=PART)
    assert not named(report) and "datasheet" in str(report)


def test_led_data_is_found_beside_a_bus(path):
    bus, leds = samples(clocked_data(NOISE * 3, 2e6), 24e6), samples(frames(NOISE[:30], 2), 24e6)
    data = bytes(one | other << 1 for one, other in zip(bus, leds))
    result = check(write_session(path, data, 24e6, ("MOSI", "DIN")), variant=PART).to_dict()
    assert (result["channel"], result["notes"]) == ("DIN", [])


def side_by_side(path, hz, **signals):
    columns = [samples(signal, hz) for signal in signals.values()]
    data = bytes(sum(level << bit for bit, level in enumerate(row)) for row in zip(*columns))
    return write_session(path, data, hz, tuple(signals))


# A clock whose pulses are those of black frames, and the data that it clocks.
BLACK = frames(bytes(30), 3)
BIT_NS = 1203
CLOCKED = [(0, RESET_NS - 200)] + (
    [(bit, BIT_NS) for bit in bits_of(NOISE[:30])] + [(0, RESET_NS - 902)]
) * 3


@pytest.mark.parametrize("hz", [5e6, 24e6])
def test_a_clock_is_known_by_the_data_beside_it(path, hz):
    report = check(side_by_side(path, hz, D0=CLOCKED, D1=BLACK), channel="D1")
    assert named(report) == {"clock"} and "on channel D0 changes in step" in prose(report)


@pytest.mark.slow
@pytest.mark.parametrize("hz", [5e6, 24e6])
@pytest.mark.parametrize(
    "neighbour",
    [
        BLACK,
        frames(NOISE[:30], 3),
        cycles(3e6, 9000),
        uart(NOISE * 2, 921_600),
        [(0, RESET_NS - 5000), (1, 300_000)] * 4,
    ],
    ids=["its copy", "another strip", "the SPI clock", "a UART", "a trigger"],
)
def test_black_frames_beside_other_signals_are_no_clock(path, hz, neighbour):
    assert not named(check(side_by_side(path, hz, D0=neighbour, D1=BLACK), channel="D1"))


@pytest.mark.slow
@pytest.mark.parametrize("names", [("UNI1", "CLK"), ("D0", "D1")])
@pytest.mark.parametrize(("channel", "rule"), [(None, "clock"), (0, "clocked data")])
def test_a_ws2801_is_not_taken_for_black_frames(path, ws28xx, names, channel, rule):
    """Modelled on sigrok-dumps' capture: a 1.3 MHz clock that is high for a third, at 5 MHz."""
    bits, rest = bits_of(NOISE), [(0, 2_000_000)]
    data = rest + ([(bit, 775) for bit in bits] + rest) * 4
    clock = rest + ([(0, 400), (1, 272), (0, 103)] * len(bits) + rest) * 4
    side_by_side(path, 5e6, **dict(zip(names, (data, clock))))
    report = check(path, channel=channel)
    assert named(report) == {rule} and report.to_dict()["frames"] == 0
    done = ws28xx("check", path, *["--channel", names[0]] * (channel == 0))
    assert done.status == 1 and "suit" not in done.out and "WS2801" in done.out


@pytest.mark.parametrize("name", ["CLK", "spi_sck", "SCL1", "SWCLK", "Clock in"])
def test_a_clocks_name_counts_unless_colours_show(path, name):
    assert named(check(write_sr(path, BLACK, names=[name]))) == {"clock"}
    assert named(check(write_sr(path, frames(COLORS), 1e6, names=[name]))) == {"clock"}
    assert check(write_sr(path, frames(COLORS), names=[name])).to_dict()["verdict"] == "pass"


@pytest.mark.parametrize("name", ["MOSI", "TX", "black", "Channel 1"])
def test_other_names_say_nothing_against_black_frames(path, name):
    report = check(write_sr(path, BLACK, names=[name]))
    assert not named(report) and "Channel Channel" not in str(report)


@pytest.mark.parametrize(
    ("names", "chosen"), [(("CLK", "D1"), "D1"), (("D0", "LED_DIN"), "LED_DIN")]
)
def test_names_decide_between_channels_that_look_alike(path, names, chosen):
    side_by_side(path, 24e6, **dict.fromkeys(names, BLACK))
    assert check(path).to_dict()["channel"] == chosen


@pytest.mark.slow
def test_no_line_contradicts_another(path):
    chance = random.Random(12)
    verdicts = set()
    for _ in range(150):
        data = chance.choice([COLORS, bytes(12), b"\xff" * 12, NOISE[:16], NOISE[:30]])
        speed = chance.choice([1, 1, 1, 0.6, 1.6])
        timing = [[ns * speed for ns in bit] for bit in chance.choice(SENDERS)]
        signal = frames(data, chance.randint(1, 3), timing, chance.choice([50_000, RESET_NS]))
        signal += chance.choice([[], [], [], paused(data, 13, 300_000)])
        signal = chance.choice([signal] * 5 + [inverted(signal), SIGNALS["UART"][0]])
        write = chance.choice([write_sr, write_vcd, write_csv])
        write(path, signal, chance.choice([1e6, 4e6, 8e6, 24e6, 50e6]))
        report = check(path, variant=chance.choice([None, PART, "WS2812B", "WS2811-400kHz"]))
        result, text = report.to_dict(), prose(report)
        verdict = result["verdict"]
        verdicts.add(verdict)
        faults = {}
        for finding in result["findings"]:
            if finding["verdict"] == "fail":
                faults.setdefault(finding["part"], set()).add(finding["rule"])

        assert str(report).split("\n\n")[-1].lower().startswith(verdict + ":")
        assert report.ok == (len(faults) < len(result["parts"]))
        if verdict != "fail":
            assert not re.search(r"\d outside|too short|looks like", text), text
        if "still works" in text:
            harmless = {"T0H", "T0L", "T1H", "T1L", "period", "pause"}
            assert any(rules <= harmless for rules in faults.values()), text
        if "all the limits" in text:
            assert all(f" {rule} " in text for rule in ("T0H", "T1H", "reset")), text
        if "can be trusted" in text:
            assert "widths are accurate" not in text
        if "Sample at 24 MHz" in text:
            assert not re.search("sampled at (24|50) MHz", text), text
        if named(report):
            assert not re.search("Suits|May suit| ok ", text), text
    assert verdicts == {"pass", "cannot tell", "fail"}


def test_data_for_a_faster_part_is_not_said_to_work(path):
    report = check(write_sr(path, frames(COLORS)), variant="WS2811-400kHz")
    assert not report.ok and "still works" not in prose(report)
