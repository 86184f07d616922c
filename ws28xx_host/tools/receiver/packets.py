"""What the reader of each protocol makes of a packet."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple


class Dropped(Exception):
    """``kind`` is one of a few fixed words, to count by."""

    def __init__(self, kind: str, reason: str) -> None:
        super().__init__(reason)
        self.kind = kind


class Write(NamedTuple):
    """Bytes for the frame. They may begin before the strip, or end beyond it."""

    start: int
    data: bytes
    bpp: int = 0  # 0 where the packet does not say.
    push: bool = False
    parts: int = 0  # How many such writes make a whole frame, where that is known.


NOTHING, PUSH = Write(0, b""), Write(0, b"", push=True)
#: From a packet, its sender's address and the time. It raises ``Dropped`` for one of no use.
Reader = Callable[[bytes, str, float], Write]
Tell = Callable[[str], None]


def check_length(packet: bytes, stated: int) -> None:
    if len(packet) != stated:
        raise Dropped(
            "short" if len(packet) < stated else "oversized",
            f"it has {len(packet)} bytes, and its header says {stated}",
        )


def check_header(packet: bytes, size: int) -> None:
    if len(packet) < size:
        raise Dropped("short", f"it is shorter than a header, which has {size} bytes")
