"""Which transport an output gets on a board."""

import os
import sys

from ..transports.contract import Request
from ..transports.outputs import Group, UsersTransport

if False:  # Type checker only; a board compiles this away.
    from typing import Any

    from ..transports.contract import Transport


def _has_pio() -> bool:
    try:
        import rp2pio  # noqa: F401
    except ImportError:
        return False
    return True


def _chip_family() -> str:
    """For a port that has no ``sys.platform``. Of those, only the SAME51 is in our tables."""
    machine = os.uname().machine if hasattr(os, "uname") else ""
    return "SAME51" if "same51" in machine.lower() else ""


def _open(output: "Any", size: int, request: "Request") -> "Transport":
    if hasattr(output, "send") and not request.invert:
        return UsersTransport(output)  # Before the imports, which a SAMD21 has no RAM for.
    import board

    from ..transports.native import NativeTransport, can_read
    from ..transports.native_timing import cannot_invert, native_fits, no_route

    part = request.part
    platform = getattr(sys, "platform", "") or _chip_family()
    if isinstance(output, str):
        raise TypeError("On a board, output must be a pin such as board.D5, not %.40r" % output)
    is_pin = not hasattr(output, "send") and not hasattr(output, "try_lock")
    native_will_do = native_fits(part, platform) if request.exact else can_read(part)
    wants_pio = request.exact or request.background or request.invert or not native_will_do
    wants_pio = wants_pio or "repeat" in part.pixel  # Nothing else keeps sending by itself.
    mosi = getattr(board, "MOSI", None) if hasattr(board, "SPI") else None

    if is_pin and wants_pio and _has_pio():
        from ..transports.pio import PioTransport

        return PioTransport(output, part, size, request.invert)
    if request.invert:
        raise cannot_invert(output, part)
    if is_pin and native_will_do:
        return NativeTransport(output, part, platform)
    from ..transports.spi_ports import BoardSpiTransport, check_clocks

    if not is_pin or output == mosi:
        return BoardSpiTransport(board.SPI() if is_pin else output, size, request, platform)
    check_clocks(part, platform)  # So as not to advise a bus that would fail in turn.
    raise no_route(output, request, "board.MOSI" if mosi else "the MOSI pin of a busio.SPI")


def open_wire(fields: "tuple[Any, ...]") -> "tuple[Any, Transport, Any]":
    request = Request(*fields)
    if len(request.shares) == 1 and not request.background:
        wire = _open(request.shares[0][0], len(request.frame), request)
    else:
        wire = Group(_open, request)
    return type(wire).send, wire, wire.pin
