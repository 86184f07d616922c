"""Finds parts by name. Each has a small generated module, which is loaded when it is asked for."""

if False:  # Type checker only; a board compiles this away.
    from os import PathLike

    from ..variant import Variant

# The parts in use or registered, by look-up key.
loaded: "dict[str, Variant]" = {}


def key_of(name: str) -> str:
    """The spelling under which a name is looked up, and the name of its module."""
    return name.lower().replace(" ", "").replace("-", "").replace("_", "")


def get_variant(name: "str | Variant | PathLike[str]") -> "Variant":
    """Return the part of this name, whatever its case, spaces, hyphens and underscores.

    A :class:`Variant` is checked and returned. On a computer, a path ending in ``.toml`` is read.

    :raises ValueError: for an unknown name, with a known one if that is near.
    """
    if isinstance(name, str) and "." not in name and "/" not in name:
        key = key_of(name)
        try:
            if key not in loaded:
                loaded[key] = __import__("ws28xx_hal.parts." + key, None, None, ("PART",)).PART
            return loaded[key]
        except (ImportError, AttributeError, ValueError):
            pass
    from ._names import find

    return find(name, loaded, key_of)


def register_variant(
    variant: "Variant | str | PathLike[str]", *, replace: bool = False
) -> "Variant":
    """Check a part, make it known by its name, and return it.

    :param variant: A :class:`Variant` or, on a computer, the path of a TOML file.
    :param replace: Allow it to take the place of a known part of the same name. Built-in parts
        that were added after the first release give way without this.
    :raises ValueError: naming the field that is wrong.
    """
    from ._register import register

    return register(get_variant(variant), replace, loaded, key_of)


def variant_names() -> "list[str]":
    """Return the names of all known parts, sorted."""
    from ._names import variant_names

    return variant_names(loaded, key_of)
