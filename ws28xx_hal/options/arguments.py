"""Reads the arguments of ``Strip`` that say which pixels there are and where, or refuses them."""

if False:  # Type checker only; a board compiles this away.
    from typing import Any  # What users wrote, before it is checked.

    from ..variant import Variant


def wire_order(part: "Variant", pixel_order: object, bpp: "int | None") -> str:
    if bpp not in (None, 3, 4):
        raise ValueError("bpp must be 3 or 4: %.40r" % (bpp,))
    order = pixel_order or (part.order + "W" if bpp == 4 > len(part.order) else part.order)
    if isinstance(order, tuple) and all(index in (0, 1, 2, 3) for index in order):
        order = "".join(["RGBW"[index] for index in order])
    if not isinstance(order, str) or "".join(sorted(order)) not in ("BGR", "BGRW"):
        raise ValueError("pixel_order must be like GRB or GRBW: %.40r" % (order,))
    if len(order if pixel_order or bpp != 3 else "RGB") < len(part.order):
        raise ValueError("%s has a white LED: drop bpp and pixel_order" % part.name)
    return order


def read(
    part: "Variant", output: "Any", pin: "Any", n: "Any", pixel_order: object, bpp: "int | None"
) -> "tuple[int, str, list[tuple[Any, int]]]":
    """The number of pixels, their order on the wire, and each output with its share of them."""
    if isinstance(n, bool) or not (isinstance(n, int) or hasattr(n, "__index__")):
        raise TypeError("n must be a whole number, not %.40r" % (n,))
    if not 0 < n <= 100000:
        raise ValueError("n must be 1 to 100000 pixels, not %d" % n)
    if (output is None) == (pin is None):
        raise TypeError("Give Strip one output, such as board.D5")
    n, output = int(n), pin if output is None else output
    order = wire_order(part, pixel_order, bpp)
    if isinstance(output, (list, tuple)):
        from ..transports.outputs import share_out

        return n, order, share_out(output, n)
    return n, order, [(output, n)]
