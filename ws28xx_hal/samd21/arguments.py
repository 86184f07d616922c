"""The arguments that few programs give, and any that are wrong."""

from microcontroller import Pin

from .base import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read(strip: "Any", output: object, n: int, options: "Any") -> "Any":
    """The output, the number of pixels, and what opens the output if it is no ordinary pin.

    It leaves only ``gamma`` and ``max_ma`` in ``options``.
    """
    pin, reset = options.pop("pin", None), strip.variant.reset
    is_usual = output and type(n) is int and 0 < n <= 100000
    if pin or not is_usual:
        from ..arguments.output_and_count import output_and_count

        output, n = output_and_count(output, pin, n)
    if set(options) - {"gamma", "max_ma"}:
        load("refusals").take_out(strip, options)
    if not (reset and isinstance(output, Pin)):
        return output, n, load("outputs").Wires
    return output, n, reset > 300 and load("pin_extras").Wire
