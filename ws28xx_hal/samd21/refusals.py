"""The options that do nothing here: they are taken if they are off, and refused otherwise."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def update(strip: object, name: str, value: "Any") -> None:
    """Refuse the option if it is on. No part here has two whites, so ``white_mix`` is ignored."""
    if value and name == "off_at_exit":
        raise ValueError("off_at_exit needs atexit, which this board lacks. Use 'with'")
    if value and name != "white_mix":
        raise ValueError("A SAMD21 has no RAM for %s. Leave it out" % name)


def take_out(strip: "Any", options: "dict[str, object]") -> None:
    """Remove these options, so that only ``gamma`` and ``max_ma`` are left."""
    names = "balance auto_white dither white_mix exact_timing background invert off_at_exit"
    for name in set(options) - {"gamma", "max_ma"}:
        if name not in names.split():
            raise TypeError("unexpected keyword argument '%s'" % name)
        value = options.pop(name)
        update(strip, name, value)
        if name == "white_mix":
            strip.white_mix = value


def prepare(options: "dict[str, object]", module: object) -> None:
    """For ``replace_neopixel()``: check its call, and load now what its strips will need."""
    from ..arguments.replacement import check_replacement
    from . import arguments  # noqa: F401

    check_replacement(options, module)
