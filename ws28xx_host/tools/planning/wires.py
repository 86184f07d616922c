"""The frame rate: how many wires it takes, and what can give that many."""

from __future__ import annotations

import math

from ws28xx_hal.registry.variant import Variant
from ws28xx_hal.transports.native import can_read

from ...driver.wires.raspberry_pi import OLDER_PI, PI_5
from ...network import ddp
from ..text import counted
from . import boards
from .report import PlanReport

# A long strip is planned for this rate unless another is asked for.
_USUAL_FPS = 30
_MOST_PIXELS_PER_STRIP = 100_000
# WLED's advice for an ESP32 with "very good performance": kno.wled.ge/features/multi-strip
_CONTROLLER_OUTPUTS, _PIXELS_PER_OUTPUT = 4, 800
_WLED_FPS = 60
# UDP, IPv4, and Ethernet with its preamble and gap.
_FRAMING_BYTES = 8 + 20 + 38


def _rate(fps: float) -> str:
    """Rounded down, so that the rate shown can be reached."""
    digits = max(1, 1 - math.floor(math.log10(fps)))
    return f"{math.floor(fps * 10**digits) / 10**digits:,.{digits}f}"


def _asked(fps: float) -> str:
    return f"{fps:g} {'frame' if fps == 1 else 'frames'}/s"


def _network(part: Variant, n: int, fps: float, each: int) -> tuple[int, float, str]:
    """The controllers, their traffic in Mbit/s, and both in words."""
    per_output = min(each, _PIXELS_PER_OUTPUT)
    count = math.ceil(n / (_CONTROLLER_OUTPUTS * per_output))
    bpp = len(part.order)  # A controller gets RGB or RGBW, whatever the part's own pixel is.
    packets = count * math.ceil(math.ceil(n / count) / (ddp.MOST_DATA // bpp))
    packets += count * (count > 1)  # With several, each also gets a packet that says when to show.
    mbit_s = (n * bpp + packets * (ddp.HEADER.size + _FRAMING_BYTES)) * 8 * fps / 1e6
    text = (
        f"{counted(count, 'controller')}, assuming {_CONTROLLER_OUTPUTS} outputs of "
        f"{counted(per_output, 'pixel')} on each, as on an ESP32 with WLED; "
        f"{mbit_s:,.1f} Mbit/s of network traffic"
    )
    if fps > _WLED_FPS:
        text += f". WLED itself stops at about {_WLED_FPS} frames/s, so choose a faster controller"
    return count, mbit_s, text


def plan_wires(plan: PlanReport, part: Variant, n: int, fps: float | None) -> None:
    pace = boards.usual_pace(part)
    top_fps = pace.fps(n)
    plan.state(
        "Frame rate",
        f"up to {_rate(top_fps)} frames/s on one output",
        max_fps=round(top_fps, 2),
        wires=1,
        outputs=None,
    )
    if not can_read(part):
        plan.note(
            f"{part.name} cannot read the fixed 800 kHz waveform of neopixel_write. "
            "Use SPI, or PIO on an RP2040 or RP2350."
        )
    if part.pixel.get("inverted"):
        plan.note(
            f"{part.name} needs a data line that rests high. Use any pin of an RP2040 or RP2350, "
            "or GPIO 12, 13, 18 or 19 of a Raspberry Pi 4 or older. Any other output needs an "
            "inverting level shifter, and invert=True."
        )
    if n > _MOST_PIXELS_PER_STRIP:
        plan.note(f"A Strip holds at most {_MOST_PIXELS_PER_STRIP:,} pixels, so use several.")
    target = fps or _USUAL_FPS
    each = pace.pixels(target)
    if not each:
        if fps:
            plan.record(wires=None)
            problem = f"Not even one pixel reaches {_asked(fps)}."
            plan.find("frame_rate", problem, f"Stay under {_rate(pace.fps(1))} frames/s.")
        return
    wires = math.ceil(n / each)
    if wires == 1 and boards.fits_pwm(part, n):
        return
    takes = "takes" if fps else "would take"
    plan.state("Outputs", f"{_asked(target)} {takes} at least {counted(wires, 'output')}")
    fix = _plan_outputs(plan, part, n, target, wires)
    if not fps:
        plan.skip("the frame rate that you want", "fps", is_doubtful=wires > 1)
    elif wires > 1:
        plan.record(wires=wires)
        problem = f"At {_asked(fps)}, one output can carry only {counted(each, 'pixel')}."
        plan.find("frame_rate", problem, fix)


def _plan_outputs(plan: PlanReport, part: Variant, n: int, fps: float, wires: int) -> str:
    """Say what can drive the wires, and return that as a fix."""
    offers = boards.offers(part, n, fps, wires)
    for place, offer in enumerate(offers):
        plan.state("" if place else "Boards", f"{offer.board}: {offer.how}")
    if offers:
        plan.note(
            "On a Pi 5 and on boards that are not listed, several pins send one after another, so "
            "more of them are no faster. Your program also needs time to draw each frame."
        )
    else:
        plan.state("Boards", "no single board has enough outputs and memory")
    controllers, mbit_s, text = _network(part, n, fps, boards.usual_pace(part).pixels(fps))
    if not any(offer.board in (PI_5, OLDER_PI) for offer in offers):
        plan.state("Network", ("or, from a computer, " if offers else "this needs ") + text)
    plan.record(
        outputs={
            "fps": fps,
            "boards": [{"board": offer.board, "wires": offer.wires} for offer in offers],
            "controllers": controllers,
            "network_mbit_s": round(mbit_s, 1),
        }
    )
    if not offers:
        return (
            f"Use {counted(controllers, 'network controller')}: give Strip a list of "
            '"ddp://HOST" outputs.'
        )
    counts = {offer.wires for offer in offers}
    return (
        f"Use {min(counts)}{' or more' * (len(counts) > 1)} outputs on one of the boards above: "
        "give Strip a list of outputs, and background=True."
    )
