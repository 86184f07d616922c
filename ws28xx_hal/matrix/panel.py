"""The ``Matrix`` class."""

import sys

from .wirings import GAP, side, wired

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from os import PathLike
    from typing import Any

_platform: "Any" = None
if "ws28xx_hal.platforms" in sys.modules:  # A SAMD21 has no platform, and uses the plain loop.
    from ..platforms import platform

    _platform = platform.for_matrix()


class Matrix:
    """A strip that is laid out in rows, in columns or by a map. See :doc:`matrix`.

    ``matrix[x, y]`` reads and sets the cell in column ``x`` and row ``y``, counted from 0 at the
    top left. Setting a gap does nothing, and a gap reads as black.

    :param strip: A ``Strip``, a ``NeoPixel`` or a ``PixelSubset``. Pixels outside the matrix are
        left alone.
    :param width: Of the whole picture, in pixels. Also an attribute.
    :param height: Of the whole picture, in pixels. Also an attribute.
    :param wiring: ``"zigzag"``, ``"rows"``, ``"zigzag-columns"`` or ``"columns"``.
    :param corner: Where the first pixel is, seen from the front: ``"top-left"``, ``"top-right"``,
        ``"bottom-left"`` or ``"bottom-right"``.
    :param panels: For a wall of equal panels, each one's place in the chain, row by row:
        ``[[0, 1], [3, 2]]``. ``wiring`` and ``corner`` then describe one panel, or are lists with
        an entry for each panel along the chain.
    :param led_map: For any other shape, each cell's index on the strip, with -1 for a gap. It is a
        list of rows or one flat list. On a computer it may be the path of a JSON or CSV file.
    """

    def __init__(
        self,
        strip: "Any",
        width: int,
        height: int,
        wiring: "str | Sequence[str]" = "zigzag",
        *,
        corner: "str | Sequence[str]" = "top-left",
        panels: "Sequence[Sequence[int]] | None" = None,
        led_map: "Sequence[int] | Sequence[Sequence[int]] | str | PathLike[str] | None" = None,
    ) -> None:
        if not hasattr(strip, "auto_write") and not hasattr(strip, "ORDER"):
            raise TypeError("A matrix needs a Strip to draw on, not %.40r" % (strip,))
        self.width = width = side("width", width)
        self.height = height = side("height", height)
        if led_map is None:
            self._cells = wired(width, height, wiring, corner, panels, len(strip))
        elif (wiring, corner) == ("zigzag", "top-left") and panels is None:
            from .led_map import mapped

            with_file = getattr(_platform, "with_map_file", None)
            self._cells = mapped(led_map, width, height, len(strip), with_file)
        else:
            raise ValueError("led_map places every pixel, so leave out wiring, corner and panels")
        self._strip = strip
        self._is_whole_strip = sum(cell != GAP for cell in self._cells) == len(strip)
        # These take RAM and time to make, so they wait for the first picture.
        self._place: "Callable[[Any], None] | None" = None
        self._read_picture: "Callable[[Any], Any] | None" = None

    def _cell(self, x: int, y: int) -> int:
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise self._no_pixel(x, y)
        return self._cells[y * self.width + x]

    def _no_pixel(self, x: int, y: int) -> IndexError:
        return IndexError("There is no pixel (%s, %s) in %d x %d" % (x, y, self.width, self.height))

    def _cell_at(self, where: "tuple[int, int]") -> int:
        if not isinstance(where, tuple) or len(where) != 2:
            raise TypeError("A cell is matrix[x, y], not matrix[%.40r]" % (where,))
        return self._cell(where[0], where[1])

    def index(self, x: int, y: int) -> int:
        """The strip's index of the pixel in column ``x`` and row ``y``, from the top left."""
        index = self._cell(x, y)
        if index == GAP:
            raise self._no_pixel(x, y)
        return index

    def __getitem__(self, where: "tuple[int, int]") -> "Any":
        index = self._cell_at(where)
        if index == GAP:
            color = self._strip[0]
            return type(color)([0] * len(color))
        return self._strip[index]

    def __setitem__(self, where: "tuple[int, int]", color: object) -> None:
        index = self._cell_at(where)
        if index != GAP:
            self._strip[index] = color

    def fill(self, color: object) -> None:
        """Set every cell to one colour. With the strip's ``auto_write``, that is one frame."""
        self._as_one_frame(self._fill, color)

    def _fill(self, color: object) -> None:
        if self._is_whole_strip:
            self._strip.fill(color)
            return
        for index in self._cells:
            if index != GAP:
                self._strip[index] = color

    def draw(self, picture: "Any") -> None:
        """Set the cells to a picture. With the strip's ``auto_write``, that is one frame.

        :param picture: Bytes with R, G and B for each cell, row by row. On a computer it may also
            be a Pillow image or an array of shape (height, width, channels), and on MicroPython a
            ``framebuf.FrameBuffer`` in RGB565.
        """
        if not self._place:
            from .plain import picture_reader, placer

            self._read_picture = picture_reader(_platform, self.width, self.height)
            self._place = placer(_platform, self._strip, self._cells)
        self._as_one_frame(self._place, self._read_picture(picture))  # type: ignore[misc]

    def _as_one_frame(self, change: "Callable[[Any], None]", argument: object) -> None:
        strip = self._strip
        if not getattr(strip, "auto_write", False):
            return change(argument)
        try:
            strip.auto_write = False
            change(argument)
        finally:
            strip.auto_write = True
        strip.show()
