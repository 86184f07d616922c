"""The registry: what the library knows of each part, which is one model of LED or LED chip.

A part's figures are written once, in a file in the project's ``variants/`` folder. From those files
``tools/generate.py`` makes ``table.txt``, with one row for each part. The table is text so that a
board can read it row by row, and keep only the part that it uses. ``table.py`` has the same rows
for builds that take only modules. ``ws28xx install`` puts a user's parts into ``own.txt``.

- ``variant`` is the record of one part, and ``cells`` reads its figures from a row.
- ``lookup`` and ``other_lookups`` find a part.
- ``unknown_names``, ``likeness`` and ``foreign_names`` answer a name that is not known.
- ``part_checks``, ``field_checks`` and ``pixel_checks`` check a part that a user describes.
- ``current`` and ``pixel_format`` work out a part's current, and the bytes of its pixels.

A SAMD21 loads this file too, so it holds only what every search needs.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def key_of(name: str) -> str:
    """The spelling under which a name is looked up."""
    return name.lower().replace(" ", "").replace("-", "").replace("_", "")


def rows() -> "Iterator[str]":
    """The rows of the user's own parts, and then those of the built-in parts."""
    for name in "own.txt", "table.txt":
        try:
            with open(__file__.rsplit("__init__", 1)[0] + name) as file:
                yield from file
        except OSError:
            if name == "table.txt":
                from .table import ROWS

                yield from ROWS
