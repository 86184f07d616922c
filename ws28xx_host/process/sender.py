"""Who sends: each device has one sender, which makes the calls to it one at a time.

A sender makes a call in the thread that asks, until something needs more than that: a strip in the
background, a strip on several devices, or a back end that is tied to one thread. From then on it
has a thread of its own, and every call is made there, whichever thread or exit handler asks.
Between calls, that thread repeats the last frame for a part that needs it.
"""

from __future__ import annotations

import contextlib
import sys
import threading
import time
import weakref
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import partial
from queue import Empty, SimpleQueue
from typing import NoReturn, Protocol, TypeVar
from weakref import WeakValueDictionary

from . import exiting, forking

# Python's locks are not fair: a thread that draws without a pause would keep one for ever.
_GIVE_WAY_S = 0.0002
_Result = TypeVar("_Result")


def _left_s(deadline: float) -> float:
    return max(deadline - time.monotonic(), 0)


class _SendersThread(threading.Thread):
    """A class of its own, because a program may give its threads any name."""


def in_senders_thread() -> bool:
    """Whether the caller runs in a thread that a sender has started."""
    return isinstance(threading.current_thread(), _SendersThread)


class Turns:
    """A lock that every thread gets in the end, and that is free in a forked child."""

    def __init__(self) -> None:
        self._renew()
        forking.reset_in_child(self._renew)

    def _renew(self) -> None:
        self._lock = threading.RLock()
        self._waiting: set[int] = set()

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "A strip cannot be pickled or passed to a pool. Make it in the process that draws, "
            "or let a forked worker inherit it"
        )

    def take(self, action: Callable[..., _Result], *arguments: object) -> _Result:
        if self._waiting:
            time.sleep(_GIVE_WAY_S)
        thread = threading.get_ident()
        self._waiting.add(thread)
        with self._lock:
            self._waiting.discard(thread)
            return action(*arguments)

    @contextlib.contextmanager
    def held(self, deadline: float) -> Iterator[bool]:
        """Gives whether the turn came in time."""
        lock, thread = self._lock, threading.get_ident()
        self._waiting.add(thread)
        in_time = lock.acquire(timeout=_left_s(deadline))
        self._waiting.discard(thread)
        try:
            yield in_time
        finally:
            if in_time:
                lock.release()


class Job:
    """A call that a sender has been asked to make."""

    def __init__(self, work: Callable[[], object]) -> None:
        self.done = threading.Event()
        self._work = [work]
        self._errors: list[BaseException] = []

    def run(self) -> None:
        try:
            self._work.pop()()  # A finished job must not keep a dropped strip's pin claimed.
        except BaseException as error:
            self._errors.append(error)
        finally:
            self.done.set()

    def finish(self) -> None:
        """Wait for the call, and raise its error. No error is raised twice."""
        self.done.wait()
        if self._errors:
            raise self._errors.pop()

    def __del__(self) -> None:
        if self._errors:  # In the last frame of a strip that was never closed. Python prints it.
            raise self._errors.pop()


class _Repeats(Protocol):
    def repeat_if_due(self) -> float: ...


def _repeat(repeaters: Mapping[Hashable, _Repeats]) -> float | None:
    return min([each.repeat_if_due() for each in repeaters.values()], default=None)


def _serve(
    jobs: SimpleQueue[Job | None], repeaters: Mapping[Hashable, _Repeats], turns: Turns
) -> None:
    while True:
        with contextlib.suppress(Empty):
            job = jobs.get(timeout=turns.take(_repeat, repeaters) if repeaters else None)
            if not job:
                return
            job.run()
            del job  # The traceback of its error would keep a dropped strip's pin claimed.


class Sender:
    def __init__(self) -> None:
        #: Called at a fork while the device is idle, to close what a child must not share.
        self.before_fork: Callable[[], None] = lambda: None
        self._turns = Turns()
        self._needs_thread = False
        self._forget_thread()
        forking.reset_in_child(self._forget_thread)
        forking.hold_across_fork(self._idle)

    def _forget_thread(self) -> None:
        self._thread: threading.Thread | None = None
        self._jobs: SimpleQueue[Job | None] = SimpleQueue()
        # Weak, so that a strip that is dropped lets go of its pin.
        self._repeaters: WeakValueDictionary[Hashable, _Repeats] = WeakValueDictionary()

    def use_thread(self) -> None:
        self._needs_thread = True
        self._turns.take(self._start_thread)

    def _start_thread(self) -> None:
        if self._thread:
            return
        # A daemon, so that it is still there for exit handlers. It ends with this object.
        work = self._jobs, self._repeaters, self._turns
        with contextlib.suppress(RuntimeError):  # An exiting Python or a subinterpreter may refuse.
            thread = _SendersThread(target=_serve, args=work, name="ws28xx", daemon=True)
            thread.start()
            self._thread = thread
            weakref.finalize(self, self._jobs.put, None).atexit = False
            exiting.at_exit(finish_all)

    def _can_hand_over(self) -> bool:
        # Once the exit handlers are done, Python runs no other thread.
        return self._thread not in (None, threading.current_thread()) and not sys.is_finalizing()

    def start(self, action: Callable[..., object], *arguments: object) -> Job:
        """Calls are made in the order in which they were started."""
        if self._needs_thread and not self._thread and not sys.is_finalizing():
            self.use_thread()
        job = Job(partial(self._turns.take, action, *arguments))
        if self._can_hand_over():
            self._jobs.put(job)
        else:
            job.run()
        return job

    def call(self, action: Callable[..., object], *arguments: object) -> None:
        if self._needs_thread:
            self.start(action, *arguments).finish()
        else:
            self._turns.take(action, *arguments)

    def keep_up(self, line: Hashable, repeater: _Repeats) -> None:
        """From inside a call: this is now the one that repeats on ``line``."""
        if not self._repeaters:
            exiting.at_exit(finish_all)  # A repeat may be going out as the last thread ends.
        self._repeaters[line] = repeater

    def give_up(self, line: Hashable, repeater: _Repeats) -> None:
        if self._repeaters.get(line) is repeater:
            del self._repeaters[line]

    def catch_up(self, timeout_s: float | None = None) -> None:
        """Wait for the calls that have been started."""
        if self._can_hand_over():
            self.start(lambda: None).done.wait(timeout_s)

    @contextlib.contextmanager
    def _idle(self, deadline: float) -> Iterator[None]:
        self.catch_up(_left_s(deadline))
        with self._turns.held(deadline) as is_idle:
            if is_idle:
                self.before_fork()
            yield


_senders: WeakValueDictionary[Hashable, Sender] = WeakValueDictionary()
_registering = Turns()


def sender_of(device: Hashable) -> Sender:
    return _registering.take(_senders.setdefault, device, Sender())


def finish_all(timeout_s: float | None = None) -> None:
    """The last frames go out whole, before an exit handler can close what they are sent on."""
    for sender in list(_senders.values()):
        sender.catch_up(timeout_s)


exiting.after_main_thread(finish_all)
