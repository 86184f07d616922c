"""Outputs that are controllers on the network. Only a strip with a URL loads this."""

from __future__ import annotations

from typing import TYPE_CHECKING
from weakref import WeakValueDictionary

from ws28xx_hal.transports import Request, Transport

from .artnet import ArtNetStream
from .ddp import DdpStream
from .display import Display
from .e131 import E131Stream
from .link import Link
from .url import parse

if TYPE_CHECKING:
    from ws28xx_hal.transports import Frame

STREAMS = {"ddp": DdpStream, "sacn": E131Stream, "artnet": ArtNetStream}
# By the id of a strip's frame, which its display keeps alive.
_displays: WeakValueDictionary[int, Display] = WeakValueDictionary()


class NetworkTransport(Transport):
    blocks = False

    def __init__(self, link: Link, display: Display, order: str) -> None:
        self._link, self._display = link, display
        bpp = len(order)
        # Where a channel goes and where it is, for those that the part has in another place.
        self._moves = [
            (slice(place, None, bpp), slice(order.index(channel), None, bpp))
            for place, channel in enumerate("RGBW"[:bpp])
            if order[place] != channel
        ]
        self._frame: Frame | None = None
        self.signal = f"{link.url.text}, whose controller sets the timing", None, None

    def send(self, frame: Frame) -> None:
        if frame is not self._frame:  # It is the same one each time, so these views stay true.
            self._frame, self._pixels = frame, bytearray(frame) if self._moves else frame
            self._pieces = self._link.stream.pieces(self._pixels)
        if self._moves:
            self._pixels[:] = frame
            # From the copy: stepping through a memoryview takes several times as long.
            for target, levels in [(to, self._pixels[source]) for to, source in self._moves]:
                self._pixels[target] = levels
        self._display.take(self._link, bytearray().join(self._pieces))

    def flush(self) -> None:
        self._display.flush(self._link)

    def deinit(self) -> None:
        self._display.close()


def open_url(text: str, size: int, request: Request) -> Transport:
    url = parse(text, {scheme: stream.SCHEME for scheme, stream in STREAMS.items()})
    stream = STREAMS[url.scheme](url, size, len(request.order))
    display = _displays.setdefault(id(request.frame), Display(request.frame))
    return NetworkTransport(display.add(url, stream), display, request.order)
