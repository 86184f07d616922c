"""Reads a matrix's map from WLED's ``ledmap.json``, a bare JSON list or a spreadsheet's CSV."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Callable
from typing import Any, TypeVar, Union

from ...files.quoting import about_file
from ...files.reading import read_text

_Result = TypeVar("_Result")
_Cell = Union[int, str]  # What is no number stays text, for the error to show.

_GAP = -1
# WLED's largest map, 255 x 255, takes half of this with a line for each cell and in UTF-16.
_MOST_BYTES = 4_000_000
_NUMBER = re.compile(r'"?(-?\d{1,9})([.,]0*)?"?')
_WITH_EXPONENT = re.compile(r"-?\d\.\d*[eE]\+0\d")  # As numpy.savetxt writes every number.
# Closing marks are optional, so that no search fails at the end of the file and starts again.
_STRING_OR_COMMENT = re.compile(r'("(?:[^"\\\n]|\\.)*"?)|(?://|#)[^\n]*|/\*(?s:.*?)(?:\*/|\Z)')
_LIST = r"\[([^][]*(?:\[[^][]*\][^][]*)*)\]"
_ROW = re.compile(r"\[([^][]*)\]")
_SEPARATOR_LINE = re.compile(r"(?i)\"?sep=(.)\"?\s*?\n")


def _cell(word: str) -> _Cell:
    """WLED takes any negative number for a gap."""
    word = word.strip().replace("\u2212", "-").replace("\u2013", "-")
    if _WITH_EXPONENT.fullmatch(word) and float(word).is_integer():
        word = str(int(float(word)))
    found = _NUMBER.fullmatch(word)
    return max(int(found[1]), _GAP) if found else word


def _listed(text: str) -> list[_Cell]:
    return [_cell(word) for word in text.rstrip().removesuffix(",").split(",")]


def _from_json(text: str, width: int, height: int) -> list[Any]:
    """WLED reads the list as mere numbers between commas, so files that work need not be JSON."""
    bare = re.fullmatch(_LIST + r"[\s,;]*", text.strip())
    lists = [bare[1]] if bare else re.findall(r'(?i)"map"\s*:\s*' + _LIST, text)
    if len(lists) != 1:
        raise ValueError('it must hold one whole list such as "map":[0,1,-1,2], as in ledmap.json')
    for side, size in re.findall(r'(?i)"(width|height)"\s*:\s*"?(\d{1,9})', text):
        if int(size) != (width if side.lower() == "width" else height):
            raise ValueError(f"its {side} is {size}, and the matrix is {width} x {height}")
    if "[" not in lists[0]:
        cells = _listed(lists[0])
        if bare and set(cells) <= {_GAP, 0, 1} and cells.count(1) > 1:
            raise ValueError(
                "it has only -1, 0 and 1, like WLED's 2d-gaps.json, which says where the gaps are "
                "but not where each pixel is. Give each cell its pixel's index, as in ledmap.json"
            )
        return cells
    if _ROW.sub("", lists[0]).replace(",", "").strip():
        raise ValueError("it has numbers both inside and outside its rows. Put each in its row")
    return [_listed(row) for row in _ROW.findall(lists[0])]


def _table(text: str) -> list[list[str]]:
    named = _SEPARATOR_LINE.match(text)
    text = text[named.end() :] if named else text
    separator = named[1] if named else next((each for each in "\t;" if each in text), ",")
    try:
        return list(csv.reader(text.splitlines(), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise ValueError(f"it cannot be read as CSV: {error}") from None


def _from_csv(text: str, width: int, height: int) -> list[Any]:
    """An empty cell is a gap. A sheet of another size than the matrix could be shifted."""
    rows = [[word.strip() for word in row] for row in _table(text)]
    # A spreadsheet writes a row of gaps as separators, so an empty line is only a stray one.
    with_cells = [row for row in rows if len(row) > 1 or any(row)]
    if width > 1 and len(with_cells) == 1 and len(with_cells[0]) == width * height:
        return [_cell(word) if word else _GAP for word in with_cells[0]]
    if len(with_cells) >= height:
        rows = with_cells
    widest = max(map(len, rows), default=0)
    spills = any(any(row[width:]) for row in rows) or any(map(any, rows[height:]))
    if spills:
        raise ValueError(
            f"it has cells beyond {width} columns and {height} rows. Delete any title, heading or "
            "row numbers, so that the map begins in the first cell, or check the width and height"
        )
    if len(rows) < height or widest < width:
        raise ValueError(
            f"it has {widest} columns and {len(rows)} rows, and the matrix is {width} x {height}. "
            "A spreadsheet may leave out empty rows and columns at its edges. Type -1 into the "
            "corners of the map that are gaps, or check the width and height"
        )
    padded = [(row + [""] * width)[:width] for row in rows[:height]]
    return [[_cell(word) if word else _GAP for word in row] for row in padded]


def with_map_file(
    path: str | os.PathLike[str], width: int, height: int, check: Callable[[list[Any]], _Result]
) -> _Result:
    """What ``check`` makes of the file's cells or rows. Every error names the file."""
    text = read_text(path, _MOST_BYTES)
    with about_file(path):
        code = _STRING_OR_COMMENT.sub(lambda found: found[1] or "", text)
        if re.search(r"[][{}]", code) or not code.strip() or str(path).lower().endswith(".json"):
            return check(_from_json(code, width, height))
        return check(_from_csv(text, width, height))
