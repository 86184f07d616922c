"""A TM1814 or a GS8208 plays a pattern of its own unless the last frame is sent again and again."""

import gc
import multiprocessing
import subprocess
import sys
import threading
import time

import pytest
from interpreters import ROOT
from linux_routes import ROUTES, route

from ws28xx_hal import Strip
from ws28xx_host.driver.sending import repeating

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="it needs fork"),
    pytest.mark.filterwarnings("ignore:These outputs send one after another"),
    pytest.mark.filterwarnings("ignore:This process .* is multi-threaded"),
]
WIRES = [each for each in ROUTES if each not in ("object", "list", "bus", "network")]
PATIENCE_S = 60
FORK = multiprocessing.get_context("fork") if sys.platform == "linux" else None


@pytest.fixture(autouse=True)
def _quick(monkeypatch):
    monkeypatch.setattr(repeating, "_PAUSE_S", 0.005)
    monkeypatch.setattr(repeating, "_TAKE_OVER_S", 0.01)


def lit(output, level, **options):
    """Behind an inverting level shifter, any output will do."""
    options = {"variant": "TM1814", "invert": True, "auto_write": False, **options}
    strip = Strip(output, 2, **options)
    show(strip, level)
    return strip


def show(strip, level):
    strip.fill((level,) * 4)
    strip.show()


def levels(way):
    """For each wire, the byte after each frame's header."""
    return [[frame[8] for frame in frames] for frames in way.wires()]


def wait_for_repeats(way, level):
    deadline, starts = time.monotonic() + PATIENCE_S, list(map(len, levels(way)))
    while not all(seen[start:][-3:] == [level] * 3 for seen, start in zip(levels(way), starts)):
        assert time.monotonic() < deadline
        time.sleep(0.005)


def is_silent(way):
    before = way.wires()
    time.sleep(0.05)
    return way.wires() == before


@pytest.mark.slow
@pytest.mark.parametrize("name", WIRES)
def test_last_frame_shown_is_repeated_until_deinit(tmp_path, name):
    with route(name, tmp_path) as way:
        with lit(way.output(), 1, background=name.endswith("pin")) as strip:
            show(strip, 2)
            strip.fill((9,) * 4)
            wait_for_repeats(way, 2)
        assert is_silent(way) and not list(way.faults)
        assert all(set(seen) == {0, 1, 2} and seen[-1] == 0 for seen in levels(way))


@pytest.mark.slow
@pytest.mark.parametrize("name", WIRES)
def test_a_gs8208_is_repeated_on_the_same_wires(tmp_path, name):
    with route(name, tmp_path) as way, Strip(way.output(), 6, variant="GS8208") as strip:
        strip.fill((7, 7, 7))
        wait_for_repeats(way, 7)


@pytest.mark.parametrize("name", ["object", "list", "bus", "network"])
def test_a_gs8208_is_refused_on_no_other_route(tmp_path, name):
    with route(name, tmp_path) as way:
        with Strip(way.output(), 6, variant="GS8208") as strip:
            strip.fill((7, 7, 7))
        assert all(7 in seen for seen in levels(way))


def test_repeats_on_a_line_that_rests_high(tmp_path):
    with route("pi4 pins", tmp_path) as way, lit(way.output(), 1, invert=False):
        wait_for_repeats(way, 1)
        assert not list(way.faults)


@pytest.mark.parametrize(("name", "part"), [("object", "TM1814"), ("pi4 spi", "SK6812-RGBW")])
def test_other_strips_get_no_repeat_and_no_thread(tmp_path, name, part):
    threads = set(threading.enumerate())
    with route(name, tmp_path) as way, lit(way.output(), 1, variant=part, invert=False):
        assert is_silent(way) and set(threading.enumerate()) <= threads


def test_dropped_strip_falls_silent(tmp_path):
    with route("pi4 spi", tmp_path) as way:
        lit(way.output(), 1)
        deadline = time.monotonic() + PATIENCE_S
        while not is_silent(way):
            gc.collect()
            assert time.monotonic() < deadline


def test_of_two_strips_on_a_bus_the_last_to_show_repeats(tmp_path):
    with route("pi4 spi", tmp_path) as way:
        bus = way.output()
        with lit(bus, 1), lit(bus, 2):
            wait_for_repeats(way, 2)
            (seen,) = levels(way)
        assert seen == sorted(seen)


def test_repeats_go_on_after_a_fault(tmp_path):
    with route("pi4 spi", tmp_path) as way:
        bus, failed = way.output(), threading.Event()

        def fail(_):
            del bus.write
            failed.set()
            raise TimeoutError

        with lit(bus, 1):
            bus.write = fail
            assert failed.wait(PATIENCE_S)
            wait_for_repeats(way, 1)


def test_forked_child_that_never_drew_does_not_repeat(tmp_path):
    with route("pi4 spi", tmp_path) as way:
        strip, done = lit(way.output(), 1), FORK.Event()
        child = FORK.Process(target=done.wait, args=[PATIENCE_S])
        child.start()
        strip.deinit()
        was_silent = is_silent(way)
        done.set()
        child.join()
        assert was_silent and child.exitcode == 0


@pytest.mark.slow
def test_workers_frame_is_repeated_by_the_worker_and_then_by_its_parent(tmp_path, monkeypatch):
    def work():
        show(strip, 2)
        wait_for_repeats(way, 2)

    monkeypatch.setattr(repeating, "_TAKE_OVER_S", 0.2)
    with route("pi4 spi", tmp_path) as way, lit(way.output(), 1) as strip:
        worker = FORK.Process(target=work)
        worker.start()
        worker.join(PATIENCE_S)
        worker.kill()
        wait_for_repeats(way, 2)
        (seen,) = levels(way)
    # One repeat may have been on its way as the worker drew.
    assert worker.exitcode == 0 and seen[seen.index(2) :].count(1) <= 1


@pytest.mark.slow
def test_repeats_last_as_long_as_the_programs_threads_and_not_into_its_exit_handlers():
    program = """
import atexit, threading, time
from hardware import Bus
from ws28xx_hal import Strip

def outlast_the_main_thread():
    threading.main_thread().join()
    start, sent = time.monotonic(), len(bus.writes)
    while len(bus.writes) < sent + 2:
        time.sleep(0.01)
    print(time.monotonic() - start > 0.15)

@atexit.register
def close_the_bus():
    sent = len(bus.writes)
    time.sleep(0.3)
    print(len(bus.writes) - sent)

bus = Bus([2_780_000])
bus._spi = None  # As Blinka's has.
strip = Strip(bus, 1, variant="TM1814", invert=True)
strip.fill(1)
threading.Thread(target=outlast_the_main_thread).start()"""
    command, folder = [sys.executable, "-c", program], ROOT / "tests" / "support"
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=PATIENCE_S)
    assert (done.stdout.split(), done.stderr) == (["True", "0"], "")
