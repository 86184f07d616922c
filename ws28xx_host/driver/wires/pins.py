"""Opens a pin through ``neopixel_write`` or as an SPI port's MOSI, or says which would do."""

from __future__ import annotations

from typing import Any

from ws28xx_hal.arguments.warning import warn
from ws28xx_hal.transports import Request, Transport
from ws28xx_hal.transports.native_timing import no_route

from . import blinka, bridges, raspberry_pi, spidev
from .pi_5 import Pi5Transport
from .spi import FastSpiTransport
from .ws281x import Ws281xTransport

# By the module that Blinka's neopixel_write hands its work to.
_PIN_TRANSPORTS: dict[str, type[blinka.BlinkaTransport]] = {
    "adafruit_blinka.microcontroller.bcm283x.neopixel": Ws281xTransport,
    "adafruit_raspberry_pi5_neopixel_write": Pi5Transport,
    "adafruit_blinka.microcontroller.rp2040_u2if.neopixel": bridges.U2ifTransport,
}


def open_native(pin: Any, size: int, request: Request, platform: str) -> Transport:
    name = getattr(blinka.back_end(), "__name__", "")
    if name and not hasattr(pin, "id"):
        raise TypeError(f"output must be a pin such as board.D18, not {pin!r:.80}")
    return _PIN_TRANSPORTS.get(name, blinka.BlinkaTransport)(pin, size, request, platform)


def _is_same(mosi: Any, pin: Any) -> bool:
    # A bridge's SPI pins have no id.
    return pin is mosi or (mosi.id is not None and mosi.id == getattr(pin, "id", None))


def _good_outputs(platform: str) -> str:
    """The MOSI pins that can carry a frame, by their names in ``board``."""
    import board

    names = []
    for number, _, mosi in spidev.ports():
        if not spidev.pauses_on(platform, number):
            aliases = [name for name, pin in vars(board).items() if _is_same(mosi, pin)]
            names += sorted(aliases, key=lambda name: "MOSI" not in name)[:1]
    return " or ".join("board." + name for name in names) or "an SPI bus, such as board.SPI()"


def _open_bus(pin: Any, size: int, request: Request, surely_whole: bool) -> FastSpiTransport:
    import busio

    clock, mosi = next((clock, mosi) for _, clock, mosi in spidev.ports() if _is_same(mosi, pin))
    try:
        bus = busio.SPI(clock, MOSI=mosi)
    except PermissionError as error:
        raise PermissionError(
            f"No permission for {error.filename}. Join its group ('ws28xx doctor' names it)"
        ) from error
    except OSError as error:
        raise OSError(f"{error}. Turn SPI on ('ws28xx doctor' says how) and reboot") from error
    try:
        return FastSpiTransport(bus, request.part, size, owned=True, surely_whole=surely_whole)
    except BaseException:
        spidev.close(bus)
        raise


def open_port(
    pin: Any, size: int, request: Request, platform: str, native_would_do: bool
) -> Transport:
    """For a pin on which ``neopixel_write`` is absent, or will not do."""
    ports = spidev.ports()
    if any(_is_same(mosi, pin) for _, _, mosi in ports):
        return _open_bus(pin, size, request, request.exact)
    way_out = bridges.way_out()
    if not native_would_do and (ports or blinka.neopixel_write()):
        outputs = _good_outputs(platform) if ports else bridges.ANOTHER_OUTPUT
        raise no_route(pin, request, outputs + (" without invert" if request.invert else ""))
    if ports:
        raise ValueError(f"This board drives LEDs through SPI only. Use {_good_outputs(platform)}")
    raise RuntimeError(
        way_out
        or "This computer has no pin that can drive LEDs. To see the program without them use "
        "'ws28xx run SCRIPT', or pass a ws28xx_hal.host.VirtualChain as the output"
    )


def open_gpio_10(pin: Any, size: int, request: Request, platform: str) -> Transport:
    """SPI where that can carry the strip, and otherwise ``neopixel_write``."""
    try:
        wire: Transport = _open_bus(pin, size, request, True)
    except (OSError, ValueError) as error:
        why_not_spi = error
    else:
        wire.pin = blinka.unclaimed(pin)
        return wire
    try:
        blinka.neopixel_write()
    except RuntimeError as no_back_end:
        raise RuntimeError(f"{why_not_spi}. Nor can the pin do without SPI") from no_back_end
    wire = open_native(pin, size, request, platform)
    if platform == raspberry_pi.PI_5 and isinstance(why_not_spi, (ValueError, PermissionError)):
        warn(f"GPIO 10 goes to PIO, and is lost to SPI until the next boot. {why_not_spi}")
    return wire
