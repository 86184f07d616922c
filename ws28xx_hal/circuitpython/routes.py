"""Chooses the transport for an output, where ``neopixel_write`` alone will not do."""

import os
import sys

from ..transports import BUS, OWN, PIN, kind_of
from ..transports.native import NativeTransport, can_read

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..transports import Request, Transport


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


def _is_pin(output: object) -> bool:
    try:
        from microcontroller import Pin
    except ImportError:  # Then digitalio is the first to know.
        return True
    return isinstance(output, Pin)


def _open_for_repeats(pin: "Any", size: int, request: "Request", platform: str) -> "Transport":
    """Only PIO sends a frame again by itself. Without it, the program must keep calling show()."""
    try:
        from .spare_pio import SparePioTransport

        return SparePioTransport(pin, size, request, platform)
    except (ImportError, RuntimeError):
        return NativeTransport(pin, request.part.timing.reset_us, platform)


def open_route(output: "Any", size: int, request: "Request") -> "Transport":
    """The transport for one output, which takes ``size`` bytes of each frame."""
    part, kind = request.part, kind_of(output)
    if kind == OWN and not request.invert:
        from ..transports.outputs import UsersTransport

        return UsersTransport(output)
    if kind not in (OWN, BUS) and (kind != PIN or not _is_pin(output)):
        raise TypeError(
            "On a board, output must be a pin such as board.D5, an SPI bus or an object with "
            "send(), not %.40r" % (output,)
        )
    is_pin = kind == PIN
    platform = getattr(sys, "platform", "") or _chip_family()
    wants_pio = request.exact or request.background or request.invert or not can_read(part)
    if is_pin and part._is_ordinary and not wants_pio:
        return _open_for_repeats(output, size, request, platform)
    if is_pin and _has_pio():
        from .pio import PioTransport

        return PioTransport(output, size, request)
    import board

    from ..transports.native_timing import cannot_invert, native_fits, no_route

    if request.invert:
        raise cannot_invert(output, part)
    native_will_do = native_fits(part, platform) if request.exact else can_read(part)
    if is_pin and native_will_do:
        return NativeTransport(output, part.timing.reset_us, platform)
    from .spi_ports import BoardSpiTransport, check_clocks

    mosi = getattr(board, "MOSI", None) if hasattr(board, "SPI") else None
    if not is_pin or output == mosi:
        return BoardSpiTransport(board.SPI() if is_pin else output, size, request, platform)
    check_clocks(part, platform)  # The error below advises SPI, which must then be able to work.
    raise no_route(output, request, "board.MOSI" if mosi else "the MOSI pin of a busio.SPI")
