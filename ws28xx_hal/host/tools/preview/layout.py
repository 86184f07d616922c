"""Where pixels lie in a picture, and what colour they look."""

from __future__ import annotations

from collections.abc import Sequence

from ...matrix import layout as _layout
from ...matrix.layout import Layout

# The names by which ``serve`` takes these.
WIRINGS, Matrix = _layout.WIRINGS, Layout

Color = tuple[int, ...]
# One list of colours for each strip.
Scene = Sequence[Sequence[Color]]
Rows = list[list[Color]]

# An LED's light is linear in its byte, a screen's is not.
_ON_SCREEN = [round(255 * (level / 255) ** (1 / 2.2)) for level in range(256)]


def on_screen(color: Color) -> tuple[int, int, int]:
    white = sum(color[3:])
    red, green, blue = (_ON_SCREEN[min(level + white, 255)] for level in color[:3])
    return red, green, blue


class MatrixColors(list[Color]):
    """The colours of a strip on which the script has laid out a matrix."""

    def __init__(self, colors: Sequence[Color], layout: Layout) -> None:
        super().__init__(colors)
        self.layout = layout


def arrange(scene: Scene, matrix: Layout | None, line_length: int) -> Rows:
    """A strip with the matrix's number of pixels fills it; others wrap. A blank row parts them."""
    rows: Rows = []
    for colors in scene:
        if rows:
            rows.append([])
        layout = colors.layout if isinstance(colors, MatrixColors) else None
        if matrix and len(colors) == matrix.pixels:
            layout = matrix
        if layout:
            rows += [[colors[index] for index in row] for row in layout.rows]
        else:
            rows += [
                list(colors[at : at + line_length]) for at in range(0, len(colors), line_length)
            ]
    return rows
