"""All of one strip's controllers: they get a frame together, and again while it stands still."""

from __future__ import annotations

import contextlib
import mmap
import random
import sys
import threading
import time
import warnings
import weakref

from ..process.forking import reset_in_child
from .link import Link
from .stream import Stream
from .url import Url

# FPP clears its data after 1 s, so two repeats in a row may get lost.
_REPEAT_S = 0.25
# E1.31 has a source send its last change three more times before it slows down. The pause is long
# enough that an animation at 20 frames/s gets none of them.
_QUICK_REPEATS, _QUICK_REPEAT_S = 3, 0.06
# The pause before a frame that found no room goes on, and between the last, dark ones.
_RETRY_S = 0.02
# UDP may lose the dark frame, and no later one would make up for it.
_DARK_FRAMES, _FAREWELLS = 2, 3  # E1.31 asks for three.
_MOST_LAST_TRIES = 15
_MOST_FLUSH_S = 5


def _keep_alive(display: weakref.ref[Display], wake: threading.Event) -> None:
    """It holds the display only while it sends, so a strip that is dropped falls silent."""
    while alive := display():
        wake.clear()
        pause_s = alive.repeat_if_due()
        del alive
        if pause_s is None:
            return
        wake.wait(pause_s)


def _close_all(links: list[Link]) -> None:
    for link in links:
        link.close()


def _shared_number() -> memoryview:
    return memoryview(mmap.mmap(-1, 8)).cast("Q")


def _warn(message: str) -> None:
    try:
        # Not warn(), which would keep quiet about a second outage because it has the same text.
        warnings.warn_explicit(message, RuntimeWarning, "ws28xx_hal", 0, __name__)
    except RuntimeWarning:  # Under -W error it would stop the other outputs.
        print(message, file=sys.stderr)


class Display:
    def __init__(self, frame: bytearray) -> None:
        self._frame = frame  # Its id must not pass to another strip's while this lives.
        self._links: list[Link] = []
        self._next: dict[Link, bytearray] = {}
        self._news: list[str] = []
        # Forked processes share the count of frames, since receivers drop numbers that go back.
        self._count = _shared_number()
        # Whether the last frame is the dark one of a forked child that has closed its copy.
        self._is_blanked = _shared_number()
        self._start_afresh()
        self._makers_mark = self._mark
        reset_in_child(self._start_afresh)
        # Not at exit, where off_at_exit still needs the sockets.
        weakref.finalize(self, _close_all, self._links).atexit = False

    def _start_afresh(self) -> None:
        """Until this process draws, it repeats no frame."""
        self._lock, self._wake = threading.Lock(), threading.Event()
        self._mark = random.SystemRandom().getrandbits(32)
        self._due: float | None = None  # None while there is nothing to repeat.
        self._quick_repeats_left = 0

    def add(self, url: Url, stream: Stream) -> Link:
        link = Link(url, stream, self._news)
        for other in self._links:
            theirs = other.stream
            overlap = stream.claims[0] in theirs.claims or theirs.claims[0] in stream.claims
            if overlap and (other.place, other.url.scheme) == (link.place, url.scheme):
                link.close()
                raise ValueError(
                    f"{url.text} would overwrite {other.url.text}, which ends at {stream.UNIT} "
                    f"{theirs.claims[-1]} of the same controller. "
                    f"Give it ?{stream.UNIT}={theirs.claims.stop}"
                )
        self._links.append(link)
        self._tell()
        return link

    def take(self, link: Link, packets: bytearray) -> None:
        """A strip hands out its frame in order, and the last share sets all of them off."""
        self._next[link] = packets
        if link is not self._links[-1]:
            return
        with self._usable_lock():
            self._is_blanked[0] = False
            for each in self._links:
                each.draw(self._next[each])
                each.last_drawer.become(self._mark)
            is_first = self._due is None
            was_still, self._quick_repeats_left = not self._quick_repeats_left, _QUICK_REPEATS
            all_left = self._send(self._links)
            self._due = time.monotonic() + _QUICK_REPEAT_S
        if is_first:
            self._start_repeating()
        elif was_still or not all_left:
            self._wake.set()
        self._tell()

    def _usable_lock(self) -> threading.Lock:
        if sys.is_finalizing():  # That may have stopped the thread while it held the lock.
            self._lock, self._wake = threading.Lock(), threading.Event()
        return self._lock

    def _start_repeating(self) -> None:
        if threading.main_thread().is_alive():
            work = weakref.ref(self), self._wake
            with contextlib.suppress(RuntimeError):  # The interpreter has just begun to exit.
                threading.Thread(
                    target=_keep_alive, args=work, name="ws28xx-network", daemon=True
                ).start()

    def _drawn_on_last(self) -> list[Link]:
        return [link for link in self._links if link.last_drawer.may_be(self._mark)]

    def _send(self, links: list[Link]) -> bool:
        """Return whether the newest frame has left whole."""
        count, alone = self._count[0], len(self._links) == 1
        for link in links:
            if link.send_pixels(count, alone):  # Otherwise it would leave a gap in the numbers.
                self._count[0] = count + 1
        for link in links:
            link.send_latch()
        return not any(link.is_behind() for link in links)

    def _tell(self) -> None:
        while self._news:
            with contextlib.suppress(IndexError):  # The other thread has taken it.
                _warn(self._news.pop(0))

    def repeat_if_due(self) -> float | None:
        """Return the seconds until the next repeat, or ``None`` once closed."""
        with self._lock:
            if self._due is None:
                return None
            for link in self._links:
                link.follow_name(self._mark)
            links, now = self._drawn_on_last(), time.monotonic()
            if now < self._due:
                links = [link for link in links if link.is_behind()]
            else:
                self._quick_repeats_left = max(0, self._quick_repeats_left - 1)
                self._due = now + (_QUICK_REPEAT_S if self._quick_repeats_left else _REPEAT_S)
                for link in links if self._is_blanked[0] else ():
                    link.packets = link.stream.dark()
            pause_s = self._due - now if self._send(links) else _RETRY_S
        self._tell()
        return pause_s

    def flush(self, link: Link) -> None:
        """Wait until the system has taken all of the link's last frame, or raise why it has not."""
        deadline = time.monotonic() + _MOST_FLUSH_S
        while time.monotonic() < deadline:
            with self._usable_lock():
                if link.is_behind():
                    self._send([link])
                if not link.is_behind():
                    link.raise_failure()
                    return
            time.sleep(_RETRY_S)
        raise TimeoutError(f"The network has had no room for {link.url.text}. Use a faster link")

    def close(self) -> None:
        with self._usable_lock():
            try:
                if self._due is not None:
                    self._leave()
            finally:
                self._due = None
                _close_all(self._links)
        self._wake.set()
        self._tell()

    def _leave(self) -> None:
        self._send_last({link: link.stream.dark() for link in self._drawn_on_last()}, _DARK_FRAMES)
        links = self._drawn_on_last()
        if self._mark == self._makers_mark:
            farewells = {link: bye for link in links if (bye := link.stream.farewell())}
            self._send_last(farewells, _FAREWELLS)
        else:  # The stream is the parent's. It goes on dark, as a wire would, until that draws.
            for link in links:
                self._is_blanked[0] = True
                link.last_drawer.become(self._makers_mark)

    def _send_last(self, frames: dict[Link, bytearray], times: int) -> None:
        for link, packets in frames.items():
            link.packets = packets
        left = dict.fromkeys(frames, times)
        for _ in range(_MOST_LAST_TRIES):
            if links := [link for link in left if left[link]]:
                time.sleep(_RETRY_S)
                self._send(links)
                left.update((link, left[link] - 1) for link in links if not link.is_behind())
