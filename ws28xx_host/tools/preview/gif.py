"""Records frames as an animated GIF."""

from __future__ import annotations

import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...files.installing import install_command
from ...files.writing import write_atomically
from ..text import counted
from .layout import Layout, Rows, Scene, arrange
from .light import on_screen
from .panel import panel

MOST_FRAMES = 2000
# Pillow holds every frame in memory until the file is written.
_MOST_DOTS = 400_000_000
_LINE_LENGTH = 60
_WIDEST = 720
_LARGEST_CELL = 24
# Browsers slow down frames that are shorter than this.
_SHORTEST_MS = 20
_LONGEST_MS = 60_000
_BACKGROUND = (12, 12, 14)
_DARK = (34, 34, 38)


class GifRecorder:
    def __init__(self, path: Path, matrix: Layout | None) -> None:
        try:
            import PIL  # noqa: F401
        except ImportError:
            raise ImportError(f"--gif needs Pillow. Run: {install_command('pillow')}") from None
        if path.is_dir() or not path.resolve().parent.is_dir():
            raise ValueError(f"Cannot write {path}. Give a file name in a folder that exists")
        self._path, self._matrix, self._full = path, matrix, False
        self._frames: list[Rows] = []
        self._times: list[float] = []
        self._columns = self._rows = self._cell = 1

    def take(self, scene: Scene) -> None:
        # A kept colour takes about as much memory as 100 dots.
        dots = self._columns * self._rows * max(self._cell**2, 100) * len(self._frames)
        self._full = len(self._frames) >= MOST_FRAMES or dots > _MOST_DOTS
        if len(self._times) == len(self._frames) or not self._full:
            self._times.append(panel.clock.peek())
        if not self._full:
            rows = arrange(scene, self._matrix, _LINE_LENGTH)
            self._frames.append(rows)
            self._columns = max(self._columns, max(map(len, rows)))
            self._rows = max(self._rows, len(rows))
            self._cell = max(2, min(_LARGEST_CELL, _WIDEST // max(self._columns, self._rows)))

    def _pictures(self) -> Iterator[Any]:
        from PIL import Image, ImageDraw

        cell, edge = self._cell, self._cell // 8
        size = cell - 2 * edge - 1
        for rows in self._frames:
            picture = Image.new("RGB", (self._columns * cell, self._rows * cell), _BACKGROUND)
            pen = ImageDraw.Draw(picture)
            draw = pen.ellipse if edge else pen.rectangle
            for y, row in enumerate(rows):
                for x, color in enumerate(row):
                    left, top = x * cell + edge, y * cell + edge
                    if color:
                        fill = on_screen(color) if any(color) else _DARK
                        draw((left, top, left + size, top + size), fill)
            yield picture.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)

    def save(self) -> str:
        """Write the file, unless there are no frames, and say what came of it."""
        if not self._frames:
            return f"The script sent no frame, so {self._path} was not written."
        ends = (self._times + [panel.clock.peek()])[1 : len(self._frames) + 1]
        lengths = [round((end - start) * 100) * 10 for start, end in zip(self._times, ends)]
        if len(lengths) > 1:
            lengths[-1] = max(lengths[-2:])  # The run ended as soon as the last was sent.
        durations = [min(max(length, _SHORTEST_MS), _LONGEST_MS) for length in lengths]
        first, data = next(others := self._pictures()), io.BytesIO()
        first.save(data, "GIF", save_all=True, append_images=others, duration=durations, loop=0)
        write_atomically(self._path, data.getvalue())
        limit = ", the most that it holds" if self._full else ""
        return f"Wrote {counted(len(self._frames), 'frame')} to {self._path}{limit}."
