"""Find out which ways of driving a strip work on a Linux board, and what blocks the others."""

from __future__ import annotations

import os
from dataclasses import replace

from ws28xx_hal.registry.variant import Variant

from ...files.quoting import quoted
from ..default_part import DEFAULT_PART, part_named
from .blinka import blinka_notes, blinka_obstacles, bridge_notes
from .bufsiz import Bufsiz
from .config_txt import ConfigTxt
from .core_clock import clock_mistakes
from .hardware import identify
from .overlays import overlay_notes
from .pin_routes import gpio_10_route, pio_route, rpi_ws281x_routes
from .report import Finding, Report, Route
from .spi_route import spi_route
from .system import System


def doctor(
    pixels: int | None = None,
    *,
    variant: str | Variant = DEFAULT_PART,
    root: str | os.PathLike[str] = "/",
) -> Report:
    """Report which sending methods can drive a strip on this Linux system. No device is opened.

    :param pixels: length of the strip; without it no length is checked
    :param variant: a part's name, the path of its TOML file, or a ``Variant``
    :param root: the folder that holds the system's ``proc``, ``sys``, ``dev`` and ``boot``
    """
    if pixels is not None and (type(pixels) is not int or pixels < 1):
        raise ValueError(f"a strip has a whole number of pixels, 1 or more, not {quoted(pixels)}")
    part = part_named(variant)
    system = System(root)
    board, pi = identify(system)
    config = ConfigTxt(system, pi) if pi else None
    bufsiz = Bufsiz(system, config)

    routes = [spi_route(system, config, bufsiz, part, pixels)]
    if config and config.pi.has_rp1:
        routes.append(pio_route(system, config, part, pixels))
    elif config:
        routes += rpi_ws281x_routes(system, config, part, pixels)
        routes.append(gpio_10_route(system, config, bufsiz, part, pixels, routes[0]))

    if part.pixel.get("inverted"):
        routes = [it if it.name == "pwm" else _resting_low(it, part) for it in routes]

    mistakes, notes = list(bufsiz.mistakes), bridge_notes(system)
    if routes[0].pins:  # Without a header it does not matter what Blinka would make of it.
        shared = blinka_obstacles(system, bool(pi))
        routes = [replace(route, obstacles=shared + route.obstacles) for route in routes]
        notes += blinka_notes(system, bool(pi))
    if config:
        mistakes = config.mistakes + clock_mistakes(config) + mistakes
        notes += overlay_notes(config)
    return Report(board, routes, mistakes, notes)


def _resting_low(route: Route, part: Variant) -> Route:
    problem = f"{part.name} needs a line that rests high. Only PWM on a Pi 4 or older gives that."
    fix = "For this sending method, add an inverting level shifter, and pass invert=True to Strip."
    return replace(route, obstacles=route.obstacles + [Finding("polarity", problem, fix)])
