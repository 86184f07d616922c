"""Reads the figures that a brief part leaves on the drive.

In a SAMD21's minimal install a part is its own module, which holds only what a strip needs. The
installer writes the rest beside this file: a line with the names of the timing's fields, and then
a line for each part with its name, a tab and a dict.
"""

from collections import namedtuple


def read(name: str, field: str) -> object:
    with open(__file__.rsplit(".", 1)[0] + ".txt") as lines:
        timing = namedtuple("timing", eval(lines.readline()))  # type: ignore[misc]
        row = next(line for line in lines if line.startswith(name + "\t"))
    fields = eval(row[len(name) + 1 :], {"Timing": timing})
    if field not in fields:
        raise AttributeError(field)
    return fields[field]
