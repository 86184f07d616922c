"""How every report wraps its lines and writes ranges and counts."""

from __future__ import annotations

import textwrap

from ...timing import window_text
from ..files.quoting import escaped

WIDTH = 99


def wrapped(lead: str, text: str, indent: int = 0) -> str:
    """``text`` behind ``lead``, with later lines starting ``indent`` after its first letter."""
    return textwrap.fill(
        escaped(text.expandtabs()),
        WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * (len(lead) + indent),
        break_long_words=False,
        break_on_hyphens=False,
    )


def span_text(low: float | None, high: float | None) -> str:
    """A range of pulse widths, to the nearest ns."""
    return window_text((low and round(low), high and round(high)), "ns")


def counted(number: int, noun: str, plural: str = "") -> str:
    """Such as "1 frame" or "2,048 frames". Give ``plural`` where adding an s is wrong."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
