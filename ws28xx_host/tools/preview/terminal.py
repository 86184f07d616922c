"""Shows the LEDs live in a terminal, below whatever the script prints."""

from __future__ import annotations

import contextlib
import functools
import os
import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any, TextIO

from .layout import Layout, Scene, arrange
from .light import Light, on_screen

_REFRESH_S = 1 / 50
_HIDE_CURSOR, _SHOW_CURSOR = "\x1b[?25l", "\x1b[?25h"
_PLAIN, _CLEAR_LINE_END, _CLEAR_BELOW, _UP = "\x1b[0m", "\x1b[K", "\x1b[J", "\x1b[A"
_DARK = (48, 48, 48)
# The levels of the colour cube of 256-colour terminals, and their code for a dark grey.
_CUBE = (0, 95, 135, 175, 215, 255)
_DARK_CODE = 236

# Gives the lines below the LEDs, each in pieces between which it may be broken.
Footer = Callable[[], list[list[str]]]


def can_draw(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb" and not os.environ.get("NO_COLOR")


def print_frame(scene: Scene) -> None:
    """For a pipe: one line of ``#rrggbb`` per frame, with a bar between strips."""
    strips = (" ".join("#" + bytes(color).hex() for color in colors) for colors in scene)
    print(" | ".join(strips), flush=True)


@functools.lru_cache(maxsize=1 << 14)
def _cube_code(color: tuple[int, int, int]) -> int:
    """The cube has no dim colours, so a lit pixel is drawn as bright as its hue needs."""
    top = max(color)

    def nearest(peak: int) -> tuple[float, int]:
        error, code = abs(peak - top) / 255 / 4, 0
        for level in color:
            miss, step = min((abs(each / peak - level / top), at) for at, each in enumerate(_CUBE))
            error, code = error + miss, code * 6 + step
        return error, code

    return 16 + min(map(nearest, _CUBE[1:]))[1]


def _broken(pieces: list[str], width: int) -> list[str]:
    lines = pieces[:1]
    for piece in pieces[1:]:
        if len(lines[-1]) + 1 + len(piece) > width:
            lines.append(" ")
        lines[-1] += " " + piece
    return [line[:width] for line in lines]


class _Screen:
    def __init__(self, stream: TextIO, matrix: Layout | None, footer: Footer | None) -> None:
        self._footer = footer or self._frame_count
        self._footer_drawn: list[list[str]] = []
        self._stream = stream
        self._matrix = matrix
        self._true_color = os.environ.get("COLORTERM") in ("truecolor", "24bit")
        self._lamp = "●" if stream.encoding.lower().startswith("utf") else "O"
        self._lock = threading.RLock()
        self._scene: Scene = []
        self._frames = self._lines_drawn = 0
        self._stale = self._mid_line = False

    def take(self, scene: Scene) -> None:
        self._scene, self._stale = scene, True
        self._frames += 1

    def _painted(self, color: Light) -> str:
        if not color:
            return " "
        if self._true_color:
            red, green, blue = on_screen(color) if any(color) else _DARK
            return f"\x1b[38;2;{red};{green};{blue}m{self._lamp}"
        code = _cube_code(on_screen(color)) if any(color) else _DARK_CODE
        return f"\x1b[38;5;{code}m{self._lamp}"

    def _frame_count(self) -> list[list[str]]:
        return [[f"frame {self._frames} (Ctrl-C stops)"]] if self._frames else []

    def _lines(self, footer: list[list[str]]) -> list[str]:
        """Never wider or taller than the window, where moving the cursor back would fail."""
        size = shutil.get_terminal_size()
        columns, height = size.columns or 80, size.lines or 24  # A serial console says 0.
        below = [line for pieces in footer for line in _broken(pieces, columns - 1)]
        below = below[-max(height // 2, 1) :]
        room = max(height - 1 - len(below), 1)
        for gap in (" ", ""):
            across = max((columns - 1) // (1 + len(gap)), 1)
            rows = arrange(self._scene, self._matrix, across)
            fits = len(rows) <= room and all(len(row) <= across for row in rows)
            if fits:
                break
        lines = [gap.join(map(self._painted, row[:across])) for row in rows[:room]]
        if not fits:
            below[-1] = (below[-1] + ", cut to the window")[: columns - 1]
        return lines + below

    def _back_to_top(self) -> str:
        return f"\r\x1b[{self._lines_drawn}A" if self._lines_drawn else ""

    def draw(self) -> None:
        with self._lock:
            footer = self._footer()
            if footer and (self._stale or footer != self._footer_drawn and not self._mid_line):
                self._stale, self._footer_drawn = False, footer
                lines = self._lines(footer)
                text = "".join(line + _PLAIN + _CLEAR_LINE_END + "\n" for line in lines)
                start = "\n" if self._mid_line else self._back_to_top()
                self._stream.write(start + text + _CLEAR_BELOW)
                self._stream.flush()
                self._lines_drawn, self._mid_line = len(lines), False

    def write_above(self, stream: TextIO, text: str) -> int:
        with self._lock:
            if text:
                self._stream.write(self._back_to_top() + _CLEAR_BELOW * bool(self._lines_drawn))
                self._stream.flush()
                stream.write(text)
                stream.flush()
                self._lines_drawn, self._mid_line = 0, not text.endswith("\n")
                self._stale = not self._mid_line  # Half a line may be a prompt: leave it be.
        return len(text)


class _Above:
    """Stands for stdout or stderr while the LEDs are on the screen."""

    def __init__(self, screen: _Screen, stream: TextIO) -> None:
        self._screen, self._stream = screen, stream

    def write(self, text: str) -> int:
        return self._screen.write_above(self._stream, text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def ask(prompt: object = "") -> str:
    """Stands for ``input``, which goes round ``sys.stdout``: the LEDs would cover its prompt."""
    sys.stdout.write(str(prompt) or "\r")
    line = sys.stdin.readline()
    if not line:
        raise EOFError("EOF when reading a line")
    # The terminal has echoed the line's end. This tells the screen so, and goes nowhere.
    sys.stdout.write(_UP * sys.stdin.isatty() + "\n")
    return line.rstrip("\n")


@contextlib.contextmanager
def live_view(
    matrix: Layout | None, footer: Footer | None = None
) -> Iterator[Callable[[Scene], None]]:
    """Yield the function that takes frames. However the block ends, the terminal is put back."""
    stdout, stderr = sys.stdout, sys.stderr
    screen, done = _Screen(stdout, matrix, footer), threading.Event()

    def refresh() -> None:
        # On its own clock: a fast script is not held up, and a sleeping one's last frame shows.
        while not done.wait(_REFRESH_S):
            screen.draw()

    painter = threading.Thread(target=refresh, daemon=True)
    if os.name == "nt":
        os.system("")  # Turns on escape codes in the classic Windows console.
    try:
        stdout.write(_HIDE_CURSOR)
        sys.stdout = _Above(screen, stdout)
        sys.stderr = _Above(screen, stderr) if stderr.isatty() else stderr
        painter.start()
        yield screen.take
    finally:
        done.set()
        sys.stdout, sys.stderr = stdout, stderr
        try:
            screen.draw()
        finally:
            print(_PLAIN + _SHOW_CURSOR, end="", flush=True)
