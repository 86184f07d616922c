"""The registry's functions, beyond finding a built-in part."""

from ..registry import key_of, rows
from . import base

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

registered: "dict[str, Any]" = {}


def find(key: str) -> "Any":
    """The cells of a row that is not in ``table.txt``, but in ``own.txt`` or ``table.py``."""
    for row in rows():
        if row.startswith(key):
            return row.split("\t")


def update(part: "Any", figures: "Any") -> None:
    """Give a program's own part its figures, as the full ``Variant`` reads them."""
    from ..registry import variant

    for name, value in variant.Variant(part.name, **figures).__dict__.items():
        setattr(part, name, value)


def variant_names() -> "list[str]":
    """As the full library's."""
    # Forty strings, made one by one, would be strewn over the heap and leave it no large piece.
    names = "\t"
    for row in rows():
        name = row.split("\t", 2)[1] + "\t"
        if "\t" + name not in names:  # An own part is in both tables.
            names += name
    for part in registered.values():
        names += part.name + "\t"
    return sorted(names[1:-1].split("\t"))


def get_variant(name: "Any") -> "Any":
    """What ``get_variant`` gives for all but a name in the table."""
    if isinstance(name, base.Variant):
        if name not in base.parts.values():
            from ..registry.part_checks import check_variant

            check_variant(name)  # type: ignore[arg-type]
            # No RAM is left to find out whether neopixel_write can drive it.
            name.reset = 0  # type: ignore[attr-defined]
        return name
    if not isinstance(name, str):
        raise TypeError("variant must be a name or a Variant, not %.40r" % (name,))
    if key_of(name) in registered:
        return registered[key_of(name)]
    from ..registry.unknown_names import unknown_part

    raise unknown_part(name, variant_names())


def register_variant(variant: "Any", *, replace: bool = False) -> object:
    """As the full library's, but a built-in part cannot be replaced."""
    part = base.get_variant(variant)
    key = key_of(part.name)
    if base.find(key) or not (replace or registered.get(key, part) is part):
        raise ValueError("name %r is taken. Choose another" % part.name)
    registered[key] = part
    return part
