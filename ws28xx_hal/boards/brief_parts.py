"""Reads the figures that a brief part leaves on the drive.

In a SAMD21's minimal install a part is its own module, which holds only what a strip needs. The
installer writes the rest beside this file: a line with the names of the timing's fields, and then
a line for each part with its name, a tab and a tuple.
"""

from collections import namedtuple

FIELDS = "timing", "supply_v", "pins", "dual_data"


def read(name: str, field: str) -> object:
    if field not in FIELDS:
        raise AttributeError(field)
    with open(__file__.rsplit(".", 1)[0] + ".txt") as lines:
        timing = namedtuple("timing", eval(lines.readline()))  # type: ignore[misc]
        row = next(line for line in lines if line.startswith(name + "\t"))
    value = eval(row[len(name) + 1 :])[FIELDS.index(field)]
    return timing(*value) if field == "timing" else value
