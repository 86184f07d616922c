"""``ws28xx show``"""

from __future__ import annotations

import argparse

from ...files.quoting import escaped
from ..catalog import sheet_of
from ..default_part import part_named
from ..part_text import part_text
from . import add_json_flag, print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("part", help="a name from 'ws28xx parts', or a TOML file")
    add_json_flag(parser)


def run(args: argparse.Namespace) -> int:
    part = part_named(args.part)
    if args.json:
        print_json(sheet_of(part))
    else:
        print(escaped(part_text(part)))
    return 0
