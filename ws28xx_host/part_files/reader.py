"""Reads a part's TOML file."""

from __future__ import annotations

import inspect
import json
import os
import re
import sys
from typing import Any
from weakref import WeakKeyDictionary

from ws28xx_hal.registry.part_checks import check_variant
from ws28xx_hal.registry.variant import Variant

from ..files.quoting import about_file
from ..files.reading import UNREADABLE, read_text
from .schema import check_sheet

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

MAX_BYTES = 256 * 1024
_DEEPEST_KEY = 8
_LONGEST_KEY_OR_NUMBER = 400
_MOST_KEYS_AND_NUMBERS = 10_000
# Closing quotes are optional, so that no search fails at the end of the file and starts again.
_STRING_OR_COMMENT = re.compile(
    r"""(?s)"{3}(?:[^"\\]|\\.|"(?!""))*"{0,5}|'{3}(?:[^']|'(?!''))*'{0,5}"""
    r"""|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#[^\n]*"""
)
# What web pages and word processors put in place of TOML's quotes, spaces and minus sign, and
# what they add: invisible characters, and Markdown's fence around a block of code.
_TYPESET = re.compile(
    _STRING_OR_COMMENT.pattern
    + r"""|[“”„](?P<double>[^“”„″"\n]*)[“”″"]|[‘’](?P<single>[^‘’′'\n]*)[‘’′']"""
    + r"|(?P<space>[^\S\n])|(?P<minus>[\u2013\u2212])"
    + r"|(?P<extra>[\xad\u200b-\u200f\u2060\ufeff]|(?<![^\n])```\w*)"
)
_PLAIN = {"space": " ", "extra": "", "minus": "-"}
_KEY_OR_NUMBER = re.compile(r"[^\s=,\[\]{}][^\n=,\[\]{}]*")
# What a Variant holds; the rest of a file is for reports.
DRIVING_FIELDS = inspect.getfullargspec(Variant).kwonlyargs

sheets: WeakKeyDictionary[Variant, dict[str, Any]] = WeakKeyDictionary()


def _as_typed(found: re.Match[str]) -> str:
    """Strings and comments stay as they are, so a valid file never changes."""
    kind = found.lastgroup
    if kind in ("double", "single"):
        return json.dumps(found[kind], ensure_ascii=False)
    return _PLAIN[kind] if kind else found[0]


def _refuse_slow_toml(text: str) -> None:
    """The parser's time grows with the square of a key's depth and of a number's length."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    for count, piece in enumerate(_KEY_OR_NUMBER.finditer(bare), 1):
        if piece[0].count(".") >= _DEEPEST_KEY:
            fault = f"a key or number of over {_DEEPEST_KEY} dotted pieces"
        elif len(piece[0].rstrip()) > _LONGEST_KEY_OR_NUMBER:
            fault = f"a key or number of over {_LONGEST_KEY_OR_NUMBER} characters"
        elif count > _MOST_KEYS_AND_NUMBERS:
            fault = f"over {_MOST_KEYS_AND_NUMBERS:,} keys and numbers up to here"
        else:
            continue
        line = bare.count("\n", 0, piece.start()) + 1
        raise ValueError(f"line {line}: no part file has {fault}. Is it the right file?")


def _parse(text: str) -> dict[str, Any]:
    text = _TYPESET.sub(_as_typed, text)
    _refuse_slow_toml(text)
    try:
        return check_sheet(tomllib.loads(text))
    except RecursionError:
        raise ValueError("it is not valid TOML: its brackets are nested too deeply") from None
    except tomllib.TOMLDecodeError as error:
        hint = ". It is in an unknown encoding; save it as UTF-8" * (UNREADABLE in text)
        raise ValueError(f"it is not valid TOML: {error}{hint}") from None


def load_variant(path: str | os.PathLike[str]) -> Variant:
    """Return the file's part, and keep all its figures in ``sheets``."""
    text = read_text(path, MAX_BYTES)
    with about_file(path):
        sheet = _parse(text)
        fields = {key: sheet[key] for key in DRIVING_FIELDS if key in sheet}
        part = Variant(sheet["name"], **fields)
        check_variant(part)
    sheets[part] = sheet
    return part
