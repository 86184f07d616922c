"""show() sends wherever Python runs, and leaves every signal as it was."""

import importlib.util
import subprocess
import sys

import pytest
from interpreters import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads Linux's struct sigaction")

DRAW = """
import os, types
from ws28xx_hal import Strip
wire = types.SimpleNamespace(send=lambda frame: os.write(1, frame.hex().encode() + b" "))
with Strip(wire, 1, auto_write=False) as strip:
    strip.fill(7)
    strip.show()
    strip.brightness = 0.5
"""
READ_SET_UP = """
import asyncio, ctypes, faulthandler, os, signal, threading, types
libc = ctypes.CDLL(None)
class Action(ctypes.Structure):
    _fields_ = [
        ("handler", ctypes.c_void_p), ("mask", ctypes.c_uint64), ("unused", ctypes.c_char * 120),
        ("flags", ctypes.c_int), ("restorer", ctypes.c_void_p),
    ]
def in_kernel(number):
    action = Action()
    assert libc.sigaction(number, None, ctypes.byref(action)) == 0
    return action
def kernels():
    actions = {number: in_kernel(number) for number in signal.valid_signals()}
    return {number: (each.handler, each.mask, each.flags) for number, each in actions.items()}
def set_up():
    pythons = list(map(signal.getsignal, sorted(signal.valid_signals())))
    return kernels(), pythons, signal.pthread_sigmask(signal.SIG_BLOCK, [])
signal.signal(signal.SIGINT, signal.default_int_handler)
"""


def run(program):
    command = [sys.executable, "-W", "ignore::DeprecationWarning", "-c", program]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


@pytest.mark.skipif(not importlib.util.find_spec("_testcapi"), reason="this Python lacks _testcapi")
def test_in_a_subinterpreter():
    draw = f"import sys; sys.path[:] = {sys.path!r}" + DRAW
    assert run(f"import _testcapi; _testcapi.run_in_subinterp({draw!r})") == ["000007", "000000"]


def test_where_the_host_starts_python_code_in_a_thread_of_its_own():
    """Before Python 3.13, threading takes the thread that imports it for the main one."""
    program = f"""
import _thread, sys
sys.modules.pop("threading", None)
done = _thread.allocate_lock()
def host():
    try:
        exec({DRAW!r}, {{}})
    finally:
        done.release()
done.acquire()
_thread.start_new_thread(host, ())
done.acquire()

import signal, types
from ws28xx_hal import Strip
signal.signal(signal.SIGUSR1, lambda *_: print("handler"))
send = lambda _: signal.raise_signal(signal.SIGUSR1) or print("frame")
Strip(types.SimpleNamespace(send=send), 1).show()"""
    assert run(program) == ["000007", "000000", "frame", "handler"]


def test_without_ctypes():
    assert run("import sys; sys.modules['ctypes'] = None" + DRAW) == ["000007", "000000"]


SET_UPS = {
    "SA_RESTART": "signal.siginterrupt(signal.SIGINT, False)",
    "asyncio": "loop = asyncio.new_event_loop(); loop.add_signal_handler(signal.SIGTERM, print)",
    "faulthandler": "faulthandler.enable(); faulthandler.register(signal.SIGINT, chain=True)",
    "SIGXFSZ in C": "faulthandler.register(signal.SIGXFSZ)",
    "SIGXFSZ's default": "libc.signal(signal.SIGXFSZ, None)",
    "ignored by C": "libc.signal(signal.SIGINT, ctypes.c_void_p(1))",
    "a thread's mask": "signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])",
    "a handler's mask": "action = in_kernel(2); action.mask = 1 << 14\n"
    "libc.sigaction(2, ctypes.byref(action), None)",
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SET_UPS)
def test_the_set_up_is_the_same_during_and_after_a_frame_and_a_fork(name):
    program = f"""{READ_SET_UP}
usual = set_up()
{SET_UPS[name]}
before = set_up()
assert before != usual
from ws28xx_hal import Strip
strip = Strip(types.SimpleNamespace(send=lambda _: print(kernels() == before[0], flush=True)), 1)
strip.show()
strip.show()
if child := os.fork():
    os.waitpid(child, 0)
print(set_up() == before, flush=True)
os._exit(0)"""
    assert run(program) == ["True"] * 4


@pytest.mark.slow
@pytest.mark.parametrize(
    "change", ["faulthandler.register(signal.SIGINT, 1)", "signal.signal(signal.SIGINT, print)"]
)
def test_a_handler_that_is_set_during_a_frame_stays(change):
    program = f"""{READ_SET_UP}
from ws28xx_hal import Strip
Strip(types.SimpleNamespace(send=lambda _: {change}), 1).show()
signal.raise_signal(signal.SIGINT)
print("alive")"""
    assert run(program)[-1] == "alive"


def test_ctrl_c_while_the_handlers_are_put_back_leaves_none_behind():
    program = f"""{READ_SET_UP}
import _signal
from ws28xx_hal import Strip
signal.signal(signal.SIGTERM, print)
signal.siginterrupt(signal.SIGINT, False)
before, set_handler = set_up(), _signal.signal
def set_and_interrupt(number, handler):
    set_handler(number, handler)
    if handler is signal.default_int_handler:
        signal.raise_signal(number)
_signal.signal = set_and_interrupt
try:
    Strip(types.SimpleNamespace(send=len), 1).show()
except KeyboardInterrupt:
    print(set_up() == before)"""
    assert run(program) == ["True"]
