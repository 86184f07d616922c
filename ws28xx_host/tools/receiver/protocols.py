"""From the command's options to an assembler for that protocol."""

from __future__ import annotations

import argparse
import functools
from typing import NamedTuple

from ...network import STREAMS
from ...network.universes import lay_out
from .assembler import Assembler
from .ddp import DdpReader
from .dmx import ArtNetReader, E131Reader, Universes
from .node import Node
from .width import PixelWidth

NAMES = {"ddp": "DDP", "sacn": "E1.31", "artnet": "Art-Net"}


class Reception(NamedTuple):
    protocol: str
    universes: range
    assembler: Assembler


def prepare(args: argparse.Namespace, n: int, bpp: int, timeout_s: float, node: Node) -> Reception:
    protocol, first, size, channel = args.protocol, args.universe, args.size, args.channel
    width = PixelWidth(bpp, args.sent_as, bool(args.auto_white))
    tell_once = functools.cache(node.tell)
    if protocol == "ddp":
        if first is not None or size:
            raise ValueError("--universe and --size need --protocol sacn or --protocol artnet")
        read, numbers = DdpReader(n, width, channel).read, range(0)
    else:
        known = STREAMS[protocol].SCHEME.options["universe"]
        first = known[0] if first is None else first
        if first not in known:
            raise ValueError(f"--universe must be {known[0]} to {known[-1]} for {NAMES[protocol]}")
        widths = [width.bpp] if width.settled else [4, 3]
        layouts = {w: lay_out(n * w, w, known, first, size, channel, "--") for w in widths}
        universes = Universes(layouts, width, tell_once)
        read = (E131Reader if protocol == "sacn" else ArtNetReader)(universes, node).read
        numbers = universes.numbers
    return Reception(protocol, numbers, Assembler(n, bpp, read, width, timeout_s, tell_once))
