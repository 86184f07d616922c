"""What a protocol makes of one controller's pixels. It knows nothing of sockets."""

from __future__ import annotations

import mmap
from collections.abc import Sequence

from .url import Scheme, Url


class Stream:
    """A frame's packets lie end to end in one bytearray, so that one call can send them all."""

    SCHEME: Scheme
    UNIT: str  # What ``claims`` counts, and the option that says where they begin.

    claims: range
    packet_size: int  # The last packet may be shorter.
    priority = 0  # A receiver keeps sources of different priority apart.
    #: For multicast, the address of each packet of a frame, and that of the latch.
    groups: Sequence[str] = ()
    latch_groups: Sequence[str] = ()

    def __init__(self, url: Url, size: int, bpp: int) -> None:
        self._pixels = memoryview(bytearray(size))
        self._pieces: list[bytes | memoryview] = []  # Headers, and views of the pixels.
        # Shared with forked processes, since a receiver drops packets whose numbers go back.
        self._sequence = mmap.mmap(-1, 1)

    def pack(self, pixels: bytes | bytearray | memoryview) -> bytearray:
        """The packets for these pixels, which are in R, G, B(, W) order."""
        self._pixels[:] = pixels
        return bytearray().join(self._pieces)

    def pack_dark(self) -> bytearray:
        return self.pack(bytes(len(self._pixels)))

    def stamp(self, packets: bytearray, alone: bool) -> bytes | None:
        """Number the packets for one more sending, and return the latch, if one is to follow.

        A latch makes the controller show the frame, once every controller has its own. ``alone``
        says that there is no other controller.
        """
        raise NotImplementedError

    def farewell(self) -> list[bytearray]:
        """The frames that tell a receiver that the source has gone."""
        return []
