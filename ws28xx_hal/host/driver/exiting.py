"""Steps to take when this process ends, be it a program or a ``multiprocessing`` worker."""

from __future__ import annotations

import atexit
import contextlib
import sys
import threading
from collections.abc import Callable
from functools import partial

from . import forking

_Step = Callable[[], None]
# Each step, with the exit handler that takes it.
_at_exit: dict[_Step, _Step] = {}
_after_main_thread: set[_Step] = set()


def has_begun() -> bool:
    return not threading.main_thread().is_alive()


def in_exit_handler() -> bool:
    return threading.current_thread() is threading.main_thread() and has_begun()


def after_main_thread(step: _Step) -> None:
    """Take this step once, in a thread that Python waits for before any exit handler runs."""

    def wait_and_take() -> None:
        threading.main_thread().join()
        step()

    if step not in _after_main_thread:
        _after_main_thread.add(step)
        with contextlib.suppress(RuntimeError):  # Python 3.12 starts none once it is exiting.
            threading.Thread(target=wait_and_take, name="ws28xx-exit", daemon=False).start()


def at_exit(step: _Step) -> None:
    """Take this step once, after the process's threads and workers have ended."""
    if step in _at_exit:
        atexit.unregister(_at_exit.pop(step))
    _at_exit[step] = atexit.register(partial(_take, step))
    workers = sys.modules.get("multiprocessing")
    if workers and workers.parent_process() and workers.get_start_method() != "spawn":
        after_main_thread(_end_forked_worker)


def _take(step: _Step) -> None:
    if not _at_exit.pop(step, None):
        return
    workers = sys.modules.get("multiprocessing")
    if workers and workers.active_children():
        # They may still draw. The exit handler that ends them is yet to run, and this comes last.
        workers.util.Finalize(None, step, exitpriority=-1)
    else:
        step()


def _end_forked_worker() -> None:
    """Before Python 3.13 it runs no exit handlers."""
    ended = threading.main_thread(), threading.current_thread()
    while others := [each for each in threading.enumerate() if not (each.daemon or each in ended)]:
        with contextlib.suppress(RuntimeError):  # It is only just starting.
            others[0].join()
    with contextlib.ExitStack() as last_first:
        for handler in list(_at_exit.values()):
            last_first.callback(handler)


def _leave_to_parent() -> None:
    _at_exit.clear()
    _after_main_thread.clear()


forking.reset_in_child(_leave_to_parent)
