"""The limits of Linux's spidev driver, and of Blinka's use of it."""

from __future__ import annotations

import contextlib
import errno
import importlib
import math
import os
import re
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ws28xx_hal.timing import fits, in_ns
from ws28xx_hal.transports.spi import choose_setting, reset_bytes, try_clock

from . import raspberry_pi

if TYPE_CHECKING:
    from ws28xx_hal.registry.variant import Variant
    from ws28xx_hal.transports.spi import Clocks, Setting

BUFSIZ_FILE = Path("/sys/module/spidev/parameters/bufsiz")
DEFAULT_BUFSIZ = 4096
# The kernel counts a transfer in whole DMA blocks, which are this long on 64-bit ARM.
_DMA_BLOCK = 128
# A Pi sends a shorter transfer without DMA, and then rests for a clock after each byte.
_SHORTEST_TRANSFER = 96
# The low before a frame is always a whole reset. The one after it matters only where MOSI idles
# high, so for a part with a longer reset than this it gives way when the kernel has no more room.
_CLOSING_LOW_US = 300
# It divides the usual source clocks evenly, so most controllers give exactly this.
_EVEN_CLOCK_HZ = 3_125_000


def device_of(bus: Any) -> Any:
    """PureIO's handle under a Blinka ``busio.SPI``, or ``None`` for any other bus."""
    device = getattr(getattr(bus, "_spi", None), "_spi", None)
    return device if isinstance(getattr(device, "chunk_size", None), int) else None


def ports() -> list[tuple[Any, Any, Any]]:
    """The number, the clock pin and the MOSI pin of each of the board's SPI ports."""
    try:
        known = importlib.import_module("microcontroller.pin").spiPorts
    except (ImportError, AttributeError, NotImplementedError):
        return []
    return [(number, clock, mosi) for number, clock, mosi, _ in known if mosi is not None]


def port_of(bus: Any) -> int | None:
    """The B of a bus's ``/dev/spidevB.C``."""
    with contextlib.suppress(OSError):
        named = re.search(r"spidev(\d+)", os.readlink(f"/proc/self/fd/{device_of(bus).handle}"))
        if named:
            return int(named[1])
    mosi = getattr(bus, "_pins", (None, None))[1]
    return next((number for number, _, each in ports() if each is mosi), None)


def pauses_on(platform: str, port: int | None) -> str:
    """Why this port cannot keep an even clock, if it cannot."""
    if platform != raspberry_pi.OLDER_PI or not port:
        return ""
    # SPI1 and SPI2 are the auxiliary controllers. The Pi 4's device tree gives the others no DMA.
    rests = "every three bytes" if port < 3 else "every byte"
    return (
        f"SPI{port} of this Raspberry Pi has no DMA: it rests after {rests}, and for longer "
        "when the system is busy, which may latch the strip half-way. Use board.SPI() on GPIO 10, "
        "or for two outputs GPIO 12 or 18 with 13 or 19"
    )


def splits(platform: str, transfer_bytes: int) -> str:
    """Why the kernel would cut this transfer, whatever ``spidev.bufsiz`` is, if it would."""
    if platform != raspberry_pi.OLDER_PI or transfer_bytes <= raspberry_pi.SPI_MOST_BYTES:
        return ""
    return (
        f"A frame takes {transfer_bytes} bytes on SPI, and this Raspberry Pi pauses after "
        f"{raspberry_pi.SPI_MOST_BYTES} whatever spidev.bufsiz is, which may latch the strip "
        "half-way. Share it out over a list of outputs"
    )


def doubt(platform: str, bus: Any, transfer_bytes: int) -> str:
    """Why a frame may not reach the wire whole; empty if nothing is known to stand in the way."""
    port = port_of(bus)
    if port == 0 and raspberry_pi.mosi_has_left_spi(platform):
        return (
            "GPIO 10 is not connected to SPI: a program has used it as an ordinary pin, which "
            "lasts until the next boot. Reboot"
        )
    return pauses_on(platform, port) or splits(platform, transfer_bytes)


def choose_blind(part: Variant, clocks: Clocks) -> Setting:
    """Choose a setting for a bus that does not tell its real clock."""
    setting = try_clock(part.timing, _EVEN_CLOCK_HZ, clocks(_EVEN_CLOCK_HZ), 4)
    if fits(part.timing, in_ns(setting[1], setting[2])):
        return setting
    return choose_setting(part, clocks)


@lru_cache(maxsize=64)
def choose_for(platform: str, part: Variant) -> Setting:
    return choose_blind(part, lambda hz: raspberry_pi.spi_clocks(platform, hz) or (hz,))


def transfer_size(part: Variant, setting: Setting, frame_bytes: int) -> tuple[int, int]:
    """The usual and the least number of bytes in a frame's transfer."""
    request, ticks, clock_hz = setting
    reset = reset_bytes(part, request, clock_hz)
    closing = min(reset, math.ceil(_CLOSING_LOW_US * request / 8e6))
    opened = reset + frame_bytes * (ticks[0] + ticks[1])
    return max(opened + reset, _SHORTEST_TRANSFER), max(opened + closing, _SHORTEST_TRANSFER)


def counted_size(transfer_bytes: int) -> int:
    return -(-transfer_bytes // _DMA_BLOCK) * _DMA_BLOCK


def bufsiz_setting(needed: int) -> str:
    """The kernel argument, with room to grow."""
    return f"spidev.bufsiz={max(32768, 1 << (needed - 1).bit_length())}"


def kernel_bufsiz() -> int:
    try:
        return int(BUFSIZ_FILE.read_text())
    except (OSError, ValueError):
        return DEFAULT_BUFSIZ


def too_long(platform: str, transfer_bytes: int) -> str:
    """What to say of a transfer that is over the kernel's limit."""
    needed = counted_size(transfer_bytes)
    return splits(platform, transfer_bytes) or (
        f"A frame takes {needed} bytes on SPI, and the kernel sends {kernel_bufsiz()} at once; in "
        f"pieces it would latch half-way. Add {bufsiz_setting(needed)} to the kernel command "
        "line (on a Raspberry Pi, the end of the one line in /boot/firmware/cmdline.txt) and "
        "reboot"
    )


def fit_transfer(platform: str, usual: int, least: int) -> int:
    """The size of a transfer that the kernel takes in one piece."""
    bufsiz = kernel_bufsiz()
    if counted_size(least) > bufsiz:
        raise ValueError(too_long(platform, least))
    return least if counted_size(usual) > bufsiz or splits(platform, usual) else usual


def write_whole(bus: Any, device: Any, transfer: bytearray) -> None:
    # PureIO cuts at its own size, whatever the kernel allows, and the pause would latch.
    usual, device.chunk_size = device.chunk_size, len(transfer)
    try:
        bus.write(transfer)
    except Exception as error:
        # PureIO hides the kernel's time-out behind a bare Exception.
        if not isinstance(error.__cause__, TimeoutError):
            raise
        raise TimeoutError(
            errno.ETIMEDOUT,
            f"The SPI controller timed out on a frame of {len(transfer)} bytes, so the strip may "
            "show only part of it. If this happens again, look for the cause in 'dmesg' and with "
            "'ws28xx doctor'",
        ) from error
    finally:
        device.chunk_size = usual


def close(bus: Any) -> None:
    device = device_of(bus)
    bus.deinit()
    if device:
        os.close(device.handle)  # Blinka and PureIO leave it open.
