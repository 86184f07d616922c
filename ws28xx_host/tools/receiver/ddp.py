"""Reads one DDP packet, or says why it is of no use."""

from __future__ import annotations

from math import inf

from ...network import ddp
from .packets import NOTHING, PUSH, Dropped, Write, check_header, check_length
from .width import PixelWidth

# What an Ethernet frame holds. Senders stay at 1,450.
_LONGEST = 1472
_TIMECODE_SIZE = 4
# After this long a silence, the next frame may be another sender's, with another length.
_SAME_SENDER_S = 1.0
_CUSTOM_TYPE = 0x80  # Hyperion sets it on ordinary RGB.
# From a data type to its bytes per pixel, or to 0 where it does not say.
_WIDTHS = {
    0x00: 0,  # FPP and xLights.
    0x01: 0,  # xLights until 2023, LedFx before 2.1 and Hyperion before 2.2.
    ddp.RGB: 3,
    ddp.RGBW: 4,
    0x0A: 3,  # WLED until 2023.
    0x1A: 4,
    0x0D: 3,  # The size read as bits per pixel, not bits per channel.
    0x1E: 4,
}


class DdpReader:
    """Sequence numbers play no part: senders count packets, or frames, or nothing."""

    def __init__(self, n: int, width: PixelWidth, first_channel: int) -> None:
        self._n, self._width, self._first_channel = n, width, first_channel
        self._frame_length, self._measured_at = 0, -inf

    def read(self, packet: bytes, sender: str, now: float) -> Write:
        check_header(packet, ddp.HEADER.size)
        if len(packet) > _LONGEST:
            raise Dropped("oversized", f"it has over {_LONGEST} bytes. Send 1440 channels at most")
        flags, _, kind, device, offset, length = ddp.HEADER.unpack_from(packet)
        if flags & ddp.VERSION_BITS != ddp.VERSION_1:
            raise Dropped("not DDP", "it is not DDP version 1. Check --protocol")
        if flags & (ddp.QUERY | ddp.REPLY | ddp.STORAGE):
            raise Dropped("not pixels", "discovery and stored frames are not supported")
        if device not in (ddp.DISPLAY, ddp.ALL_DEVICES):
            raise Dropped("not pixels", f"it is for device {device}. Send to device 1")
        header_size = ddp.HEADER.size + _TIMECODE_SIZE * bool(flags & ddp.TIMECODE)
        check_length(packet, header_size + length)
        push = bool(flags & ddp.PUSH)
        if not length:
            return PUSH if push else NOTHING
        bpp, start = _WIDTHS.get(kind & ~_CUSTOM_TYPE), offset + 1 - self._first_channel
        if bpp is None:
            raise Dropped("unknown type", f"its data type is {kind:#04x}. Send 8-bit RGB or RGBW")
        if not bpp:
            self._measure(start + length, now)
        return Write(start, packet[header_size:], bpp, push)

    def _measure(self, end: int, now: float) -> None:
        """The furthest end counts, since FPP leaves out the packets that have not changed."""
        if now > self._measured_at + _SAME_SENDER_S:
            self._frame_length = 0
        self._measured_at = now
        if end > self._frame_length:
            self._frame_length = end
            self._width.weigh(end % 3 == 0, end % 4 == 0)
            self._width.weigh(end == 3 * self._n, end == 4 * self._n)
