"""Counts a script's frames, and says what it is waiting for."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable

from ..text import counted
from .ending import PIPE_CLOSED, Ending
from .layout import Scene
from .panel import panel

# After this long without a frame a script is said to be waiting: on the screen, and in a pipe.
_PAUSE_S, _LONG_PAUSE_S = 1.0, 4.0


class Progress:
    def __init__(self, ending: Ending, wanted: int | None, wait_s: float) -> None:
        self.viewers: list[Callable[[Scene], None]] = []
        self.on_screen = self.with_keys = False
        self._ending, self._wanted, self._wait_s = ending, wanted, wait_s
        self._frames = 0
        self._last = time.monotonic()
        self._told = False

    def take(self, scene: Scene) -> None:
        if self._ending.status == PIPE_CLOSED or self._frames == self._wanted:
            self._ending.stop(0)
        self._frames += 1
        self._last = float("inf")  # A slow reader is no fault of the script's.
        try:
            for view in self.viewers:
                view(scene)
        except BrokenPipeError:
            self._ending.stop(PIPE_CLOSED)
        finally:
            self._last = time.monotonic()
        if self._frames == self._wanted:
            self._ending.stop(0)

    def look(self) -> None:
        idle_s = time.monotonic() - self._last
        if self._wanted and idle_s > self._wait_s:
            print(
                f"Stopped at {self._frames} of {counted(self._wanted, 'frame')}: none came for "
                f"{self._wait_s:g} s. --wait allows longer.",
                file=sys.stderr,
            )
            self._ending.ask(0)
        elif idle_s > _LONG_PAUSE_S and not (self.on_screen or self._told):
            self._told = True
            print(f"Waiting for the script to send frame {self._frames + 1}.", file=sys.stderr)

    def footer(self) -> list[list[str]]:
        idle_s = time.monotonic() - self._last
        state = f"frame {self._frames}" if self._frames else "waiting for the first frame"
        if self._frames and idle_s > _PAUSE_S:
            state += f", waiting {idle_s:.0f} s for the next"
        return panel.legend(self.with_keys) + [[state + " (Ctrl-C stops)"]]
