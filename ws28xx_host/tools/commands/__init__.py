"""One module per command, each with ``add_arguments(parser)`` and ``run(args)``."""

from __future__ import annotations

import argparse
import json
import re
from collections.abc import Callable, Mapping
from math import inf
from typing import Any, Protocol

from ...files.quoting import quoted

MOST_PIXELS = 100_000
PART_HELP = "a name from 'ws28xx parts', a TOML file, or neopixel for the default part"


class Report(Protocol):
    @property
    def ok(self) -> bool: ...

    def to_dict(self) -> Mapping[str, Any]: ...


def add_json_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")


def arguments(args: argparse.Namespace) -> dict[str, Any]:
    """The values of a command's flags, by the names that the library has for them."""
    return {name: getattr(args, name) for name in args.flags.keys() - {"help", "json"}}


def print_either(args: argparse.Namespace, figures: object, text: object) -> None:
    print(json.dumps(figures, indent=2) if args.json else text)


def print_report(report: Report, args: argparse.Namespace) -> int:
    print_either(args, report.to_dict(), report)
    return 0 if report.ok else 1


def whole_number(least: int = 1, most: float = inf) -> Callable[[str], int]:
    """An argument type."""
    wanted = f"{least} to {most}" if most < inf else f"a whole number of {least} or more"

    def read(text: str) -> int:
        if not (text.strip().isdecimal() and len(text) < 100 and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"give {wanted}, not {quoted(text)}")
        return int(text)

    return read


def add_picture_flags(add: Callable[..., object]) -> None:
    from ws28xx_hal.matrix.wirings import WIRINGS

    add("--matrix", type=matrix_size, metavar="WxH", help="draw a strip of W x H as a matrix")
    add("--wiring", choices=WIRINGS, default="zigzag", help="how its strip runs (default: zigzag)")
    # Scripts use this abbreviation, which other flags would make ambiguous.
    add("--w", dest="wiring", choices=WIRINGS, default="zigzag", help=argparse.SUPPRESS)


def matrix_size(text: str) -> tuple[int, int]:
    """An argument type: WIDTHxHEIGHT."""
    found = re.fullmatch(r"\s*(\d{1,6})\s*[xX×*]\s*(\d{1,6})\s*", text)
    if not found or not 0 < int(found[1]) * int(found[2]) <= MOST_PIXELS:
        raise argparse.ArgumentTypeError(
            f"give WIDTHxHEIGHT, such as 16x8, with at most {MOST_PIXELS:,} pixels"
        )
    return int(found[1]), int(found[2])
