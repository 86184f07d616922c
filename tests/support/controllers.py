"""Controllers on loopback, which read DDP by the rules of WLED's receiver, and packets to send."""

import functools
import socket
from collections import namedtuple

import pytest

Ddp = namedtuple("Ddp", "flags sequence kind device offset data")


def ddp(data=b"", offset=0, *, flags=0x41, sequence=0, kind=0x0B, device=1, length=None):
    length = len(data) if length is None else length
    head = bytes([flags, sequence, kind, device]) + offset.to_bytes(4, "big")
    return head + length.to_bytes(2, "big") + bytes(data)


def e131(data=b"", universe=1, *, source=1, **options):
    """Laid out by the sacn package, which always sends 512 channels."""
    packet = pytest.importorskip("sacn.messages.data_packet").DataPacket
    return bytes(packet((source,) * 16, "desk", universe, tuple(data), **options).getBytes())


def e131_sync(universe, source=1):
    packet = pytest.importorskip("sacn.messages.sync_packet").SyncPacket
    return bytes(packet((source,) * 16, universe).getBytes())


ARTNET_SYNC = b"Art-Net\0\0\x52\0\x0e\0\0"


def artnet(data=b"", universe=0, length=None):
    length = len(data) if length is None else length
    head = b"Art-Net\0\0\x50\0\x0e\0\0" + universe.to_bytes(2, "little")
    return head + length.to_bytes(2, "big") + bytes(data)


@functools.cache
def _e131_header(universe):
    return e131(universe=universe)[:126]


def any_packet(dice, protocol, size):
    """Bright pixels for about ``size`` channels, under a header that is right, damaged or noise."""
    length = {"ddp": dice.randrange(min(size, 1440) + 1), "artnet": dice.randrange(513)}
    length = length.get(protocol, 512)
    data, universes = dice.choice([b"\xff" * length, dice.randbytes(length)]), size // 510 + 2
    if protocol == "ddp":
        kind, flags = dice.choice([0, 1, 0x0B, 0x1B, 0x8B]), dice.choice([0x40, 0x41])
        packet = ddp(data, dice.randrange(size - length + 9), kind=kind, flags=flags)
    elif protocol == "sacn":
        packet = _e131_header(1 + dice.randrange(universes)) + data
    else:
        packet = artnet(data, dice.randrange(universes))
    packet = bytearray(packet)
    for _ in range(dice.choice([0, 0, 1, 3])):
        packet[dice.randrange(len(packet) - length)] = dice.randrange(256)
    cut, padded = packet[: dice.randrange(len(packet))], packet + bytes(dice.randrange(3000))
    return bytes(dice.choice([packet] * 5 + [cut, padded, dice.randbytes(dice.randrange(60))]))


def decoded(packet):
    assert int.from_bytes(packet[8:10], "big") == len(packet) - 10
    return Ddp(*packet[:4], int.from_bytes(packet[4:8], "big"), packet[10:])


class Controller:
    def __init__(self, port=0, host="127.0.0.1"):
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self.socket = socket.socket(family, socket.SOCK_DGRAM)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 20)
        self.socket.bind((host, port))
        self.port = self.socket.getsockname()[1]
        self.where = f"[{host}]:{self.port}" if ":" in host else f"{host}:{self.port}"
        self.url = "ddp://" + self.where

    def packet(self, wait_s=5):
        self.socket.settimeout(wait_s)
        return self.socket.recv(65536)

    def packets(self, quiet_s=0.05):
        """All that come before a silence."""
        found = []
        try:
            while True:
                found.append(self.packet(quiet_s))
                assert len(found) < 2000, "it never falls silent"
        except socket.timeout:
            return found

    def frame(self):
        """The bytes up to the next push. They must begin at 0 and leave no gap."""
        pixels = b""
        while True:
            packet = decoded(self.packet())
            assert not packet.data or packet.offset == len(pixels)
            pixels += packet.data
            if packet.flags & 1:
                return pixels

    def close(self):
        self.socket.close()
