"""Reads ``pixel_order`` and ``bpp``."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..registry.variant import Variant


def color_order(part: "Variant", pixel_order: object, bpp: "int | None") -> str:
    """The order in which the strip sends its channels, such as ``"GRB"``."""
    if bpp not in (None, 3, 4):
        raise ValueError("bpp must be 3 or 4: %.40r" % (bpp,))
    order = pixel_order or part.order
    if not pixel_order and bpp:
        if bpp < len(part.order):
            raise ValueError("%s has a white LED: drop bpp" % part.name)
        order = (part.order + "W")[: int(bpp)]
    if isinstance(order, tuple) and all(index in (0, 1, 2, 3) for index in order):
        order = "".join(["RGBW"[index] for index in order])
    if not isinstance(order, str) or "".join(sorted(order)) not in ("BGR", "BGRW"):
        raise ValueError("pixel_order must be like GRB or GRBW: %.40r" % (order,))
    if len(order) < len(part.order):
        raise ValueError("%s has a white LED: drop pixel_order" % part.name)
    return order
