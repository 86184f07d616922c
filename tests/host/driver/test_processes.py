"""What a forked child can do with its parent's strip, and what other programs are told."""

import contextlib
import functools
import importlib
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
import warnings
from types import SimpleNamespace

import pytest
from linux_boards import needs_pi_5_back_end
from linux_drivers import SharedList
from linux_routes import ROUTES, route
from recorder import Recorder

from ws28xx_hal import Strip
from ws28xx_host.process import forking

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="it needs fork and /proc"),
    pytest.mark.filterwarnings("error::UserWarning"),
    pytest.mark.filterwarnings("ignore:These outputs send one after another"),
    pytest.mark.filterwarnings("ignore:This process .* is multi-threaded"),
]
PATIENCE_S = 60


@contextlib.contextmanager
def worker(work):
    """It does the work, and lives until the block ends. What the work returns stays alive."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()

    def run():
        kept = work()
        theirs.send(kept if isinstance(kept, int) else None)
        theirs.recv()

    process = context.Process(target=run)
    process.start()
    theirs.close()
    try:
        assert ours.poll(PATIENCE_S)
        yield SimpleNamespace(pid=process.pid, result=ours.recv())
        with contextlib.suppress(OSError):  # The block may have killed it.
            ours.send("end")
        process.join(PATIENCE_S)
    finally:
        process.kill()
        process.join()


def grey(level):
    return (level,) * 3


def levels(frames):
    seen = [frame[0] for frame in frames]
    return [level for level, last in zip(seen, [None, *seen]) if level != last]


@pytest.mark.slow
@pytest.mark.parametrize("background", [False, True])
@pytest.mark.parametrize("name", ROUTES)
def test_parent_and_workers_take_turns_at_a_strip(tmp_path, name, background):
    with route(name, tmp_path) as way:
        with Strip(way.output(), 8, background=background) as strip:
            for level in (1, 2):
                strip.fill(grey(level))
                with worker(lambda: strip.fill(grey(7))):
                    pass
            with worker(strip.deinit):
                pass
            strip.fill(grey(3))
        assert all(levels(frames) == [1, 7, 2, 7, 0, 3, 0] for frames in way.wires())
        assert not list(way.faults)


@pytest.mark.slow
@pytest.mark.parametrize("shown_before", [False, True])
@pytest.mark.parametrize(
    "name", ["pi4 pin", "pi4 pins", pytest.param("pi5 pin", marks=needs_pi_5_back_end)]
)
def test_a_worker_that_closes_its_copy_leaves_the_parent_drawing(tmp_path, name, shown_before):
    with route(name, tmp_path) as way, Strip(way.output(), 8) as strip:
        if shown_before:
            strip.fill(grey(1))
        context = multiprocessing.get_context("fork")
        go = context.Event()
        child = context.Process(target=lambda: go.wait(PATIENCE_S) and strip.deinit())
        child.start()
        strip.fill(grey(1))
        go.set()
        child.join()
        strip.fill(grey(2))
        assert all(levels(frames) == [1, 0, 2] for frames in way.wires())
        assert (child.exitcode, list(way.faults)) == (0, [])


@pytest.mark.slow
def test_the_last_frame_of_a_killed_worker_is_not_overwritten_in_dma(linux):
    machine = linux("pi4")
    strip, render = Strip(output("D18"), 2000), machine.ws281x.ws2811_render
    strip.show()

    def die_while_sending():
        machine.ws281x.ws2811_render = lambda driver: (render(driver), os._exit(0))
        strip.show()

    child = multiprocessing.get_context("fork").Process(target=die_while_sending)
    child.start()
    child.join()
    strip.deinit()
    assert (child.exitcode, machine.faults) == (0, [])


def test_a_worker_that_outlives_its_parents_driver_starts_its_own(tmp_path):
    with route("pi4 pin", tmp_path) as way:
        strip, context = Strip(way.output(), 8), multiprocessing.get_context("fork")
        strip.fill(grey(1))
        go = context.Event()
        child = context.Process(target=lambda: go.wait(PATIENCE_S) and strip.fill(grey(2)))
        child.start()
        strip.deinit()
        go.set()
        child.join()
        assert (child.exitcode, levels(way.wires()[0]), list(way.faults)) == (0, [1, 0, 2], [])


@pytest.mark.slow
@needs_pi_5_back_end
def test_more_workers_draw_on_a_pi_5_than_it_has_state_machines(tmp_path):
    with route("pi5 pin", tmp_path) as way, contextlib.ExitStack() as workers:
        strip = Strip(way.output(), 8)
        for level in range(6):
            workers.enter_context(worker(functools.partial(strip.fill, grey(level))))
        assert levels(way.wires()[0]) == list(range(6))


def test_a_strip_cannot_be_sent_to_another_process():
    with pytest.raises(TypeError, match="Make it in the process that draws"):
        pickle.dumps(Strip(Recorder(), 1))


def test_a_stuck_transport_holds_up_neither_a_fork_nor_the_child(monkeypatch):
    monkeypatch.setattr(forking, "_PATIENCE_S", 0.05)
    parent, frames = os.getpid(), SharedList()
    stuck, free = threading.Event(), threading.Event()

    def send(frame):
        if os.getpid() == parent:
            stuck.set()
            free.wait(PATIENCE_S)

    strip = Strip(Recorder(send, frames), 1)
    drawing = threading.Thread(target=strip.fill, args=[grey(1)])
    drawing.start()
    stuck.wait()
    with worker(lambda: strip.fill(grey(2))):
        free.set()
    drawing.join()
    assert levels(frames) == [2, 1]


def test_a_child_forked_in_the_middle_of_a_frame_has_the_programs_handlers():
    found = []

    def fork():
        with worker(lambda: signal.getsignal(signal.SIGUSR1) is print) as child:
            found.append(child.result)

    def send(_):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(forking, "_PATIENCE_S", 0)
            thread = threading.Thread(target=fork)
            thread.start()
            thread.join()

    usual = signal.signal(signal.SIGUSR1, print)
    try:
        Strip(Recorder(send), 1).show()
    finally:
        signal.signal(signal.SIGUSR1, usual)
    assert found == [True]


def output(name):
    board = importlib.import_module("board")
    return board.SPI() if name == "SPI" else getattr(board, name)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("pi", "theirs", "ours", "hardware"),
    [
        ("pi4", "D18", "D13", "DMA channel 10"),
        ("pi4", "D21", "D12", "DMA channel 10"),
        ("pi4", "D10", "SPI", "SPI0"),
        ("pi5", "SPI", "SPI", "SPI0"),
    ],
)
@pytest.mark.parametrize("background", [False, True])
def test_another_program_is_named_until_it_dies(linux, pi, theirs, ours, hardware, background):
    machine = linux(pi)
    with worker(lambda: Strip(output(theirs), 1, background=background)) as other:
        with pytest.raises(
            UserWarning, match=rf"{hardware} is also used by process {other.pid} \(p"
        ):
            Strip(output(ours), 1, background=background)
        assert not machine.claimed
        os.kill(other.pid, signal.SIGKILL)
    Strip(output(ours), 1).deinit()


@pytest.mark.parametrize(
    ("pi", "theirs", "ours"),
    [("pi4", "D18", "SPI"), pytest.param("pi5", "D18", "D13", marks=needs_pi_5_back_end)],
)
def test_programs_on_separate_hardware_are_not_warned(linux, pi, theirs, ours):
    linux(pi)
    with worker(lambda: Strip(output(theirs), 1)), warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        Strip(output(ours), 1).deinit()
    assert not warned


@pytest.mark.slow
def test_a_busy_pin_names_the_program_that_has_it(linux):
    machine = linux("pi4")
    with worker(lambda: Strip(output("D18"), 1)) as other:
        machine.claimed.add(18)
        with pytest.raises(OSError, match=f"GPIO 18 is busy.*process {other.pid}"):
            Strip(output("D18"), 1)


@pytest.mark.parametrize("draws", [False, True])
def test_a_forked_child_has_a_claim_only_once_it_draws(linux, draws):
    linux("pi4")
    strip = Strip(output("SPI"), 1)
    with worker(strip.show if draws else time.time), warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        strip.deinit()
        Strip(output("SPI"), 1).deinit()
    assert len(warned) == draws


def test_a_closed_strip_has_no_claim(linux):
    linux("pi4")
    strip = Strip(output("SPI"), 1)
    strip.deinit()
    with worker(lambda: len(Strip(output("SPI"), 5))) as other:
        assert other.result == 5
