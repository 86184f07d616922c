"""Checks a map that gives each cell of a matrix its pixel."""

from array import array

from .wirings import GAP, is_whole_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

_FROM_ONE = "If the map counts from 1, subtract 1 from every number"


def _plain(values: "Any") -> "Any":
    return values.tolist() if hasattr(values, "tolist") else values


def _is_list(value: object) -> bool:
    is_sequence = isinstance(value, (list, tuple, range, array, bytes, bytearray))
    return is_sequence or (hasattr(value, "index") and not isinstance(value, str))


def _flattened(rows: "Sequence[Any]", width: int, height: int) -> "list[Any]":
    """Each row is checked, since a wrong length would shift all of the rows below it."""
    cells: "list[Any]" = []
    for number, row in enumerate(rows):
        row = _plain(row)
        if not _is_list(row) or len(row) != width or len(rows) != height:
            raise ValueError(
                "A matrix of %d x %d needs a led_map of %d rows with %d cells each. It has %d "
                "rows, and row %d is %.40r. Put -1 in the place of each gap, or check the width "
                "and height" % (width, height, height, width, len(rows), number, row)
            )
        cells.extend(row)
    return cells


def _fault(index: "Any", cells: "Sequence[Any]", width: int, n: int) -> str:
    """What is wrong with this entry, and how to mend it without shifting the picture."""
    if not is_whole_number(index) or index < GAP:
        return "which is not a pixel's index. Give a whole number from 0, or -1 for a gap"
    if index < n:
        row, column = divmod(list(cells).index(index), width)
        advice = "Give each pixel only once, or -1 for a gap"
        if index == 0:
            advice = _FROM_ONE + ", so that its gaps become -1. If not, give 0 only once"
        return "as is cell (%d, %d). %s" % (column, row, advice)
    most = max([each for each in cells if is_whole_number(each)])
    advice = "Make the strip with n=%d" % (most + 1)
    if 0 not in cells:  # A longer strip would take a map that counts from 1, and shift it.
        advice = "No cell has the first pixel, 0. %s but -1. If not, the strip needs n=%d" % (
            _FROM_ONE,
            most + 1,
        )
    return "and the strip ends at %d. %s" % (n - 1, advice)


def _checked(led_map: "Any", width: int, height: int, n: int) -> "array[int]":
    cells = _plain(led_map)
    if not _is_list(cells):
        raise TypeError(
            "led_map is a list or the path of a file on a computer, not %.40r" % (led_map,)
        )
    if len(cells) and _is_list(_plain(cells[0])):
        cells = _flattened(cells, width, height)
    if len(cells) != width * height:
        raise ValueError(
            "%d x %d needs a flat led_map of length %d, not %d. List every cell, row by row, with "
            "-1 in the place of each gap" % (width, height, width * height, len(cells))
        )
    is_taken = bytearray(n)
    for place, index in enumerate(cells):
        if not (is_whole_number(index) and GAP <= index < n) or (index != GAP and is_taken[index]):
            raise ValueError(
                "Cell (%d, %d) of led_map is %.40r, %s"
                % (place % width, place // width, index, _fault(index, cells, width, n))
            )
        if index != GAP:
            is_taken[index] = 1
    if not any(is_taken):
        raise ValueError("led_map has only gaps. Give each pixel's index in its cell")
    return array("i", [int(index) for index in cells])


def mapped(
    led_map: "Any", width: int, height: int, n: int, with_file: "Callable[..., Any] | None"
) -> "array[int]":
    """The cells of a map on a strip of ``n`` pixels. ``with_file`` is a computer's file reader."""
    if with_file and (isinstance(led_map, str) or hasattr(led_map, "__fspath__")):
        return with_file(  # type: ignore[no-any-return]
            led_map, width, height, lambda cells: _checked(cells, width, height, n)
        )
    return _checked(led_map, width, height, n)
