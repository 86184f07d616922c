"""Where pixels lie in a picture."""

from __future__ import annotations

from collections.abc import Sequence

from ...matrix.layout import GAP, Layout
from ...simulation.chain import VirtualChain
from .light import Light, light_of

Scene = Sequence["StripColors"]
Rows = list[list[Light]]  # A gap in a shape is an empty light.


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
