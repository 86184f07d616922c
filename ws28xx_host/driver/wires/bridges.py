"""Blinka's USB bridges: what their pins and SPI buses can carry."""

from __future__ import annotations

import weakref
from typing import TYPE_CHECKING, Any

from ws28xx_hal.transports.spi import try_clock

from . import spidev
from .blinka import BlinkaTransport

if TYPE_CHECKING:
    from ws28xx_hal.registry.variant import Variant
    from ws28xx_hal.transports import Request
    from ws28xx_hal.transports.spi import Setting

ANOTHER_OUTPUT = "a CircuitPython board, a Linux board's own SPI, or a network controller"
_ELSEWHERE = "Use " + ANOTHER_OUTPUT
_ON_U2IF = "Pass a pin in place of the bus, where Blinka has neopixel_write for the board"

# By Blinka's id of the chip: what to say where a pin has neither neopixel_write nor an SPI port.
_WAYS_OUT = {
    "FT232H": "An FT232H drives LEDs through SPI only. Wire the strip to D1 and pass board.SPI()",
    "MCP2221": "An MCP2221 has no SPI, and its pins are far too slow for LEDs. " + _ELSEWHERE,
    "BINHO": "A Binho Nova cannot drive LEDs. " + _ELSEWHERE,
    "LPC4330": "A GreatFET cannot drive LEDs. " + _ELSEWHERE,
    "RP2040_U2IF": "Blinka has no neopixel_write for this U2IF board, and its SPI cuts a frame. "
    "Put CircuitPython on the RP2040 and run the program there",
}
# What pyftdi sends in one command, and the buffer of each chip, which USB has to keep filled.
_FTDI_PIECE = 0xFF00
_FTDI_BUFFERS = {"FT232H": 1024, "FT2232H": 4096, "FT4232H": 2048}
_FTDI_CLOCK_HZ = 30_000_000
_U2IF_PIECE = 61


def _chip() -> str:
    from adafruit_blinka.agnostic import detector

    return str(detector.chip.id)


def _bridge_of(bus: Any) -> str:
    """The folder in Blinka that holds this bus's driver."""
    module = type(getattr(bus, "_spi", None)).__module__
    return module.removeprefix("adafruit_blinka.microcontroller.").partition(".")[0]


def way_out() -> str:
    """Why this bridge's pins cannot drive LEDs, and what can; empty if there is no bridge."""
    return _WAYS_OUT.get(_chip(), "")


def check_clock(bus: Any) -> None:
    """Refuse the two whose clock Blinka cannot set and read back. Both also cut a frame."""
    if _bridge_of(bus) in ("nova", "nxp_lpc4330"):
        raise ValueError(
            "Through Blinka, this bridge's SPI cannot keep time or send a frame in one piece. "
            + _ELSEWHERE
        )


def is_ftdi(bus: Any) -> bool:
    return _bridge_of(bus) == "ftdi_mpsse"


def choose_for_ftdi(part: Variant) -> Setting:
    """pyftdi reports the request, and sets the nearest clock that a divider gives."""

    def clocks(request: int) -> tuple[float]:
        return (_FTDI_CLOCK_HZ / max(round(_FTDI_CLOCK_HZ / request), 1),)

    try:
        return spidev.choose_blind(part, clocks)
    except ValueError:  # Outside a window often still works, and the report says by how much.
        request, ticks, _ = spidev.choose_for("", part)
        return try_clock(part.timing, request, clocks(request), ticks[0] + ticks[1])


def _check_one_piece(data: range, piece: int, advice: str) -> None:
    if data[0] // piece != data[-1] // piece:
        raise ValueError(
            f"This bridge sends {piece} bytes of SPI at a time, and the pause between two pieces "
            f"would latch the strip half-way through its {len(data)}. {advice}"
        )


def doubt(bus: Any, data: range) -> str:
    """Refuse a bus that cuts these bytes of a transfer, or say why it might; otherwise empty."""
    if _bridge_of(bus) == "rp2040_u2if":
        _check_one_piece(data, _U2IF_PIECE, _ON_U2IF)
        return "U2IF's SPI pauses after every byte, and for a USB round trip after 61. " + _ON_U2IF
    if is_ftdi(bus):
        _check_one_piece(data, _FTDI_PIECE, "Use a shorter strip, or a network controller")
        held = _FTDI_BUFFERS.get(_chip(), min(_FTDI_BUFFERS.values()))
        if data.stop > held:
            return (
                f"This FTDI chip holds {held} bytes and a frame takes {data.stop}, so the strip "
                "latches half-way whenever USB falls behind. If it flickers, use a shorter strip, "
                "a CircuitPython board or a network controller"
            )
    return ""


class U2ifTransport(BlinkaTransport):
    _connected: weakref.ref[U2ifTransport] | None = None

    def __init__(self, pin: Any, size: int, request: Request, platform: str) -> None:
        # The back end takes three bytes at a time. Less than a pixel more lights nothing.
        super().__init__(pin, size + -size % 3, request, platform)

    def transmit(self) -> None:
        if U2ifTransport._connected != weakref.ref(self):
            # Blinka gives the firmware's PIO a pin only once, and claiming a pin takes it back.
            self.back_end.rp2040_u2if._neopixel_initialized = False
            U2ifTransport._connected = weakref.ref(self)
        super().transmit()

    def explain(self, failure: str) -> str:
        if "too many pixel" not in failure:
            return failure
        return (
            "The strip is too long for this U2IF firmware, which as released takes 1000 RGB or 750 "
            "RGBW pixels per pin. Share it out over a list of pins"
        )
