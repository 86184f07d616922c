"""A strip that is dropped lets go of its thread and pin. One that is kept names deinit()."""

import errno
import gc
import importlib
import subprocess
import sys
import threading
import time
import weakref

import pytest
from interpreters import ROOT
from linux_boards import PIS_WITH_NEOPIXEL_WRITE
from linux_routes import ROUTES, route
from recorder import Recorder

from ws28xx_hal import Strip

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="the faked boards need Linux"),
    pytest.mark.filterwarnings("ignore:These outputs send one after another"),
]
each_pi = pytest.mark.parametrize("pi", PIS_WITH_NEOPIXEL_WRITE)
PATIENCE_S = 20


@pytest.fixture(autouse=True)
def _no_garbage_collection():
    gc.disable()
    yield
    gc.enable()


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def pin(number):
    return getattr(importlib.import_module("board"), f"D{number}")


@pytest.mark.slow
@pytest.mark.parametrize("repeats", [False, True])
@pytest.mark.parametrize("name", ROUTES)
def test_its_threads_end_after_its_last_frame(tmp_path, name, repeats):
    # A network strip always repeats, and a program's own bus never does.
    is_tm1814 = repeats and name not in ("bus", "network")
    options = {"variant": "TM1814", "invert": True} if is_tm1814 else {}
    with route(name, tmp_path) as way:
        before = set(threading.enumerate())
        strip = Strip(way.output(), 8, background=True, **options)
        strip.fill((7,) * strip.bpp)
        del strip
        lasting = name.startswith("pi5")  # Its back end has one thread for the whole process.
        wait_until(lambda: len(set(threading.enumerate()) - before) == lasting and all(way.wires()))
        size = 8 * (4 if options else 3) // len(way.wires())
        assert all(b"\7" * size in frames[-1] for frames in way.wires())
        assert not list(way.faults)


@pytest.mark.parametrize("background", [False, True])
@pytest.mark.parametrize("numbers", [[18], [18, 13]])
@each_pi
def test_its_pins_are_freed_once_the_frame_has_latched(linux, pi, numbers, background):
    machine = linux(pi)
    Strip(list(map(pin, numbers)), 32 * len(numbers), background=background).fill((7, 7, 7))
    wait_until(lambda: not machine.claimed)
    assert (machine.on_pin, machine.faults) == ({each: [b"\7" * 96] for each in numbers}, [])


@pytest.mark.slow
@pytest.mark.parametrize("in_a_cycle", [False, True])
@each_pi
def test_a_new_strip_can_have_the_pin_at_once(linux, pi, in_a_cycle):
    machine = linux(pi)
    for level in (1, 2, 3):
        strip = Strip(pin(18), 400, background=True)
        strip.itself = in_a_cycle and strip
        strip.fill((level,) * 3)
        del strip
    wait_until(lambda: len(machine.frames) == 3)
    assert machine.on_pin[18] == [bytes([level]) * 1200 for level in (1, 2, 3)]
    assert not machine.faults


def test_its_last_frame_comes_before_the_next_strips_first():
    let_through = threading.Event()

    def hold_the_first(frame):
        assert frame[2] != 1 or let_through.wait(PATIENCE_S)

    output = Recorder(hold_the_first)
    Strip(output, 1, background=True).fill(1)
    threading.Timer(0.05, let_through.set).start()
    Strip(output, 1).fill(2)
    assert output.frames == [b"\0\0\1", b"\0\0\2"]


def test_an_error_in_its_last_frame_is_reported_and_holds_nothing(monkeypatch):
    def fail(frame):
        raise OSError("bus fell off")

    reports, output = [], Recorder(fail)
    monkeypatch.setattr(sys, "unraisablehook", lambda each: reports.append(str(each.exc_value)))
    Strip(output, 1, background=True).show()
    output = weakref.ref(output)
    wait_until(lambda: gc.collect() >= 0 and not output() and "bus fell off" in reports)


@pytest.mark.slow
@pytest.mark.parametrize(
    "ending",
    [
        "draw(7)",
        # This frame starts while Python waits for the first, and its thread ends at once.
        "draw(1, 0.2); threading.Timer(0.1, draw, [7, 0.4]).start()",
    ],
)
def test_the_program_does_not_end_before_its_last_frame(ending):
    program = f"""
import threading, time, types
from ws28xx_hal import Strip
def draw(color, seconds=0.1):
    output = types.SimpleNamespace(send=lambda frame: time.sleep(seconds) or print(frame.hex()))
    Strip(output, 1, background=True).fill(color)
{ending}"""
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=PATIENCE_S)
    assert (done.stdout.split()[-1:], done.stderr) == (["000007"], "")


@pytest.mark.slow
@pytest.mark.parametrize("background", [False, True])
@pytest.mark.parametrize("name", ROUTES)
def test_a_second_strip_on_an_output_works_or_names_deinit(tmp_path, name, background):
    with route(name, tmp_path) as way:
        output = way.output()
        first = Strip(output, 8, background=background)
        if name.startswith("pi") and "pin" in name:  # The kernel gives a line to one owner.
            with pytest.raises(OSError, match=r"GPIO 18 is busy.*deinit\(\)") as refusal:
                Strip(output, 8)
            assert refusal.value.errno == errno.EBUSY
            first.deinit()
        with Strip(output, 8) as second:
            second.fill((7, 7, 7))
            assert all(set(frames[-1]) == {7} for frames in way.wires())
