"""``pixel_order`` and ``bpp``. The usual values need less RAM than the full reader takes."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read(part: "Any", options: "Any") -> "Any":
    """Take both out of ``options``, and return the colour order."""
    order, bpp = options.pop("pixel_order", None), options.pop("bpp", None)
    if part.order in ("GRB", "RGB") and bpp in (None, 3, 4):
        if not order:
            return part.order + "W" if bpp == 4 else part.order
        if order in ("GRB", "RGB", "GRBW", "RGBW"):
            return order
    from ..arguments.order import color_order

    return color_order(part, order, bpp)
