"""``ws28xx parts``"""

from __future__ import annotations

import argparse

from ws28xx_hal.registry.lookup import get_variant, variant_names

from ..catalog import sheet_of
from ..part_text import COMPARISON_LEGEND, comparison, shared_cautions, text_table
from ..text import wrapped
from . import add_json_flag, print_either


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_json_flag(parser)


def run(args: argparse.Namespace) -> int:
    parts = [get_variant(name) for name in variant_names()]
    sheets = [sheet_of(part) for part in parts]
    cautions = "\n".join(wrapped("- ", text) for text in shared_cautions(parts))
    paragraphs = text_table(comparison(sheets)), wrapped("", COMPARISON_LEGEND), cautions
    more = "For all of one part's figures: ws28xx show PART"
    print_either(args, sheets, "\n\n".join([*paragraphs, more]))
    return 0
