"""Say which sending methods work on this Linux board, and what blocks the others."""

from __future__ import annotations

import argparse

from ..default_part import DEFAULT_PART
from ..diagnosis import doctor
from . import add_json_flag, arguments, print_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--pixels", type=int, metavar="N", help="check that N pixels fit each sending method")
    add("--variant", metavar="PART", help=f"a part's name or TOML file (default: {DEFAULT_PART})")
    add("--root", default="/", metavar="DIR", help="examine the system whose files are under DIR")
    add_json_flag(parser)


def run(args: argparse.Namespace) -> int:
    return print_report(doctor(**arguments(args)), args)
