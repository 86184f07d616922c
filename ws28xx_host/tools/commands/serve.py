"""``ws28xx serve``"""

from __future__ import annotations

import argparse
import contextlib
import copy
import re
import signal
import sys
import threading
from collections.abc import Callable
from math import inf
from typing import Any

from ws28xx_hal.strip import Strip

from ...files.quoting import quoted, read_argument
from ...network import STREAMS, ddp
from ...network.universes import SLOTS
from ...network.url import Address, resolve
from ...simulation.chain import VirtualChain
from ..catalog import sheet_of
from ..default_part import DEFAULT_PART, part_named
from ..planning.size import pixel_count
from ..planning.units import BRIGHTNESS, Quantity
from ..preview import terminal
from ..preview.layout import StripColors, one_panel
from ..receiver import serve, tell
from ..receiver.listener import senders_named
from ..receiver.node import Node, bind
from ..receiver.protocols import prepare
from ..text import counted
from . import MOST_PIXELS, add_picture_flags, matrix_size, whole_number
from .outputs import output_named

_PATIENCE_S = 1
_LIMIT = Quantity("current limit", "2000, 2000mA or 2A", {"": 1, "ma": 1, "a": 1000}, 1e8)
_SECONDS = {"": 1, "s": 1, "ms": 0.001}
_SILENCE = Quantity("timeout", "2.5s or 500ms, or 0 for never", _SECONDS, 1e8, may_be_zero=True)
_MIX = Quantity("share of cool white", "0.25 or 25%", BRIGHTNESS.units, 1, may_be_zero=True)
# Art-Net lets a sender wait 4 s before it repeats a still scene, and one repeat may get lost.
_TIMEOUTS_S = {"ddp": 2.5, "sacn": 2.5, "artnet": 10}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("n", help="the number of pixels: 300, 1,000 or 16x16").required = False
    parser.add_argument("--frames", type=whole_number(), metavar="N", help="stop after N frames")

    add = parser.add_argument_group("the strip").add_argument
    add(
        "--output",
        action="append",
        metavar="PIN[:COUNT]",
        help="SPI, or a pin such as D18; repeat it for each output (default: the terminal)",
    )
    add("--variant", metavar="PART", help=f"a part's name or TOML file (default: {DEFAULT_PART})")
    add("--pixel-order", type=str.upper, metavar="ORDER", help="such as GRBW (default: the part's)")
    add(
        "--max-ma", action="append", metavar="MA", help="the current limit; once, or one per output"
    )
    add("--brightness", default=1.0, metavar="B", help="0.4 or 40%% (default: 1)")
    add("--gamma", metavar="G", help="2.2, or R,G,B[,W], if the sender applies none")
    add("--balance", action="append", nargs="+", metavar="F", help="R G B [W], each from 0 to 1")
    add(
        "--auto-white",
        action="append",
        nargs="?",
        metavar="COLOUR",
        help="light the white LED from RGB frames; its colour, such as FFA050, may follow",
    )
    add("--white-mix", default=0.5, metavar="M", help="0 is all warm, 1 all cool (default: 0.5)")
    add("--dither", action="store_true", help="give dim light more levels")
    add("--exact-timing", action="store_true", help="keep to the datasheet's timing, or fail")
    add("--invert", action="store_true", help="use this with an inverting level shifter")
    add_picture_flags(add)

    add = parser.add_argument_group("the network, which has no authentication").add_argument
    add(
        "--protocol",
        type=str.lower,
        choices=STREAMS,
        default="ddp",
        help="sacn is E1.31 (default: ddp)",
    )
    add(
        "--listen",
        default="127.0.0.1",
        metavar="ADDRESS",
        help="0.0.0.0 for every network (default: 127.0.0.1, this computer only)",
    )
    add("--port", type=whole_number(0, 65535), help="the UDP port (default: the protocol's own)")
    add(
        "--allow",
        action="append",
        metavar="SENDER",
        help="take packets only from this name, address or network; may be repeated",
    )
    add("--timeout", metavar="S", help="go dark after this silence (default: 2.5s; artnet: 10s)")

    add = parser.add_argument_group("the sender's settings").add_argument
    add("--universe", type=int, help="the first universe (default: 1 for sacn, 0 for artnet)")
    add("--size", type=whole_number(1, SLOTS), help="channels per universe (default: 510 or 512)")
    channel = whole_number(1, ddp.CHANNELS[-1])
    add("--channel", type=channel, default=1, help="the first pixel's (default: 1)")
    add("--sent-as", type=str.upper, choices=("RGB", "RGBW"), help="for packets that do not say")


def _pixel_count(typed: str, leds_per_pixel: int) -> int:
    count = 0
    with contextlib.suppress(ValueError):  # Its messages have the limit and the options of plan.
        count = pixel_count(typed, 1, None)
    if count and (count := pixel_count(typed, leds_per_pixel, None)) <= MOST_PIXELS:
        return count
    given = typed and f", not {quoted(typed)}"
    raise ValueError(f"Give 1 to {MOST_PIXELS:,} pixels, such as 300 or 16x16{given}")


def _numbers(words: list[str]) -> float | list[float]:
    try:
        numbers = [float(word) for word in words]
    except ValueError:
        raise ValueError(f"give numbers such as 0.8, not {quoted(' '.join(words))}") from None
    return numbers[0] if len(numbers) == 1 else numbers


def _color(typed: str) -> tuple[int, ...]:
    """Empty for text that is no white LED's colour."""
    color = b""
    with contextlib.suppress(ValueError):
        found = re.fullmatch(r"(?:#|0x)?([0-9a-f]{6})", typed.strip().lower())
        color = bytes.fromhex(found[1]) if found else bytes(map(int, typed.strip("() ").split(",")))
    return tuple(color) if len(color) == 3 and max(color) > 1 else ()


def _sort_out_words(args: argparse.Namespace) -> None:
    """argparse hands the number of pixels to a flag before it that can take one more word."""
    tints, balances = args.auto_white or [], args.balance or [None]
    tint = next(filter(None, tints), "")
    spare = next((words for words in balances if words and len(words) > 3), None)
    if args.n is None and spare and (not tint or _color(tint)):
        args.n = spare.pop()
    elif args.n is None:
        args.n, tints = tint, [None if each == tint else each for each in tints]
    args.balance = balances[-1]
    args.auto_white = bool(tints) and (tints[-1] is None or _color(tints[-1]))
    if args.auto_white == ():
        wanted = "a colour like FFA050 or 255,160,80"
        raise ValueError(f"Give --auto-white {wanted}, not {quoted(tints[-1])}")


def _address(host: str, port: int) -> Address:
    if host.count(":") == 1 or "]:" in host or "/" in host:
        raise ValueError(f"Give an address alone, and the port to --port, not {quoted(host)}")
    return resolve(host.strip("[]"), port)[0]


def _strip_options(args: argparse.Namespace) -> dict[str, Any]:
    limits = [read_argument("--max-ma", _LIMIT.read, each) for each in args.max_ma or ()]
    if len(limits) not in (0, 1, len(args.output or ())):
        raise ValueError("Give --max-ma once for the whole strip, or once for each --output")
    part, order = part_named(args.variant), args.pixel_order
    if order and ("".join(sorted(order)) not in ("BGR", "BGRW") or len(order) < len(part.order)):
        raise ValueError(f"{part.name} needs a --pixel-order like {part.order}: {quoted(order)}")
    passed_on = "pixel_order", "auto_white", "dither", "exact_timing"
    return dict(
        {name: getattr(args, name) for name in passed_on},
        variant=part,
        gamma=read_argument("--gamma", lambda typed: _numbers(typed.split(",")), args.gamma),
        balance=read_argument("--balance", _numbers, args.balance),
        max_ma=limits[0] if len(limits) == 1 else limits or None,
        brightness=read_argument("--brightness", BRIGHTNESS.read, args.brightness),
        white_mix=read_argument("--white-mix", _MIX.read, args.white_mix),
        auto_write=False,
    )


def _in_terminal(
    args: argparse.Namespace, n: int, options: dict[str, Any], stack: contextlib.ExitStack
) -> tuple[Strip, Callable[[], None]]:
    """A strip of virtual pixels, and the function that draws them."""
    shape = args.matrix
    with contextlib.suppress(argparse.ArgumentTypeError):
        shape = shape or matrix_size(args.n)
    matrix = one_panel(shape[0], shape[1], args.wiring) if shape else None
    if matrix and matrix.pixels != n:
        raise ValueError(f"--matrix holds {counted(matrix.pixels, 'pixel')}, and the strip {n:,}")
    part = copy.copy(options["variant"])
    part.order = args.pixel_order or part.order
    chain = VirtualChain(part, n)
    strip = Strip(chain, n, **options)
    live = terminal.can_draw(sys.stdout)
    view = stack.enter_context(terminal.live_view(matrix)) if live else terminal.print_frame

    def draw() -> None:
        view([StripColors([chain])])

    def end_dark() -> None:
        # A pipe that is no longer read must not keep the program from ending.
        give_up = threading.Timer(_PATIENCE_S, signal.raise_signal, [signal.SIGTERM])
        give_up.start()
        try:
            if not args.frames:
                draw()
            sys.stdout.flush()
        finally:
            give_up.cancel()

    if live:
        draw()
    stack.callback(end_dark)
    return strip, draw


def run(args: argparse.Namespace) -> int:
    if args.matrix and args.output:
        raise ValueError("--matrix shapes only the terminal's picture. Set the shape in the sender")
    _sort_out_words(args)
    options = _strip_options(args)
    n = _pixel_count(args.n, sheet_of(options["variant"]).get("leds_per_pixel", 1))
    port = STREAMS[args.protocol].SCHEME.port if args.port is None else args.port
    silence = _TIMEOUTS_S[args.protocol] if args.timeout is None else args.timeout
    timeout_s = read_argument("--timeout", _SILENCE.read, silence) or inf
    bpp = len(args.pixel_order or options["variant"].order)
    senders = [read_argument("--allow", senders_named, name) for name in args.allow or ()]
    address = read_argument("--listen", _address, args.listen, port)
    with contextlib.ExitStack() as stack:
        # First, so that a second server fails before it touches the first one's LEDs.
        opened = stack.enter_context(bind(address, shared=args.protocol != "ddp"))
        node = Node(opened, tell, [network for networks in senders for network in networks])
        reception = prepare(args, n, bpp, timeout_s, node)
        if args.output:
            advice = "Leave out --output to show the frames in the terminal"
            outputs = [output_named(name, advice) for name in args.output]
            strip, on_frame = Strip(outputs, n, invert=args.invert, **options), lambda: None
        else:
            strip, on_frame = _in_terminal(args, n, options, stack)
        serve(node, strip, reception, args.frames, on_frame)
    return 0
