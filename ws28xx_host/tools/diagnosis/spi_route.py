"""The route through ``board.SPI()`` and the kernel's spidev driver, on any board."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ws28xx_hal.registry.pixel_format import format_of
from ws28xx_hal.registry.variant import Variant
from ws28xx_hal.shaping.limit import highest

from ...driver.wires.raspberry_pi import MOSI, OLDER_PI, PI_5, SPI_MOST_BYTES
from ...driver.wires.spidev import choose_for, counted_size, transfer_size
from .bufsiz import Bufsiz
from .config_txt import ConfigTxt
from .core_clock import core_clock_obstacles
from .hardware import description
from .overlays import pin_obstacles
from .permissions import absence, access_obstacles, device_obstacles
from .report import Finding, Route
from .system import System

# Only bus 0 counts: a Pi 5 may show spidev10.0, which is not on the header.
_PI_DEVICE = "/dev/spidev0.0"


def spi_route(
    system: System, config: ConfigTxt | None, bufsiz: Bufsiz, part: Variant, pixels: int | None
) -> Route:
    """Examine the route. ``config`` is None on anything but a Raspberry Pi."""
    obstacles = pi_bus_obstacles(system, config) if config else _other_bus_obstacles(system)
    has_header = all(obstacle.id != "no-hardware" for obstacle in obstacles)
    pins = ["D10" if config else "MOSI"] if has_header else []
    platform = "" if not config else PI_5 if config.pi.has_rp1 else OLDER_PI
    needed = partial(bufsiz_needed, platform, part)
    try:
        max_pixels = most_pixels(needed, bufsiz.longest)
    except ValueError as no_clock:
        max_pixels = 0
        obstacles.append(Finding("timing", f"{no_clock}.", "Use another sending method."))
    else:
        obstacles += length_obstacles(bufsiz, pixels, needed)
    return Route("spi", pins, "Strip(board.SPI(), n)", max_pixels, obstacles)


def bufsiz_needed(platform: str, part: Variant, pixels: int) -> int:
    """The least ``spidev.bufsiz`` that carries a frame and its two resets."""
    frame_bytes = format_of(part).wire_size(pixels)
    return counted_size(transfer_size(part, choose_for(platform, part), frame_bytes)[1])


def length_obstacles(bufsiz: Bufsiz, n: int | None, needed: Callable[[int], int]) -> list[Finding]:
    """What keeps a frame of ``n`` pixels from going out in one piece."""
    if n and bufsiz.is_capped and needed(n) > SPI_MOST_BYTES:
        return too_long("SPI", n, most_pixels(needed, SPI_MOST_BYTES))
    return bufsiz.obstacles(n, needed(n)) if n else []


def too_long(block: str, pixels: int | None, most: int) -> list[Finding]:
    """A length that no setting makes room for."""
    if not pixels or pixels <= most:
        return []
    problem = f"{block} can send at most {most:,} of these pixels in one piece, not {pixels:,}."
    return [Finding("too-long", problem, "Split the strip, or use another sending method.")]


def most_pixels(bytes_for: Callable[[int], int], limit: int) -> int:
    """The longest strip whose frame takes at most ``limit`` bytes."""
    return highest(0, limit, bytes_for, limit)


def pi_bus_obstacles(system: System, config: ConfigTxt) -> list[Finding]:
    """What keeps a Raspberry Pi's SPI0 from sending at a steady rate."""
    if system.exists(_PI_DEVICE) or system.is_container():
        obstacles = device_obstacles(system, _PI_DEVICE, "spidev", "spi")
    else:
        obstacles = [_why_no_pi_device(system, config)]
    obstacles += pin_obstacles(config, [MOSI])
    return obstacles + core_clock_obstacles(system, config)


def _why_no_pi_device(system: System, config: ConfigTxt) -> Finding:
    if not (config.is_on("spi") or {"spi0-1cs", "spi0-2cs"} & {it.name for it in config.overlays}):
        problem = f"SPI is off: there is no {_PI_DEVICE}." + config.why_ignored("dtparam=spi")
        if not config.is_readable:
            problem += " In a container, the device has to be passed in."
        return Finding("spi-off", problem, config.fix_by_adding(["dtparam=spi=on"]))
    problem = f"{config.path} turns SPI on, but there is no {_PI_DEVICE}."
    if system.exists("/dev/spidev0.1") and not config.changed_since_boot:
        fix = "Remove the dtoverlay line whose device takes chip select 0 of SPI0, then reboot."
        return Finding("spi-taken", problem + " Another driver has it.", fix)
    fix = (
        "Reboot. If it is still missing, see that no dtoverlay line takes SPI0 for another "
        + "device, and that the driver loads:\nsudo modprobe spidev"
    )
    return Finding("reboot", problem, fix)


def _other_bus_obstacles(system: System) -> list[Finding]:
    if devices := system.glob("/dev/spidev*.*"):
        # Only Blinka knows which bus is board.SPI(), so any that opens will do.
        denied = [access_obstacles(system, device, "spidev", "spi") for device in devices]
        return denied[0] if all(denied) else []
    if description(system) and system.is_container():
        return [absence(system, "/dev/spidev*")]
    if description(system):
        fix = (
            "Enable the spidev overlay for the SPI bus on the header, as the board's manual "
            + "describes, then reboot."
        )
        return [Finding("spi-off", "SPI is off: there is no /dev/spidev* device.", fix)]
    fix = (
        "Run this on the board that the strip is wired to. "
        + "In a container, pass the board's /dev/spidev* device in. " * system.is_container()
        + "To try a program here, with the LEDs drawn in the terminal, run:\n"
        + "ws28xx run your_program.py"
    )
    return [Finding("no-hardware", "This computer shows no SPI device and no GPIO header.", fix)]
