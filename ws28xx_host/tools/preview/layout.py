"""Where pixels lie in a picture."""

from __future__ import annotations

from collections.abc import Sequence

from ws28xx_hal.matrix.wirings import CORNERS, GAP, wired

from ...simulation.chain import VirtualChain
from .light import Light, light_of

Scene = Sequence["StripColors"]
Rows = list[list[Light]]  # A gap in a shape is an empty light.


class Layout:
    """The shape of a matrix, from its cells on a strip of ``n`` pixels."""

    def __init__(self, cells: Sequence[int], width: int, n: int) -> None:
        #: The indices of the pixels that have a place in it.
        self.places = set(cells) - {GAP}
        self.pixels, self.n = len(self.places), n
        self.rows = [list(cells[at : at + width]) for at in range(0, len(cells), width)]


def one_panel(width: int, height: int, wiring: str) -> Layout:
    """The shape that ``--matrix`` and ``--wiring`` describe."""
    return Layout(wired(width, height, wiring, CORNERS[0], None, width * height), width, 0)


class StripColors(list[tuple[int, ...]]):
    """A strip's colours, with what a picture needs besides."""

    def __init__(self, chains: Sequence[VirtualChain], layouts: Sequence[Layout] = ()) -> None:
        super().__init__(color for chain in chains for color in chain.colors)
        self.lights: list[Light] = list(self)
        if chains[0].variant.pixel:
            self.lights = [light for chain in chains for light in light_of(chain)]
        #: The matrices that the script has made of a strip of this length.
        self.layouts = [layout for layout in layouts if layout.n == len(self)]


def arrange(scene: Scene, matrix: Layout | None, line_length: int) -> Rows:
    """Each matrix in its shape, and other pixels in wrapped lines. A blank row parts them."""
    rows: Rows = []
    for colors in scene:
        lights = colors.lights
        layouts = [matrix] if matrix and len(lights) == matrix.pixels else colors.layouts
        for layout in layouts:
            rows += [[], *([() if at == GAP else lights[at] for at in row] for row in layout.rows)]
        if layouts:
            unplaced = set(range(len(lights))).difference(*(each.places for each in layouts))
            lights = [lights[at] for at in sorted(unplaced)]
        if not layouts or any(map(any, lights)):  # Spare pixels are left out while all are dark.
            starts = range(0, len(lights), line_length)
            rows += [[], *(lights[at : at + line_length] for at in starts)]
    return rows[1:]
