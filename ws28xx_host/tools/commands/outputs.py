"""Finds the pin or the SPI bus that an ``--output`` flag names."""

from __future__ import annotations

import re
from typing import Any

from ...files.quoting import quoted

_OUTPUT = re.compile(r"(?:board\.)?(\w+)(?:\(\))?(?::(\d{1,6}))?", re.IGNORECASE)


def output_named(text: str, advice: str) -> tuple[Any, int | None]:
    """``SPI``, ``D18`` or ``board.D18``, and the pixels after a colon: an entry for ``Strip``.

    ``advice`` is given on a computer that has no pins.
    """
    found = _OUTPUT.fullmatch(text.strip())
    if not found:
        raise ValueError(f"Write --output like SPI, D18 or D18:300, not {quoted(text)}")
    try:
        import board
    except (ImportError, NotImplementedError, RuntimeError) as error:
        cause = " ".join(str(error).split()).partition(". ")[0]
        raise ValueError(
            f"Blinka finds no pins on this computer: {cause}\n{advice}, or run 'ws28xx doctor'"
        ) from error
    pins = {name.upper(): pin for name, pin in vars(board).items() if hasattr(pin, "id")}
    name = re.sub(r"^(?:GPIO)?(?=\d+$)", "D", found[1].upper())
    count = int(found[2]) if found[2] else None
    if name == "SPI" and hasattr(board, "SPI"):
        return board.SPI(), count
    pin = pins.get(found[1].upper()) or pins.get(name)
    if pin is None:
        known = f"It has SPI, {', '.join(pins)}" if pins else advice
        raise ValueError(f"This computer has no output {quoted(found[1])}. {known}")
    return pin, count
