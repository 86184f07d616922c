"""A part that the fixed 800 kHz waveform cannot drive is never sent it."""

import importlib
import re

import datasheets
import interpreters
import pytest
from hardware import add_pio, spi_pulses
from linux_boards import PIS_WITH_NEOPIXEL_WRITE

from ws28xx_hal import Strip
from ws28xx_host.tools.installer import install

COLOR = 0xA5, 0x0F, 0x80
slow_parts = pytest.mark.parametrize("name", datasheets.SLOW)


@slow_parts
def test_a_plain_pin_takes_pio(fake_board, monkeypatch, name):
    machines = add_pio(monkeypatch, 125_000_000)
    with Strip(fake_board.board.D5, 1, variant=name) as strip:
        strip.fill(COLOR)
    sent = datasheets.decode(datasheets.WINDOWS[name], machines[0].pulses())
    assert (sent[0], fake_board.frames) == (bytes(COLOR), [])


@pytest.mark.slow
@slow_parts
@pytest.mark.parametrize("minimal", [False, True])
def test_a_board_without_pio_refuses_a_plain_pin(board_python, tmp_path, minimal, name):
    drive = interpreters.make_drive(tmp_path)
    install(drive, parts=[name], minimal=minimal)
    interpreters.add_adafruit_libraries(drive / "lib")
    program = f"""
import board, neopixel_write
from ws28xx_hal import Strip
try:
    Strip(board.D5, 1, variant="{name}").show()
except (ValueError, ImportError) as error:
    print(error, neopixel_write.frames)
"""
    done = interpreters.run(board_python, drive / "lib", "-c", program)
    advice = (
        ".*--no-minimal"
        if minimal
        else f".*{name} cannot read .*MOSI.* To try that all the same, pass variant="
    )
    assert re.match(advice + r".* \[\]", done.stdout), done.stdout + done.stderr


@slow_parts
@pytest.mark.parametrize("pi", PIS_WITH_NEOPIXEL_WRITE)
def test_a_pi_takes_spi_on_mosi_and_refuses_other_pins(linux, pi, name):
    machine, board = linux(pi), importlib.import_module("board")
    with pytest.raises(ValueError, match=rf"{name} cannot read .*board\.MOSI"):
        Strip(board.D18, 1, variant=name)
    Strip(board.D10, 1, variant=name).fill(COLOR)
    pulses = spi_pulses(*machine.spi.transfers, machine.spi.speed_hz)
    assert datasheets.decode(datasheets.WINDOWS[name], pulses) == [bytes(COLOR)]
    assert not machine.frames and not machine.claimed


@pytest.mark.slow
@pytest.mark.parametrize("pi", PIS_WITH_NEOPIXEL_WRITE)
def test_every_other_part_keeps_to_neopixel_write(linux, pi):
    machine, board = linux(pi), importlib.import_module("board")
    for name in datasheets.FAST:
        Strip(board.D18, 1, variant=name).deinit()
    assert len(machine.frames) >= len(datasheets.FAST) and not machine.spi.transfers
