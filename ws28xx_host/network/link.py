"""The way to one controller, through outages and changes of address. Sending never raises."""

from __future__ import annotations

import contextlib
import errno
import socket
import threading
import time
from collections.abc import Sequence
from math import inf

from .last_drawer import LastDrawer
from .sender import Sender
from .stream import Stream
from .url import Address, Url, is_name, resolve

# A connected socket keeps its own address, which may be another one when the network is back.
_NETWORK_LOST = (errno.ENETUNREACH, errno.ENETDOWN, errno.EADDRNOTAVAIL, errno.EINVAL)
# UDP has no receipts, so an outage is over once its errors have stopped for this long. A host
# refuses packets at least once per second, and Linux gives up on an absent one every 3 s.
_REFUSALS_OVER_S, _ABSENCE_OVER_S = 2.0, 5.0
_LOOK_UP_PAUSE_S = 2.0
_NOTHING = memoryview(b"")


def _address_of(url: Url) -> Address:
    address = resolve(url.host, url.port)[0]
    if address.for_socket[0] in ("0.0.0.0", "::"):
        raise ValueError(f"{url.text} names no host. Give the controller's own address")
    return address


class Link:
    def __init__(self, url: Url, stream: Stream, news: list[str]) -> None:
        """``news`` collects what the user has yet to be told."""
        self.url, self.stream, self._news = url, stream, news
        #: The frame that was drawn last.
        self.packets = self._begun = stream.dark()
        # What the system has had no room for yet, of the frame that was begun.
        self._unsent = self._latch = _NOTHING
        self._has_left_out = False
        self._failure: tuple[int | None, str | None] | None = None  # Of the frame that was begun.
        self._outage_ends_at = self._next_look_up_at = -inf
        self._sender: Sender | None = None
        self._search: threading.Thread | None = None
        self._found: Address | None = None
        self._move_to(self._first_address())
        try:
            self._open()
        except PermissionError:
            raise ValueError(
                f"{url.text} is a broadcast address, or one that this computer may not send to. "
                "Give each controller's own address"
            ) from None
        except OSError as error:  # A program that starts at boot may be ahead of the network.
            self._note(error)

    def _first_address(self) -> Address | None:
        if self.stream.groups:
            return Address(socket.AF_INET, (self.url.host, self.url.port))
        try:
            return _address_of(self.url)
        except OSError as error:
            if self.url.options.get("optional"):
                return None
            advice = "To start without it and let it join later, add optional=1 to the URL"
            raise type(error)(error.errno, f"{error.strerror}. {advice}") from None

    def _move_to(self, address: Address | None) -> None:
        self.close()
        self._address = address
        #: The host and port, which are the same for all outputs on one controller.
        self.place = address.for_socket[:2] if address else (self.url.host, self.url.port)
        self.last_drawer = LastDrawer((self.place, self.stream.claims[0], self.stream.priority))

    def _open(self) -> Sender:
        if not self._address:
            raise OSError(errno.EHOSTUNREACH, "its name is unknown")
        stream = self.stream
        self._sender = Sender(
            self._address, stream.packet_size, len(self.packets), not stream.groups
        )
        return self._sender

    def draw(self, packets: bytearray) -> None:
        if self._unsent and self._begun is not self.packets and not self._has_left_out:
            self._has_left_out = True
            self._news.append(
                f"The network cannot keep up with {self.url.text}, so some frames are left out. "
                "Call show() less often, or use a faster link"
            )
        self.packets = packets

    def send_pixels(self, count: int, alone: bool) -> bool:
        """Go on where the system ran out of room, or else begin the newest frame and return True.

        If each try began afresh, a frame that is larger than the buffer would never end.
        """
        begins = not (self._unsent or self._latch)
        if begins:
            self._failure = None
            self._latch = memoryview(self.stream.stamp(self.packets, count, alone) or b"")
            self._begun, self._unsent = self.packets, memoryview(self.packets)
        self._unsent = self._send(self._unsent, self.stream.groups)
        return begins

    def send_latch(self) -> None:
        if not self._unsent:  # A controller that lacks part of the frame is not told to show it.
            self._latch = self._send(self._latch, self.stream.latch_groups)

    def is_behind(self) -> bool:
        return bool(self._unsent or self._latch) or self._begun is not self.packets

    def _send(self, packets: memoryview, groups: Sequence[str]) -> memoryview:
        """Return those for which there was no room."""
        for _ in range(2):  # The first error may be the answer to an earlier frame.
            try:
                while packets:
                    packets = packets[(self._sender or self._open()).send_first(packets, groups) :]
                return packets
            except OSError as error:
                if isinstance(error, BlockingIOError) or error.errno == errno.ENOBUFS:
                    return packets
                self._note(error)
                failure = error.errno, error.strerror
        self._failure, self._latch = failure, _NOTHING
        return _NOTHING

    def raise_failure(self) -> None:
        """If the system refused the last frame, raise that once. An optional host may be absent."""
        failure, self._failure = self._failure, None
        if failure and not self.url.options.get("optional"):
            number, reason = failure
            raise OSError(number, f"{self.url.text} cannot be reached ({reason})")

    def _note(self, error: OSError) -> None:
        if error.errno in _NETWORK_LOST:
            self.close()
        now = time.monotonic()
        if now > self._outage_ends_at:
            self._news.append(
                f"{self.url.text} cannot be reached ({error.strerror}). Check its power, address "
                "and port. The strip goes on, and the controller joins in when it is back"
            )
        refused = isinstance(error, ConnectionError)
        self._outage_ends_at = now + (_REFUSALS_OVER_S if refused else _ABSENCE_OVER_S)

    def follow_name(self, mark: int) -> None:
        """During an outage, look for a new address. A look-up can take long, so it has a thread."""
        if self._search and self._search.is_alive():
            return
        found, self._found = self._found, None
        if found and found != self._address:
            drew_last = self.last_drawer.may_be(mark)
            self._move_to(found)
            if drew_last:
                self.last_drawer.become(mark)
        due = self._next_look_up_at <= time.monotonic() < self._outage_ends_at
        if due and is_name(self.url.host) and not self.stream.groups:
            self._search = threading.Thread(target=self._look_up, name="ws28xx-name", daemon=True)
            with contextlib.suppress(RuntimeError):  # The interpreter has begun to exit.
                self._search.start()

    def _look_up(self) -> None:
        with contextlib.suppress(OSError, ValueError):
            self._found = _address_of(self.url)
        self._next_look_up_at = time.monotonic() + _LOOK_UP_PAUSE_S

    def close(self) -> None:
        if self._sender:
            self._sender.close()
            self._sender = None
