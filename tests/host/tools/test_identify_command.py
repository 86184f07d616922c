"""``ws28xx identify`` through the real Blinka."""

import io
import time

import datasheets
import onlooker
import pytest
from hardware import spi_pulses
from linux_boards import PIS_WITH_NEOPIXEL_WRITE


def answer_from(monkeypatch, last_frame, order, n):
    def answer(question):
        frame = last_frame().ljust(n * len(order), b"\0")
        return onlooker.answer(question, onlooker.shown(frame, order, n))

    monkeypatch.setattr("builtins.input", answer)


def on_spi(machine, name="WS2812B"):
    def last_frame():
        pulses = spi_pulses(machine.spi.transfers[-1], machine.spi.speed_hz)
        return datasheets.decode(datasheets.WINDOWS[name], pulses)[0]

    return last_frame


@pytest.mark.slow
@pytest.mark.parametrize("pi", PIS_WITH_NEOPIXEL_WRITE)
@pytest.mark.parametrize(("order", "n"), [("BRG", 899), ("WRGB", 674)])
def test_on_a_pin(linux, ws28xx, monkeypatch, pi, order, n):
    machine = linux(pi)
    answer_from(monkeypatch, lambda: machine.frames[-1], order, n)
    done = ws28xx("identify", "--output", "gpio18")
    assert done.status == 0 and "ended at" not in done.out
    assert done.out.endswith(f'Strip(board.D18, {n}, pixel_order="{order}")\n')
    assert not any(machine.frames[-1]) and not machine.claimed


@pytest.mark.slow
@pytest.mark.parametrize("name", ["pi4", "orange"])
@pytest.mark.parametrize(("bufsiz", "found"), [(4096, 240), (32768, 300)])
def test_on_spi_it_tries_what_the_kernel_holds(linux, ws28xx, monkeypatch, name, bufsiz, found):
    machine = linux(name, bufsiz=bufsiz)
    answer_from(monkeypatch, on_spi(machine), "GRBW", 300)
    done = ws28xx("identify", "--output", "spi")
    assert done.out.endswith(f'Strip(board.SPI(), {found}, pixel_order="GRBW")\n')
    assert ("ended at pixel 240" in done.out) == (found == 240)


def test_a_slow_part_is_kept_in_the_line(linux, ws28xx, monkeypatch):
    answer_from(monkeypatch, on_spi(linux("pi4"), "APA106"), "RGB", 3)
    done = ws28xx("identify", "--output", "MOSI", "--variant", "APA106", "--pixels", 10)
    assert done.out.endswith('Strip(board.MOSI, 3, pixel_order="RGB", variant="APA106")\n')


@pytest.mark.parametrize("variant", ["WS2805", "WS2816", "UCS8904", "TM1814 --invert"])
def test_other_pixels_fit_the_kernels_default_buffer(linux, ws28xx, monkeypatch, variant):
    machine = linux("pi4")
    monkeypatch.setattr("sys.stdin", io.StringIO("none\n"))
    done = ws28xx("identify", "--output", "SPI", "--variant", *variant.split())
    assert done.status == 1 and machine.spi.transfers, done.err


@pytest.mark.slow
def test_the_pattern_is_repeated_while_a_question_waits(linux, ws28xx, monkeypatch):
    machine = linux("pi4")
    seen = []

    def think(question):
        before, deadline = len(machine.frames), time.monotonic() + 30
        while len(machine.frames) < before + 2 and time.monotonic() < deadline:
            time.sleep(0.02)
        seen.extend(machine.frames[before - 1 :])
        return "none"

    monkeypatch.setattr("builtins.input", think)
    assert ws28xx("identify", "--output", "D18", "--variant", "GS8208").status == 1
    assert len(seen) >= 3 and all(frame == seen[0] and any(frame) for frame in seen)
    assert not any(machine.frames[-1])


@pytest.mark.slow
@pytest.mark.parametrize(("typed", "status"), [("g\nr\n", 2), ("g\ng\n", 1)])
def test_no_result_leaves_it_dark(linux, ws28xx, monkeypatch, typed, status):
    machine = linux("pi4")
    monkeypatch.setattr("sys.stdin", io.StringIO(typed))
    done = ws28xx("identify", "--output", "D18")
    assert done.status == status and ("input ended" in done.err) == (status == 2)
    assert any(machine.frames[0]) and not any(machine.frames[-1]) and not machine.claimed


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("laptop", "D18", "Run this on the board that the strip is wired to"),
        ("pi4", "D99", "no output 'D99'"),
        ("pi4", "D18", "needs root"),
        ("pi4", "D18:60", "a length as --pixels"),
        ("pi4", "SPI --pixels 500", "spidev.bufsiz="),
        ("pi4", "SPI --pixels 5001", "1 to 5000"),
        ("pi4", "SPI --variant nothing", "Unknown part"),
    ],
)
def test_refusals_name_the_fix(linux, ws28xx, name, arguments, message):
    machine = linux(name, root=False)
    done = ws28xx("identify", "--output", *arguments.split())
    assert done.status == 2 and message in done.err and "Leave out" not in done.err
    assert not machine.frames and not machine.spi.transfers
