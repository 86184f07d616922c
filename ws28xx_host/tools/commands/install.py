"""``ws28xx install``"""

from __future__ import annotations

import argparse
from pathlib import Path

from ..installer import install
from ..installer.bundle import examples
from . import add_json_flag, print_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("drive", nargs="?", type=Path, help="default: the one that is plugged in")
    parser.add_argument(
        "--parts",
        nargs="+",
        action="extend",
        metavar="PART",
        help="only these parts: names or TOML files, with spaces or commas between",
    )
    parser.add_argument(
        "--minimal",
        action=argparse.BooleanOptionalAction,
        help="only neopixel_write, gamma and the current limit (the default on a SAMD21)",
    )
    parser.add_argument("--example", metavar="NAME", help="write code.py: " + ", ".join(examples()))
    parser.add_argument(
        "--force",
        action="store_true",
        help="replace an existing code.py, and drop an installed part that cannot be read",
    )
    add_json_flag(parser)


def run(args: argparse.Namespace) -> int:
    parts = [name.strip() for each in args.parts or () for name in each.split(",") if name.strip()]
    drive = args.drive
    if drive is None and parts and Path(parts[-1]).is_dir():
        drive = Path(parts.pop())  # "--parts A DRIVE" hands the drive to --parts.
    done = install(drive, parts=parts, minimal=args.minimal, example=args.example, force=args.force)
    return print_report(done, args)
