"""Order of events only. Rates are in benchmarks/rate.py."""

import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest
from interpreters import BOARD_TESTS
from recorder import Recorder

from ws28xx_hal import Strip
from ws28xx_hal.host import VirtualChain

PATIENCE_S = 20


def gate(wait=None):
    """A wire that reads its frame only once it is let through, and then raises its ``errors``."""
    opened, errors = threading.Event(), []

    def let_through(frame):
        assert (wait or opened.wait)(PATIENCE_S) is not False
        if errors:
            raise errors.pop()

    wire = Recorder(let_through)
    wire.open, wire.errors = opened, errors
    return wire


def test_show_returns_before_the_wire_is_done_and_drawing_does_not_tear():
    wire = gate()
    with Strip(wire, 1, background=True, auto_write=False) as strip:
        strip.fill(1)
        strip.show()
        strip.fill(2)
        assert wire.frames == []
        threading.Timer(0.05, wire.open.set).start()
        strip.show()
    assert (wire.frames, wire.released) == ([b"\0\0\1", b"\0\0\2", b"\0\0\0"], True)


@pytest.mark.parametrize("next_call", ["show", "flush", "deinit"])
def test_error_reaches_the_next_call_and_its_frame_still_goes_out(next_call):
    wire = gate()
    wire.errors.append(OSError("bus fell off"))
    strip = Strip(wire, 1, background=True, auto_write=False)
    strip.show()
    wire.open.set()
    with pytest.raises(OSError, match="fell off"):
        getattr(strip, next_call)()
    strip.deinit()
    assert wire.released and wire.frames[-1] == bytes(3)


def run_to_exit(ending):
    program = f"""
import atexit, time
from ws28xx_hal import Strip
from recorder import Recorder
def slowly(frame):
    time.sleep(0.1)
    print(frame.hex(), 1 // (255 - frame[0]))
strip = Strip(Recorder(slowly), 1, background=True, auto_write=False)
{ending}
strip.show()"""
    command = [sys.executable, "-c", program]
    return subprocess.run(
        command, cwd=BOARD_TESTS, capture_output=True, text=True, timeout=PATIENCE_S
    )


@pytest.mark.slow
def test_last_frame_goes_out_before_exit_and_before_exit_handlers():
    done = run_to_exit("atexit.register(strip.deinit); strip.fill(7)")
    assert (done.stdout, done.stderr) == ("000007 0\n000000 0\n", "")


@pytest.mark.slow
def test_error_in_the_last_frame_is_reported_at_exit():
    assert "ZeroDivisionError" in run_to_exit("strip.fill(0x00FF00)").stderr


@pytest.mark.slow
def test_last_frame_goes_out_before_a_handler_that_was_registered_later():
    done = run_to_exit("atexit.register(print, 'port closed'); strip.fill(7)")
    assert done.stdout == "000007 0\nport closed\n"


@pytest.mark.slow
def test_a_program_can_join_all_the_threads_that_python_would_wait_for():
    others = "[each for each in threading.enumerate()[1:] if not each.daemon]"
    done = run_to_exit(f"import threading; strip.show(); [each.join() for each in {others}]")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.slow
def test_a_strip_can_be_closed_while_the_interpreter_is_torn_down():
    closer = "class Closer:\n    def __del__(self, strip=strip): strip.deinit()\nlast = Closer()"
    assert run_to_exit(closer + "; strip.fill(7)").stdout == "000007 0\n000000 0\n"


@pytest.mark.parametrize("background", [False, True])
def test_one_thread_makes_every_call_to_a_transport(background):
    callers = set()

    def note(*_):
        callers.add(threading.current_thread())

    with Strip(SimpleNamespace(send=note, deinit=note), 1, background=background) as strip:
        for level in range(5):
            strip.fill(level)
    (caller,) = callers
    assert (caller is threading.current_thread()) is not background
    if background:
        caller.join(PATIENCE_S)
        assert not caller.is_alive()


def test_outputs_send_at_once_and_show_waits_for_all():
    meeting = threading.Barrier(3)
    wires = [gate(meeting.wait) for _ in range(3)]
    strip = Strip(wires, 4)
    strip[:] = [1, 2, 3, 4]
    assert [wire.frames for wire in wires] == [[b"\0\0\1\0\0\2"], [b"\0\0\3"], [b"\0\0\4"]]
    assert strip.timing_report().together


def test_counts_and_one_budget_over_several_outputs():
    short, long = VirtualChain("WS2812B", 1), VirtualChain("WS2812B", 3)
    Strip([(short, 1), long], 4, max_ma=44).fill((255, 0, 0))  # 4 mA idle and half of 80 mA.
    assert short.colors + long.colors == [(127, 0, 0)] * 4


@pytest.mark.parametrize("counts", [(1, 1), (4, None), (5, -1), (0, 4)])
def test_counts_must_add_up(counts):
    wires = [gate(), gate()]
    with pytest.raises(ValueError, match="Cannot share out 4"):
        Strip(list(zip(wires, counts)), 4)


@pytest.mark.parametrize("outputs", [1, 2])
def test_flush_returns_when_the_last_frame_has_left_and_sends_nothing(outputs):
    wires = [gate() for _ in range(outputs)]
    strip = Strip(wires, outputs, background=True)
    strip.fill(7)
    for wire in wires:
        threading.Timer(0.05, wire.open.set).start()
    strip.flush()
    strip.flush()
    assert [wire.frames for wire in wires] == [[b"\0\0\7"]] * outputs


@pytest.mark.parametrize("background", [False, True])
def test_flush_reaches_an_outputs_own_flush_until_the_strip_is_released(background):
    wire, counts = Recorder(), []
    wire.flush = lambda: counts.append(len(wire.frames))
    with Strip(wire, 1, background=background) as strip:
        strip.fill(7)
        strip.flush()
    strip.flush()
    assert counts == [1]
