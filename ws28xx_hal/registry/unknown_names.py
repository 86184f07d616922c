"""Makes the error for a part's name that is not known, with a suggestion if there is one."""

import sys

from . import key_of
from .likeness import count_whites, likeness

# A SAMD21 compiles this file. One string takes it less RAM than a tuple of thirteen.
_CLOCKED = "apa102 apa107 dotstar hd107 hd108 lpd6 lpd8 my9221 p9813 sk9822 sm16716 ws2801 ws2803"


def unknown_part(name: str, names: "list[str]") -> ValueError:
    """``names`` are those of the known parts."""
    key = typed = key_of(name[:64])
    whites = count_whites(key)
    order = hint = ""
    if getattr(sys, "platform", "") != "Atmel SAMD21":  # It has no RAM for other libraries' names.
        from .foreign_names import translate

        key, order, hint = translate(key, whites)
    best = 0.499
    for known in names:
        score = likeness(key, key_of(known))
        if score > best and whites in (0, count_whites(key_of(known))):
            best, hint = score, " Did you mean %s%s?" % (known, order)
    for clocked in _CLOCKED.split():
        if clocked in typed:
            hint = " It is a clocked part (data and clock), which this library does not drive."
    try:
        bytes(2048)  # The list needs this much in one piece, to be joined and then printed.
        hint += " Installed: " + ", ".join(names)
    except MemoryError:
        pass
    if len(name) > 40:
        name = name[:40] + "..."
    return ValueError("Unknown part %r.%s" % (name, hint))
