"""``ws28xx identify``"""

from __future__ import annotations

import argparse
import contextlib
import copy
import json
from functools import partial
from typing import Any

from ws28xx_hal.identify import identify
from ws28xx_hal.registry.pixel_format import format_of
from ws28xx_hal.strip import Strip

from ...files.quoting import quoted
from ..default_part import is_brand_name, part_named
from . import whole_number
from .outputs import output_named

_USUAL_BYTES = 2700
# What Linux's default SPI buffer holds of most parts, and of those with a long reset.
_SPI_BYTES = (960, 600)
# Beyond this there are too many lit pixels to count, and each is too dim to see.
_MOST_PIXELS = 5000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--output", required=True, metavar="PIN", help="SPI, or a pin such as D18")
    most = "the most pixels to try (default: 900 RGB or 675 RGBW, or what SPI can carry)"
    add("--pixels", type=whole_number(1, _MOST_PIXELS), metavar="N", help=most)
    add("--variant", metavar="PART", help="the part, if you know it; some parts need this")
    add("--invert", action="store_true", help="use this with an inverting level shifter")


def _output(text: str) -> tuple[Any, str]:
    """The pin or bus, and how a program spells it."""
    if ":" in text:
        raise ValueError(
            f"Give --output one pin or SPI, and a length as --pixels, not {quoted(text)}"
        )
    output, _ = output_named(text, "Run this on the board that the strip is wired to")
    import board

    names = [name for name, pin in vars(board).items() if pin is output] or ["SPI()"]
    return output, "board." + max(names, key=lambda name: text.upper().endswith(name.upper()))


def _open(args: argparse.Namespace, output: Any) -> Strip:
    part = copy.copy(part_named(args.variant or None))
    # The real part may be one that plays a pattern of its own while a question waits.
    part.pixel = dict(part.pixel, repeat=True)
    make = partial(Strip, output, variant=part, invert=args.invert, off_at_exit=True)
    if args.pixels:  # Enough even if they turn out to be RGBW.
        return make(-(-args.pixels * 4 // len(part.order)))
    lengths = [_USUAL_BYTES // len(part.order), *map(format_of(part).pixels_in, _SPI_BYTES)]
    for n in lengths[:-1]:
        # If the length is not the cause, the last try raises the same error.
        with contextlib.suppress(ValueError):
            return make(n)
    return make(lengths[-1])


def run(args: argparse.Namespace) -> int:
    is_named = bool(args.variant) and not is_brand_name(args.variant)
    options = f", variant={json.dumps(args.variant, ensure_ascii=False)}" * is_named
    options += ", invert=True" * args.invert
    output, spelling = _output(args.output)
    try:
        return 0 if identify(_open(args, output), spelling, options) else 1
    except EOFError:
        print()
        raise ValueError("The input ended before the last answer") from None
