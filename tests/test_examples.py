"""Every example runs unchanged under ``ws28xx run``, on a Pi and as ``code.py``."""

import re
import runpy
import sys
import time
from collections import Counter
from types import SimpleNamespace
from unittest import mock

import circuitpython_boards
import interpreters
import pytest
from hardware import Bus
from interpreters import ROOT
from linux_boards import PIS_WITH_NEOPIXEL_WRITE

from ws28xx_hal.host import VirtualChain
from ws28xx_hal.pins import find_pin, find_spi
from ws28xx_host.tools.installer import install

EXAMPLES = sorted((ROOT / "examples").glob("*.py"))
FRAMES = 5
# The example that asks questions has tests of its own for what follows its choice of a pin.
ANIMATIONS = [path for path in EXAMPLES if "identify" not in path.name]
each_search = pytest.mark.parametrize("search", [find_pin, find_spi])
each_animation = pytest.mark.parametrize("example", ANIMATIONS, ids=lambda path: path.stem)
# Stops an example at a sleep, as Ctrl-C would, and counts the lit frames on pins and on SPI.
BOARD_RUNNER = f"""
import sys, board, neopixel_write
frames = neopixel_write.frames
class Bus:
    def __init__(self, clock, MOSI): pass
    def try_lock(self): return True
    def unlock(self): pass
    def configure(self, **settings): pass
    def write(self, data): frames.append(bytes(byte & 0x44 for byte in data))
class Time:
    def sleep(seconds):
        if len(frames) >= {FRAMES}: raise KeyboardInterrupt
class Busio:
    SPI = Bus
sys.modules["busio"], sys.modules["time"] = Busio, Time
try:
    exec(open("../code.py").read())
except KeyboardInterrupt:
    print("lit", sum(any(frame) for frame in frames))
"""


@each_animation
def test_under_ws28xx_run(ws28xx, monkeypatch, example):
    monkeypatch.setattr(time, "sleep", lambda _: None)
    done = ws28xx("run", example, "--frames", FRAMES)
    frames = [line for line in done.out.splitlines() if line.startswith("#")]
    assert (done.status, done.err, len(frames)) == (0, "", FRAMES)
    assert len(set(frames)) > 1


@each_animation
@pytest.mark.parametrize("pi", PIS_WITH_NEOPIXEL_WRITE)
def test_on_a_pi(linux, monkeypatch, capsys, pi, example):
    machine = linux(pi)

    def sleep(seconds):
        in_example = sys._getframe(1).f_globals["__name__"] == "__main__"
        if in_example and len(machine.frames + machine.spi.transfers) >= FRAMES:
            raise KeyboardInterrupt

    monkeypatch.setattr(time, "sleep", sleep)
    with pytest.raises(KeyboardInterrupt):
        runpy.run_path(str(example), run_name="__main__")
    assert len(set(machine.frames + machine.spi.transfers)) > 2 and not machine.claimed
    pin = "MOSI" if machine.spi.transfers else "D18"
    assert f"Sending on board.{pin}\n" in capsys.readouterr().out


def test_spi_example_on_a_board_that_names_no_bus(fake_board, monkeypatch):
    bus, opened = Bus.dividing(125e6), []

    def open_bus(clock, MOSI):
        opened.append((clock, MOSI))
        return bus

    fake_board.board.GP18, fake_board.board.GP19 = "SPI0 SCK", "SPI0 TX"
    monkeypatch.setitem(sys.modules, "busio", mock.Mock(SPI=open_bus))
    monkeypatch.setattr(time, "sleep", mock.Mock(side_effect=KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        runpy.run_path(str(ROOT / "examples" / "ws28xx_hal_spi.py"))
    chain = VirtualChain("WS2812B-V5", 60)
    assert (opened, chain.feed(bus.pulses()), chain.frames) == ([("SPI0 SCK", "SPI0 TX")], [], 2)


@pytest.mark.slow
@each_animation
def test_as_code_py(board_python, tmp_path, example):
    drive = interpreters.make_drive(tmp_path)
    install(drive, example=example.name)
    interpreters.add_adafruit_libraries(drive / "lib")
    done = interpreters.run(board_python, drive / "lib", "-c", BOARD_RUNNER)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(done.stdout.split("lit ")[-1]) >= FRAMES - 1
    assert "Sending on board.D5" in done.stdout


def pin_taken(search, names, capsys, in_use=()):
    """The name that the search prints on a board with these pins, or None if it finds none."""

    def open_bus(clock, MOSI):
        if clock in in_use:
            raise ValueError(f"{clock} in use")
        return MOSI

    modules = {"board": SimpleNamespace(**names), "busio": SimpleNamespace(SPI=open_bus)}
    try:
        with mock.patch.dict(sys.modules, modules):
            found = search()
    except RuntimeError as error:
        assert "Give Strip" in str(error) and set(names) <= set(str(error).split())
        return None
    (name,) = re.findall(r"board\.(\w+)", capsys.readouterr().out)
    assert found == names[name]
    return name


@each_search
@pytest.mark.parametrize(
    ("pins", "plain", "spi"),
    [
        ("D5 D18=A4 A1 SCK MOSI", "D5", "MOSI"),  # Feather M4
        ("GP5 GP18 GP19 A1", "GP18", "GP19"),  # Pico
        ("D5 D18 CE0 SCLK MOSI", "D18", "MOSI"),  # Raspberry Pi
        ("D5=BUTTON_B D1 A1=SCK MOSI", "A1", "MOSI"),  # Circuit Playground
        ("IO4 IO5 IO18", "IO5", "IO5"),  # ESP32 development boards
        ("P0_02 P0_03", None, None),
    ],
)
def test_says_which_pin_it_drives(search, capsys, pins, plain, spi):
    names = {name: pin for pin in pins.split() for name in pin.split("=")}
    assert pin_taken(search, names, capsys) == (spi if search is find_spi else plain)


def test_spi_example_keeps_off_a_displays_bus(capsys):
    names = {name: name for name in ("SCK", "MOSI", "D5", "D6")}
    assert pin_taken(find_spi, names, capsys, in_use=["SCK"]) == "D5"


@pytest.mark.slow
@circuitpython_boards.needs_source
@each_search
def test_on_every_boards_pins(search, capsys):
    boards = [board for board in circuitpython_boards.boards() if board.names]
    taken = {board.id: pin_taken(search, board.names, capsys) for board in boards}
    known = "feather_m4_express raspberry_pi_pico raspberrypi_pi4b circuitplayground_express"
    expected = "MOSI GP19 MOSI MOSI" if search is find_spi else "D5 GP18 D18 A1"
    assert [taken[board] for board in known.split()] == expected.split()
    for board in boards:
        if taken[board.id] and board.settings["IDF_TARGET"] == "esp32":
            assert not re.fullmatch("pin_GPIO3[4-9]", board.names[taken[board.id]]), "input only"
    print(search.__name__, Counter(taken.values()).most_common())
