"""Drive WS28xx LEDs inside their datasheet's timing and your power budget."""

# The largest module comes first, while a small board still has the RAM to compile it.
from .strip import Strip  # isort: skip
from .parts import get_variant, register_variant, variant_names
from .variant import Variant

__version__ = "0.3.0"
__all__ = [
    "Strip",
    "Variant",
    "get_variant",
    "register_variant",
    "replace_neopixel",
    "variant_names",
]


def replace_neopixel(**options: object) -> None:
    """Make ``import neopixel`` give a module whose ``NeoPixel`` is a :class:`Strip`.

    :param options: Keyword arguments of :class:`Strip`, as the defaults of every strip made later.
    :raises RuntimeError: if ``neopixel`` has already been imported.
    """
    from .replacement import _install

    _install(options)
