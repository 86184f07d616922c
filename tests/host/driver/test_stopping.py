"""However a program is stopped, its last frame is dark and none is torn."""

import contextlib
import faulthandler
import gc
import multiprocessing
import os
import random
import signal
import subprocess
import sys
import threading
import time
from types import SimpleNamespace

import pytest
from interpreters import ROOT
from linux_routes import ROUTES, route

from ws28xx_hal import Strip

pytestmark = [
    pytest.mark.skipif(os.name == "nt", reason="it needs POSIX signals"),
    pytest.mark.filterwarnings("ignore:These outputs send one after another"),
    pytest.mark.filterwarnings("ignore:This process .* is multi-threaded"),
]

N = 8  # No back end pads this, nor half of it.
COLORS = [(255, 0, 0), (0, 200, 9), (7, 7, 70)]
DARK = bytes(3 * N)
WHOLE_FRAMES = {DARK} | {bytes(color) * N for color in COLORS}
PATIENCE_S = 120
STOPS = [getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP", "SIGINT")]


@pytest.fixture(autouse=True)
def _no_garbage_collection():
    """Python drops what a handler raises inside a finalizer, and the stop would never come."""
    gc.disable()
    yield
    gc.enable()


def draw(strip, random_, until=lambda: False):
    while not until():
        try:
            if random_.random() < 0.5:
                strip.fill(random_.choice(COLORS))
            else:
                strip[:] = [random_.choice(COLORS)] * N
            strip.show()
        except ValueError as error:
            assert "deinit" in str(error)
            return


def stop_once(strip, sent, random_):
    """Draw until a stop of a random kind comes, at a random moment."""
    kind = random_.choice(["deinit", "deinit and exit", "blank and exit", "ctrl-c", "thread"])
    number = signal.SIGINT if kind == "ctrl-c" else random_.choice(STOPS)
    seen = SimpleNamespace(at_stop=None)

    def stop(*_):
        if kind == "blank and exit":
            strip.fill(0)
            strip.show()
        else:
            strip.deinit()
            seen.at_stop = sent()[-1]
        if "exit" in kind:
            raise SystemExit

    stopper = threading.Timer(
        random_.random() * 0.003, stop if kind == "thread" else lambda: os.kill(os.getpid(), number)
    )
    threads = [stopper]
    if kind != "blank and exit" and random_.random() < 0.5:
        threads.append(threading.Thread(target=draw, args=(strip, random.Random(random_.random()))))
    usual = signal.signal(number, signal.default_int_handler if kind == "ctrl-c" else stop)
    begun = threading.Event()
    starter = threading.Thread(target=lambda: begun.wait() and [each.start() for each in threads])
    starter.start()
    try:
        with contextlib.suppress(SystemExit, KeyboardInterrupt):
            begun.set()
            draw(strip, random_)
        if kind == "ctrl-c":
            stop()
        for thread in [starter, *threads]:
            thread.join()
    finally:
        signal.signal(number, usual)
    if kind == "blank and exit":
        strip.deinit()  # It waits for a frame in the background, and adds one of its own.
        return sent()[-2]
    return seen.at_stop


def new_strip(output, **options):
    return Strip(output, N, pixel_order="RGB", auto_write=False, **options)


@pytest.mark.slow
@pytest.mark.parametrize("background", [False, True])
@pytest.mark.parametrize("name", ROUTES)
def test_stops_by_handlers_and_threads_none_hung_none_lit_none_torn(tmp_path, name, background):
    """1,020 stops in all. Closing a network strip takes time, so it gets fewer."""
    random_, stops = random.Random(name + str(background)), 10 if name == "network" else 50
    usual = sys.getswitchinterval()
    sys.setswitchinterval(2e-5)
    faulthandler.dump_traceback_later(PATIENCE_S, exit=True, file=sys.__stderr__)
    lit = 0
    try:
        with route(name, tmp_path) as way:

            def sent():
                return list(map(b"".join, zip(*way.wires())))

            for _ in range(stops):
                gamma = random_.choice([None, 1])
                strip = new_strip(way.output(), background=background, gamma=gamma)
                assert stop_once(strip, sent, random_) == DARK
                assert sent()[-1] == DARK and set(sent()) <= WHOLE_FRAMES
                lit += any(map(any, sent()))
            assert not list(way.faults)
    finally:
        faulthandler.cancel_dump_traceback_later()
        sys.setswitchinterval(usual)
    assert lit > stops / 3


def forked(target, *arguments, daemon=False):
    process = multiprocessing.get_context("fork").Process(target=target, args=arguments)
    process.daemon = daemon
    process.start()
    return process


def light(strip, random_):
    for _ in range(random_.randint(1, 3)):
        strip.fill(random_.choice(COLORS))
        strip.show()


def animate(strip, random_):
    with contextlib.suppress(KeyboardInterrupt):
        draw(strip, random_, until=lambda: time.sleep(0.001))


def use_pools(count):
    for _ in range(count):
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map(abs, [1, -2]) == [1, 2]


def hand_to_workers(strip, random_):
    """They draw one after another, and end in each way that a worker can."""
    for ending in random_.sample(["returns", "closes", "is terminated"], 3):
        if ending == "is terminated":
            worker = forked(animate, strip, random_)
            time.sleep(random_.random() * 0.02)
            worker.terminate()
        else:
            close = strip.deinit if ending == "closes" else int
            worker = forked(lambda then: (light(strip, random_), then()), close)
        worker.join()
        assert worker.exitcode == (-signal.SIGTERM if ending == "is terminated" else 0)
        if random_.random() < 0.5:
            light(strip, random_)


def program(output, background, company, number, random_):
    """It ends when it returns, or at a signal to its process group, as from systemd or SSH."""
    os.setpgid(0, 0)
    for each in STOPS:
        signal.signal(each, signal.default_int_handler if each == signal.SIGINT else signal.SIG_DFL)
    strip = new_strip(output, background=background, off_at_exit=True)
    light(strip, random_)
    if company == "workers":
        hand_to_workers(strip, random_)
        forked(animate, strip, random_, daemon=True)
    elif company == "pools":
        threading.Thread(target=animate, args=(strip, random_), daemon=True).start()
        use_pools(1)
    elif company == "pools in a thread":
        pools = threading.Thread(target=use_pools, args=[1])
        pools.start()
        draw(strip, random_, until=lambda: not pools.is_alive())
    if number:
        with contextlib.suppress(KeyboardInterrupt):
            threading.Timer(random_.random() * 0.02, os.killpg, [0, number]).start()
            if company == "pools" and number != signal.SIGINT:  # Ctrl-C can hang any pool.
                # Python may not wake its main thread for a signal, so that one never waits long.
                threading.Thread(target=use_pools, args=[999], daemon=True).start()
                while True:
                    forked(int).join()
            elif company in ("alone", "pools in a thread"):
                draw(strip, random_)
            while True:
                time.sleep(0.01)


@pytest.mark.slow
@pytest.mark.parametrize("background", [False, True])
@pytest.mark.parametrize("name", ROUTES)
def test_stops_of_programs_that_fork_none_hung_none_lit_none_torn(tmp_path, name, background):
    """88 programs in all, each with ``off_at_exit`` and itself a forked worker."""
    random_ = random.Random(name + str(background))
    companies = ["alone", "workers", "pools", "pools in a thread"]
    with route(name, tmp_path) as way:
        for company, number in zip(companies, random_.sample([None, *STOPS], 4)):
            seeded = random.Random(random_.random())
            process = forked(program, way.output(), background, company, number, seeded)
            deadline = time.monotonic() + PATIENCE_S
            while process.is_alive() and time.monotonic() < deadline:
                way.wires()  # A socket holds only so many frames.
                process.join(0.02)
            status = process.exitcode
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            assert status == (0 if number in (None, signal.SIGINT) else -number), company
            wires = way.wires()
            for frames in wires:
                whole = [frame * len(wires) for frame in frames]
                assert whole[0] != DARK and whole[-1] == DARK and set(whole) <= WHOLE_FRAMES
            assert not list(way.faults)


def run(ending, options="", before=""):
    program = f"""
import atexit, multiprocessing.util, os, signal, sys, threading, time
from ws28xx_hal import Strip
signal.signal(signal.SIGHUP, signal.SIG_DFL)
signal.signal(signal.SIGINT, signal.default_int_handler)
Worker = multiprocessing.get_context("fork").Process
from recorder import Recorder
def slowly(frame):
    time.sleep(0.01)
    os.write(1, frame.hex().encode() + b" ")
def say(word):
    os.write(1, word.encode() + b" ")
def kill(number=signal.SIGTERM):
    os.kill(os.getpid(), number)
    time.sleep(0.3)
{before}
strip = Strip(Recorder(slowly), 1, off_at_exit=True, {options})
strip.fill(7)
{ending}"""
    done = subprocess.run(
        [sys.executable, "-c", program],
        cwd=ROOT / "tests" / "board",
        capture_output=True,
        text=True,
        timeout=PATIENCE_S,
    )
    words = done.stdout.split()
    return [word for word, last in zip(words, [None, *words]) if word != last], done.returncode


@pytest.mark.slow
@pytest.mark.parametrize("options", ["", "background=True"])
@pytest.mark.parametrize(
    ("ending", "status"),
    [
        ("", 0),
        ("strip.deinit()", 0),
        ("1 / 0", 1),
        ("kill()", -signal.SIGTERM),
        ("kill(signal.SIGINT)", -signal.SIGINT),
        ("kill(signal.SIGHUP)", -signal.SIGHUP),
        ("threading.Thread(target=time.sleep, args=[99]).start(); kill()", -signal.SIGTERM),
        ("signal.signal(signal.SIGTERM, lambda *_: sys.exit(3)); kill()", 3),
    ],
)
def test_off_at_exit(ending, status, options):
    assert run(ending, options) == (["000007", "000000"], status)


@pytest.mark.slow
@pytest.mark.parametrize("options", ["", "background=True"])
def test_off_at_exit_keeps_the_programs_handler(options):
    leaves = "signal.signal(signal.SIGTERM, lambda *_: say('mine') or os._exit(3))"
    words, status = run("kill()", options, leaves)
    assert (words[:3], status) == (["000007", "000000", "mine"], 3)


@pytest.mark.slow
def test_a_program_that_handles_sigterm_may_go_on_drawing():
    goes_on = "signal.signal(signal.SIGTERM, lambda *_: say('mine'))"
    words = ["000007", "000000", "mine", "000007", "000000"]
    assert run("kill(); strip.show()", before=goes_on) == (words, 0)


@pytest.mark.slow
@pytest.mark.parametrize("handler", ["signal.SIG_IGN", "lambda *_: None"])
def test_under_nohup_or_with_a_handler_that_reloads_sighup_leaves_the_leds_lit(handler):
    before = f"signal.signal(signal.SIGHUP, {handler})"
    words = ["000007", "alive", "000000"]
    assert run("kill(signal.SIGHUP); say('alive')", before=before) == (words, 0)


@pytest.mark.slow
def test_off_at_exit_comes_after_the_workers_that_python_waits_for():
    ending = "Worker(target=lambda: time.sleep(0.2) or strip.fill(8)).start()"
    assert run(ending) == (["000007", "000008", "000000"], 0)


@pytest.mark.slow
def test_a_workers_own_strip_is_blanked_after_the_workers_threads():
    ending = """
def work():
    own = Strip(Recorder(slowly), 2, off_at_exit=True)
    threading.Timer(0.1, own.fill, [8]).start()
Worker(target=work).start()"""
    assert run(ending) == (["000007", "000008000008", "000000000000", "000000"], 0)


def run_with_workers(folder, method, main):
    """The frames, and "end" where the main program is done. Each worker runs its top level."""
    (folder / "program.py").write_text(f"""
import multiprocessing, os, sys, time, types
from ws28xx_hal import Strip
def new_strip():
    wire = types.SimpleNamespace(send=lambda frame: os.write(1, frame.hex().encode() + b" "))
    return Strip(wire, 1, off_at_exit=True)
strip = new_strip()
def work(draws, ready=None):
    own = new_strip()
    if draws:
        own.fill(8)
    if ready:
        ready.set()
        while True:
            time.sleep(0.01)
def run_worker(draws, is_terminated):
    ready = multiprocessing.Event() if is_terminated else None
    worker = multiprocessing.Process(target=work, args=[draws, ready])
    worker.start()
    if ready and ready.wait(60):
        worker.terminate()
    worker.join()
    assert worker.exitcode == -15 * is_terminated
if __name__ == "__main__":
    multiprocessing.set_start_method("{method}")
    {main}
    os.write(1, b"end ")
""")
    done = subprocess.run(
        [sys.executable, folder / "program.py"],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
        capture_output=True,
        text=True,
        timeout=PATIENCE_S,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


@pytest.mark.slow
@pytest.mark.parametrize("is_terminated", [False, True])
@pytest.mark.parametrize("draws", [False, True])
@pytest.mark.parametrize("method", ["fork", "forkserver", "spawn"])
def test_a_worker_blanks_only_a_strip_that_it_drew_on(tmp_path, method, draws, is_terminated):
    main = f"strip.fill(7); run_worker({draws}, {is_terminated})"
    blanking = ["000000"] * 2  # deinit() fills, then shows.
    workers = ["000008", *blanking] if draws else []
    assert run_with_workers(tmp_path, method, main) == ["000007", *workers, "end", *blanking]


@pytest.mark.slow
@pytest.mark.parametrize("method", ["forkserver", "spawn"])
def test_a_pool_leaves_blanking_to_the_program_even_if_that_never_drew(tmp_path, method):
    main = "with multiprocessing.Pool(2) as pool: pool.map(abs, [1, 2])"
    assert run_with_workers(tmp_path, method, main) == ["end", "000000", "000000"]


@pytest.mark.slow
def test_ctrl_c_while_a_fork_waits_for_a_frame_is_not_lost():
    before = "slowly = lambda *_: forking.wait() and kill(signal.SIGINT) if first else None"
    before += "\nfirst, forking = [1], threading.Event()"
    ending = """
os.register_at_fork(before=lambda: threading.Timer(0.1, forking.set).start())
os.register_at_fork(after_in_parent=first.clear, after_in_child=lambda: os._exit(0))
os.fork()
time.sleep(30)"""
    assert run(ending, "background=True", before)[1] == -signal.SIGINT


@pytest.mark.slow
def test_off_at_exit_beats_a_thread_that_is_still_drawing():
    ending = (
        "threading.Thread(target=lambda: [strip.fill(7) for _ in range(9999)], daemon=True).start()"
    )
    assert run(ending) == (["000007", "000000"], 0)


@pytest.mark.slow
def test_a_forked_child_leaves_the_strip_alone():
    ending = "child = os.fork()\nif child: os.waitpid(child, 0); say('parent')\nelse: kill()"
    assert run(ending) == (["000007", "parent", "000000"], 0)


@pytest.mark.slow
def test_a_forked_child_can_be_terminated_from_its_first_moment():
    ending = """
for _ in range(30):
    child = os.fork()
    if not child:
        time.sleep(30)
        os._exit(1)
    os.kill(child, signal.SIGTERM)
    assert os.waitpid(child, 0)[1] == signal.SIGTERM
if not os.fork():
    say(str(signal.getsignal(signal.SIGTERM) == signal.SIG_DFL))
    os._exit(0)
os.wait()"""
    assert run(ending) == (["000007", "True", "000000"], 0)


@pytest.mark.slow
def test_ctrl_c_in_a_childs_first_moment_does_not_leave_it_the_parents_threads():
    before = """
from ws28xx_host.process.forking import reset_in_child
reset_in_child(lambda: signal.raise_signal(signal.SIGINT))"""
    ending = """
worker = Worker(target=lambda: [strip.fill(8), strip.fill(9)])
worker.start()
worker.join(20)
worker.kill()"""
    words = ["000007", "000008", "000009", "000000"]
    assert run(ending, "background=True", before) == (words, 0)


@pytest.mark.slow
def test_a_handler_that_a_c_library_installed_stays():
    before = "import faulthandler; faulthandler.register(signal.SIGINT, open(os.devnull, 'w'))"
    assert run("kill(signal.SIGINT); say('alive')", before=before) == (
        ["000007", "alive", "000000"],
        0,
    )


def test_a_second_ctrl_c_gets_through_a_stuck_transport(monkeypatch):
    clock = iter([0, 0, 5, 5])

    def stuck(_):
        with monkeypatch.context() as patch:
            patch.setattr(time, "monotonic", lambda: next(clock))
            signal.raise_signal(signal.SIGINT)
            steps.append("first waits")
            signal.raise_signal(signal.SIGINT)
            steps.append("second waits")

    steps, usual = [], signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            Strip(SimpleNamespace(send=stuck), 1).show()
        assert (steps, signal.getsignal(signal.SIGINT)) == (
            ["first waits"],
            signal.default_int_handler,
        )
    finally:
        signal.signal(signal.SIGINT, usual)


def test_off_at_exit_in_another_thread_says_what_it_misses():
    ending = "threading.Thread(target=lambda: Strip(Output(), 1, off_at_exit=True)).start()"
    program = (
        "import threading\nfrom ws28xx_hal import Strip\nclass Output: send = print\n" + ending
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert "SIGTERM only for a strip made in the main thread" in done.stderr
    assert done.stderr.startswith("<string>:4:")  # The program's own line.
