"""The routes that an ordinary pin takes on a Raspberry Pi."""

from __future__ import annotations

from collections.abc import Iterable

from ws28xx_hal.registry.pixel_format import format_of
from ws28xx_hal.registry.variant import Variant
from ws28xx_hal.transports.native import can_read
from ws28xx_hal.transports.native_timing import NATIVE_PULSES

from ...driver.wires import raspberry_pi
from ...driver.wires.raspberry_pi import HEADER_PINS, OLDER_PI, PI_5
from ...driver.wires.spidev import counted_size
from . import overlays
from .audio import pcm_audio_obstacles, pwm_audio_obstacles
from .bufsiz import Bufsiz
from .config_txt import ConfigTxt
from .packages import COMPILER, package_obstacles, python_version
from .permissions import device_obstacles, memory_obstacles
from .report import Finding, Route
from .revisions import revision_obstacles
from .spi_route import length_obstacles, most_pixels, pi_bus_obstacles, too_long
from .system import System


def rpi_ws281x_routes(
    system: System, config: ConfigTxt, part: Variant, pixels: int | None
) -> list[Route]:
    """Examine the two DMA routes of a Pi 4 or older. The pin decides which is taken."""
    shared = _rpi_ws281x_obstacles(system, config, part)
    shared += memory_obstacles(system) + _gpio_obstacles(system, config)
    pwm_rivals = pwm_audio_obstacles(system, config) + overlays.pwm_obstacles(config)
    pcm_rivals = pcm_audio_obstacles(system, config)
    routes = []
    for name, gpios, limit, rivals in (
        ("pwm", raspberry_pi.PWM_PINS, raspberry_pi.PWM_MOST_BYTES, pwm_rivals),
        ("pcm", raspberry_pi.PCM_PINS, raspberry_pi.PCM_MOST_BYTES, pcm_rivals),
    ):
        most = most_pixels(lambda count: _most_bytes_up_to(part, count), limit)
        obstacles = shared + rivals + too_long(name.upper(), pixels, most)
        routes.append(_route(config, name, _usable(gpios, config.pi.revision), most, obstacles))
    return routes


def gpio_10_route(
    system: System, config: ConfigTxt, bufsiz: Bufsiz, part: Variant, pixels: int | None, spi: Route
) -> Route:
    """Examine ``board.D10`` of a Pi 4 or older: the spi route, or where that is full rpi_ws281x."""

    def needed(count: int) -> int:
        return counted_size(_most_bytes_up_to(part, count))

    stand_in = _rpi_ws281x_obstacles(system, config, part)
    stand_in += device_obstacles(system, "/dev/gpiomem", "*gpiomem*", "gpio")
    its_most = 0 if stand_in else most_pixels(needed, bufsiz.longest)
    obstacles = spi.obstacles
    if its_most > spi.max_pixels:
        obstacles = pi_bus_obstacles(system, config) + length_obstacles(bufsiz, pixels, needed)
    return _route(config, "spi-pin", [raspberry_pi.MOSI], max(its_most, spi.max_pixels), obstacles)


def pio_route(system: System, config: ConfigTxt, part: Variant, pixels: int | None) -> Route:
    """Examine the route of the Pi 5 family, which takes any pin."""
    obstacles = _timing_obstacles(PI_5, part)
    version = python_version(system)
    if version and version < raspberry_pi.PI_5_LEAST_PYTHON:
        problem = f"The Pi 5 back end needs Python 3.11 or newer, and this is 3.{version[1]}."
        obstacles.append(Finding("python", problem, "Use a newer Python, or SPI."))
    else:
        names = "adafruit_raspberry_pi5_neopixel_write", "Adafruit-Blinka-Raspberry-Pi5-Neopixel"
        obstacles += package_obstacles(system, *names)
    if system.exists("/dev/pio0") or system.is_container():
        obstacles += device_obstacles(system, "/dev/pio0", "*-pio", "gpio")
    else:
        fix = (
            "Update the kernel and the firmware, then reboot:\n"
            + "sudo apt update && sudo apt full-upgrade && sudo rpi-eeprom-update -a"
        )
        problem = "There is no /dev/pio0: the kernel or the firmware is too old for PIO."
        obstacles.append(Finding("pio-missing", problem, fix))
    most = most_pixels(format_of(part).wire_size, raspberry_pi.PI_5_MOST_BYTES)
    obstacles += _gpio_obstacles(system, config) + overlays.pio_obstacles(config)
    return _route(config, "pio", list(HEADER_PINS), most, obstacles + too_long("PIO", pixels, most))


def _route(
    config: ConfigTxt, name: str, gpios: list[int], max_pixels: int, obstacles: list[Finding]
) -> Route:
    obstacles = list(dict.fromkeys(obstacles + overlays.pin_obstacles(config, gpios)))
    gpios = overlays.free_pins(config, gpios) or gpios
    usual = next((gpio for gpio in (18, 12, 13) if gpio in gpios), gpios[-1])
    pins = [f"D{gpio}" for gpio in gpios]
    return Route(name, pins, f"Strip(board.D{usual}, n)", max_pixels, obstacles)


def _usable(gpios: Iterable[int], revision: int | None) -> list[int]:
    """Those that ``rpi_ws281x`` takes on this board: fewer on the 26-pin Models A and B."""
    code = revision & 0xFFFF if revision else None
    if code is None or code >= 0x10:
        return sorted(gpios)
    pcm = 21 if code < 0x04 else 31
    return [pcm if gpio == 21 else gpio for gpio in gpios if gpio in (18, 21)]


def _most_bytes_up_to(part: Variant, pixels: int) -> int:
    """Every third length of other pixels passes for a longer RGB strip, which takes more room."""
    lengths = range(max(pixels - 2, 0), pixels + 1)
    return max(raspberry_pi.rpi_ws281x_bytes(format_of(part).wire_size(count)) for count in lengths)


def _rpi_ws281x_obstacles(system: System, config: ConfigTxt, part: Variant) -> list[Finding]:
    found = _timing_obstacles(OLDER_PI, part) + revision_obstacles(system, config.pi.revision)
    return found + package_obstacles(system, "_rpi_ws281x", "rpi_ws281x", COMPILER)


def _timing_obstacles(platform: str, part: Variant) -> list[Finding]:
    if can_read(part, *NATIVE_PULSES[platform][::2]):
        return []
    problem = f"{part.name} cannot read the fixed 800 kHz waveform of neopixel_write."
    return [Finding("timing", problem, "Wire the strip to D10 and use Strip(board.SPI(), n).")]


def _gpio_obstacles(system: System, config: ConfigTxt) -> list[Finding]:
    """Blinka claims the pin through the header's GPIO device: number 4 on early Pi 5 kernels."""
    number = 4 if config.pi.has_rp1 and system.exists("/dev/gpiochip4") else 0
    return device_obstacles(system, f"/dev/gpiochip{number}", "gpio", "gpio")
