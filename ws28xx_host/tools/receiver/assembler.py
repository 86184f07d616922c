"""Puts packets together into frames. It knows nothing of sockets, and is told the time."""

from __future__ import annotations

from math import inf

from .packets import Dropped, Reader, Tell, Write
from .width import PixelWidth

# Data that no push follows is shown after this long without more.
_QUIET_S = 0.1
# For this long after a push, a sender is expected to push again.
_TRUST_S = 1.0
# A frame's packets follow each other closely. These pauses are clearly, or hardly, longer.
_LONG_PAUSE_S, _SHORT_PAUSE_S = 0.01, 0.001
_WIDEST = 4
_ADVICE = "Give the sender the same number of pixels, and --channel the sender's first channel"


class Assembler:
    def __init__(
        self, n: int, bpp: int, read: Reader, width: PixelWidth, timeout_s: float, tell_once: Tell
    ) -> None:
        """``timeout_s`` is the silence after which the frame is dark."""
        self._n, self._bpp, self._read, self._width = n, bpp, read, width
        self._timeout_s, self._tell_once = timeout_s, tell_once
        self._ready: bytearray | None = None
        #: How many frames were completed.
        self.frames = 0
        self._forget_sender()

    def _forget_sender(self) -> None:
        # The sender's own bytes. They outlast a frame, since FPP leaves out what stayed.
        self._canvas = bytearray(self._n * _WIDEST)
        self._stated_bpp = 0
        self._width.longest.clear()
        self._last_packet, self._last_end = b"", 0
        self._starts: set[int] = set()  # Those of this frame's packets.
        self._painted_at, self._pause_before_frame = -inf, inf
        self._highest = 0  # How far this frame's packets have reached.
        self._heard_at, self._pushed_at = inf, -inf
        self._pushes: bool | None = None  # Whether the last frame ended with a push.

    def feed(self, packet: bytes, sender: str, now: float) -> None:
        """Raises ``Dropped`` for a packet that is of no use, which then changes no pixel."""
        write = self._read(packet, sender, now)
        start, data, bpp, push, parts = write
        end = start + len(data)
        length = self._n * (bpp or self._width.bpp)
        # A later packet of the frame may yet show that it is RGBW.
        room = length if bpp or self._width.settled else len(self._canvas)
        outside = data and (end <= 0 or start >= room)
        if (data or push) and not outside:
            self._heard_at = now
            if data and not (packet == self._last_packet and self._starts):
                self._paint(write, now)
                self._last_packet = packet
        # DDP has no count of parts, and is expected to push until a frame has gone without.
        ends_ddp = self._pushes is False and start < length <= end
        if push:
            self._pushed_at, self._pushes = now, True
        if push or (not self._pushes and (len(self._starts) >= parts if parts else ends_ddp)):
            self._complete(push)
        if outside:
            raise Dropped("out of range", f"none of its channels is on the strip. {_ADVICE}")

    def _begins_frame(self, start: int, pause: float) -> bool:
        """Packets may come in any order, and not all need come, so only a repeat is proof.

        A pause counts too, or one lost packet would join halves of frames from then on. Between
        packets that are in order it must be a longer one, since some senders pace theirs.
        """
        longer = 2 * self._pause_before_frame
        if start != self._last_end and pause > min(_LONG_PAUSE_S, longer + _SHORT_PAUSE_S):
            return True
        return start in self._starts or pause > longer + _LONG_PAUSE_S

    def _paint(self, write: Write, now: float) -> None:
        start, data, bpp, push, _ = write
        pause, self._painted_at = now - self._painted_at, now
        if not push and now > self._pushed_at + _TRUST_S and self._begins_frame(start, pause):
            self._complete(pushed=False)
        if not self._starts:
            self._pause_before_frame = pause
        self._starts.add(start)
        if bpp != self._stated_bpp:
            self._canvas, self._stated_bpp = bytearray(len(self._canvas)), bpp
        end = start + len(data)
        self._canvas[max(0, start) : end] = data[max(0, -start) : len(self._canvas) - start]
        self._last_end, self._highest = end, max(self._highest, end)

    def _complete(self, pushed: bool) -> None:
        if not self._starts:
            return
        self.frames += 1
        sent_bpp = self._stated_bpp or self._width.bpp
        pixels = self._canvas[: self._n * sent_bpp]
        if not self._stated_bpp and self._width.explanation():
            self._tell_once(self._width.explanation())
        if min(self._starts) < 0 or self._highest > len(pixels):
            self._tell_once(f"The frames reach beyond the strip, so they are clipped. {_ADVICE}.")
        self._starts, self._highest, self._pushes = set(), 0, pushed
        if sent_bpp == self._bpp:
            self._ready = pixels
        else:
            self._ready = bytearray(self._n * self._bpp)
            for channel in range(3):
                self._ready[channel :: self._bpp] = pixels[channel::sent_bpp]

    def take(self, now: float) -> bytearray | None:
        """The newest frame in R, G, B(, W) order, if there is one that has not been taken."""
        if self._starts and now >= max(self._painted_at + _QUIET_S, self._pushed_at + _TRUST_S):
            self._complete(pushed=False)
        elif self._ready is None and now >= self._heard_at + self._timeout_s:
            self._tell_once(
                f"The strip goes dark whenever no pixels come for {self._timeout_s:g} s. If the "
                "sender is silent during a still scene, give a longer --timeout, or 0 for never."
            )
            self._forget_sender()
            self._ready = bytearray(self._n * self._bpp)
        ready, self._ready = self._ready, None
        return ready
