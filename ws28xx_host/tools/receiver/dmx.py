"""Reads one packet of E1.31 or Art-Net, which both carry DMX universes."""

from __future__ import annotations

import struct
from typing import NamedTuple

from ...network import artnet, e131
from ...network.universes import SLOTS, Place
from .node import Node
from .packets import NOTHING, PUSH, Dropped, Tell, Write, check_header, check_length
from .width import PixelWidth

_E131_ID = b"\x00\x10\x00\x00ASC-E1.17\0\0\0"
# The ID, the root layer's vector, the source's ID, and the framing layer's vector.
_E131_START = struct.Struct("!16s2xI16s2xI")
_E131_DATA, _E131_SYNC = (4, 2), (8, 1)
# The priority, the synchronisation universe, the sequence number, the options, the universe, the
# number of values with the start code, and the start code.
_E131_DATA_HEADER = struct.Struct("!108xBHBBH8xHB")
_E131_SYNC_PACKET = struct.Struct("!45xH2x")
# By the standard, a source is lost after this long, and a packet this far behind is a late one.
_SOURCE_LOST_S, _MOST_BEHIND = 2.5, 19
_SHORTEST_POLL = 14


class Universes:
    """Where each universe belongs in the frame."""

    def __init__(self, layouts: dict[int, dict[int, Place]], width: PixelWidth, tell: Tell) -> None:
        """``layouts`` has one for each number of bytes per pixel that the sender may use."""
        self._layouts, self._width, self._tell = layouts, width, tell
        longest = max(layouts.values(), key=len)
        self.numbers = range(min(longest), max(longest) + 1)  #: All that the strip may need.

    def check(self, universe: int, channels: bytes) -> None:
        if len(channels) > SLOTS:
            raise Dropped("oversized", f"it has over {SLOTS} channels")
        if universe not in self.numbers:
            raise Dropped(
                "out of range",
                f"it is for universe {universe}, and the strip starts in {self.numbers[0]} and "
                f"ends in {self.numbers[-1]}. Give --universe the sender's first universe",
            )

    def write(self, universe: int, channels: bytes) -> Write:
        if not self._width.settled and len(channels) >= self._width.longest.get(universe, 0):
            self._width.longest[universe] = len(channels)
            if len(channels) < SLOTS:  # Many pad a universe to its full.
                rgb, rgbw = (self._layouts[bpp].get(universe) for bpp in (3, 4))
                self._width.weigh(_ends_with(rgb, channels), _ends_with(rgbw, channels))
        layout = self._layouts[self._width.bpp]
        place = layout.get(universe)
        if not place:
            return NOTHING
        if universe + 1 in layout and any(channels[place.end :]):
            self._tell(
                "A universe has values after its last pixel. Give --size the sender's channels per "
                f"universe, such as --size {SLOTS}."
            )
        return Write(place.start, channels[place.skip : place.end], parts=len(layout))


def _ends_with(place: Place | None, channels: bytes) -> bool:
    """Art-Net adds a channel to an odd number of them."""
    return place is not None and len(channels) in (place.end, place.end + place.end % 2)


class _Source(NamedTuple):
    identity: tuple[bytes, str]  # With its address: all FPPs have one ID, and so have all xLights.
    priority: int
    sequence: int
    heard_at: float


class E131Reader:
    def __init__(self, universes: Universes, node: Node) -> None:
        self._universes, self._node = universes, node
        self._sources: dict[int, _Source] = {}  # By universe, the one that was followed last.
        self._awaited: tuple[object, int] = None, 0  # A source and its synchronisation universe.
        for universe in universes.numbers:
            node.join(universe)

    def read(self, packet: bytes, sender: str, now: float) -> Write:
        if not _E131_ID.startswith(packet[: len(_E131_ID)]):
            raise Dropped("not E1.31", "it does not start as E1.31 does. Check --protocol")
        check_header(packet, _E131_SYNC_PACKET.size)
        _, root, source_id, framing = _E131_START.unpack_from(packet)
        identity = source_id, sender
        if (root, framing) == _E131_SYNC:
            (universe,) = _E131_SYNC_PACKET.unpack_from(packet)
            # xLights names no synchronisation universe in its data.
            return PUSH if self._awaited in ((identity, universe), (identity, 0)) else NOTHING
        if (root, framing) != _E131_DATA:
            raise Dropped("not pixels", "it is for discovery, or follows a draft of E1.31")
        size = _E131_DATA_HEADER.size
        check_header(packet, size)
        priority, sync, sequence, options, universe, count, start_code = (
            _E131_DATA_HEADER.unpack_from(packet)
        )
        check_length(packet, size - 1 + count)
        if start_code or options & e131.PREVIEW:
            raise Dropped("not pixels", "it is a preview, or has a start code other than 0")
        channels = packet[size:]
        self._universes.check(universe, channels)
        source = _Source(identity, min(priority, e131.PRIORITIES[-1]), sequence, now)
        if options & e131.TERMINATED:
            if self._sources.get(universe, source).identity == identity:
                self._sources.pop(universe, None)
            return NOTHING
        self._follow(universe, source)
        self._awaited = identity, sync
        self._node.join(sync)
        return self._universes.write(universe, channels)

    def _follow(self, universe: int, source: _Source) -> None:
        last = self._sources.get(universe)
        if last and source.heard_at < last.heard_at + _SOURCE_LOST_S:
            if source.identity != last.identity:
                if source.priority < last.priority:
                    raise Dropped("outranked", f"another source has priority {last.priority}")
            elif 0 < (last.sequence - source.sequence) % 256 <= _MOST_BEHIND:
                raise Dropped("late", "a newer packet for its universe came first")
        self._sources[universe] = source


class ArtNetReader:
    """Sequence numbers play no part: some senders count each universe apart, and some do not."""

    def __init__(self, universes: Universes, node: Node) -> None:
        self._universes, self._node, self._sender = universes, node, ""

    def read(self, packet: bytes, sender: str, now: float) -> Write:
        if not artnet.ID.startswith(packet[: len(artnet.ID)]):
            raise Dropped("not Art-Net", "it does not start as Art-Net does. Check --protocol")
        operation = packet[len(artnet.ID) :][: len(artnet.DMX)]
        if operation == artnet.SYNC:  # It is broadcast, so it may be for other controllers.
            return PUSH if sender == self._sender else NOTHING
        if operation == artnet.POLL:  # Its range plays no part: ha-artnet-led gives a wrong one.
            check_header(packet, _SHORTEST_POLL)
            self._node.answer_poll(sender, self._universes.numbers, now)
        if operation in (artnet.POLL, artnet.POLL_REPLY):
            return NOTHING
        if not artnet.DMX.startswith(operation):
            raise Dropped("not pixels", "only ArtDmx, ArtSync and ArtPoll are supported")
        check_header(packet, artnet.HEADER.size)
        *_, address, length = artnet.HEADER.unpack_from(packet)
        # Some send a longer buffer than they fill. Hyperion counts a padding byte that it omits.
        if len(packet) + len(packet) % 2 < artnet.HEADER.size + length:
            check_length(packet, artnet.HEADER.size + length)
        universe = int.from_bytes(address, "little")
        channels = packet[artnet.HEADER.size :][:length]
        self._universes.check(universe, channels)
        self._sender = sender
        return self._universes.write(universe, channels)
