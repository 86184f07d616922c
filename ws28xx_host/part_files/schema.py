"""The fields of a variant file, and how each is checked."""

from __future__ import annotations

import difflib
import re
from functools import partial
from typing import Any, Callable

from ws28xx_hal.registry.field_checks import WINDOWS, check_range, is_number, require

from ..files.reading import UNREADABLE

# Each format only adds optional fields, so one reader serves all.
FORMAT = 3
_COLDEST = -273

# Takes a field's dotted name and its value; returns the value in its settled form.
Reader = Callable[[str, Any], Any]


def _text(field: str, value: Any) -> str:
    require(isinstance(value, str), field, "text in quotes", value)
    if UNREADABLE in value:
        raise ValueError(f"{field} is in an unknown encoding: {value!r}. Save the file as UTF-8")
    # They would act on the terminal that a report is printed to.
    plain = not re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", value)
    require(plain, field, "text without control characters", value)
    return " ".join(value.split())


def _capitals(field: str, value: Any) -> str:
    return _text(field, value).upper()


def _refuse_quoted(field: str, value: Any) -> None:
    if isinstance(value, str) and re.fullmatch(r"-?\d{1,9}(\.\d{1,9})?|true|false", value.strip()):
        raise ValueError(f"{field} is in quotes. Drop them, and write {value.strip()}")


def _unquoted(wanted: str, holds: Callable[[Any], bool]) -> Reader:
    def read_unquoted(field: str, value: Any) -> Any:
        _refuse_quoted(field, value)
        require(holds(value), field, wanted, value)
        return value

    return read_unquoted


_flag = _unquoted("true or false", lambda it: isinstance(it, bool))
_number = _unquoted("a number, 0 or more and at most a million, with no unit or quotes", is_number)
_count = _unquoted("a whole number, 1 to a million", lambda n: type(n) is int and is_number(n, 1))
_fraction = _unquoted("a fraction of VDD, such as 0.7", lambda it: is_number(it) and it <= 1)


def _range(field: str, value: Any) -> tuple[Any, ...]:
    if isinstance(value, dict):
        ends = _table((lambda _, end: end, "min max"))(field, value)
        value = [ends.get("min"), ends.get("max")]
    for end in value if isinstance(value, list) else ():
        _refuse_quoted(field, end)
    check_range(field, value, False, _COLDEST)
    return tuple(value)


def _list(read: Reader, field: str, value: Any) -> list[Any]:
    require(isinstance(value, list), field, "a list", value)
    return [read(f"{field}[{place}]", item) for place, item in enumerate(value, 1)]


def _by_pin_number(read: Reader, field: str, value: Any) -> dict[int, Any]:
    require(isinstance(value, dict), field, 'a table such as 1 = "VDD"', value)
    for number in value:
        require(re.fullmatch("[1-9][0-9]?", number), field, "numbered 1 to 99", number)
    return {int(number): read(f"{field}.{number}", role) for number, role in value.items()}


def _table(*groups: tuple[Reader, str], required: str = "") -> Reader:
    """Each group is a reader, and the names of the fields that it reads."""
    readers = {name: read for read, names in groups for name in names.split()}

    def read_table(field: str, value: Any) -> dict[str, Any]:
        require(isinstance(value, dict), field, "a table", value)
        prefix = field + "." if field else ""
        table = {}
        for written, item in value.items():
            key = written.strip().lower()
            if key not in readers:
                nearest = difflib.get_close_matches(key, readers, 1)
                hint = f"Did you mean {nearest[0]}?" if nearest else "Known: " + ", ".join(readers)
                raise ValueError(f"{prefix + written!r} is not a field. {hint}")
            if key in table:
                raise ValueError(f"{prefix}{key} is given twice. Remove one")
            table[key] = readers[key](prefix + key, item)
        for key in required.split():
            if key not in table:
                raise ValueError(f"{prefix}{key} is missing. Add it")
        return table

    return read_table


_LIGHT = _table(
    (_range, "intensity_mcd wavelength_nm forward_v flux_lm color_temperature_k"),
    (_number, "typical_mcd typical_nm test_ma"),
)
_TIMING = _table(
    (_range, " ".join(WINDOWS)),
    (_number, "reset_us latch_us"),
    required="t0h_ns t1h_ns t0l_ns t1l_ns reset_us",
)
_LOGIC = _table(
    (_number, "high_min_v low_max_v input_over_vdd_v input_capacitance_pf delay_ns"),
    (_fraction, "high_min_vdd low_max_vdd"),
    (_range, "input_v"),
)
_WIRING = _table(
    (_number, "capacitor_nf resistor_ohm"),
    (_range, "resistor_range_ohm"),
    (_text, "outside_parts backup"),
)
_ENVIRONMENT = _table(
    (_range, "operating_c storage_c"),
    (_text, "moisture_level bake reflow_profile"),
    (_number, "floor_life_h reflow_peak_c reflow_peak_s reflow_cycles esd_hbm_v viewing_angle_deg"),
)
_PIXEL = _table(
    (_count, "bits"),
    (_capitals, "whites"),
    (partial(_list, _number), "header"),
    (_flag, "inverted repeat"),
    (_number, "gamma"),
)
_SOURCE = _table((_text, "title url covers"), required="title")
_CONFLICT = _table((_text, "field readings settled"), required="field readings settled")

_read_sheet = _table(
    (_number, "format channel_ma idle_ma nominal_v"),
    (_count, "leds_per_pixel"),
    (_text, "name"),
    (_capitals, "order"),
    (partial(_list, _capitals), "other_orders"),
    (_range, "supply_v"),
    (_flag, "dual_data series"),
    (partial(_list, _text), "assumed notes"),
    (_table((_text, "maker package sheet summary second_hand caution")), "about"),
    (partial(_by_pin_number, _capitals), "pins"),
    (partial(_by_pin_number, _text), "other_pins"),
    (_TIMING, "timing"),
    (_PIXEL, "pixel"),
    (_LOGIC, "logic"),
    (_table((_number, "pixels_at_30_fps max_hop_m data_rate_kbps pwm_hz")), "cascade"),
    (_WIRING, "wiring"),
    (_table((_LIGHT, "red green blue white")), "light"),
    (_ENVIRONMENT, "environment"),
    (partial(_list, _SOURCE), "sources"),
    (partial(_list, _CONFLICT), "conflicts"),
    required="name order channel_ma idle_ma supply_v timing",
)


def figure(sheet: dict[str, Any], field: str) -> Any:
    """The value of a dotted name, or ``None``."""
    found: Any = sheet
    for key in field.split("."):
        found = found.get(key) if isinstance(found, dict) else None
    return found


def check_sheet(document: dict[str, Any]) -> dict[str, Any]:
    """Return the document with lower-case keys and tuples for ranges, or name what is wrong."""
    # First, since a later format may have fields that this one does not know.
    version = {key.strip().lower(): value for key, value in document.items()}.get("format")
    if version is None:
        raise ValueError(f"format is missing. Put 'format = {FORMAT}' on the first line")
    _refuse_quoted("format", version)
    require(type(version) is int and version > 0, "format", f"a number from 1 to {FORMAT}", version)
    if version > FORMAT:
        raise ValueError(
            f"format {version} is newer than this release's {FORMAT}. Upgrade ws28xx-hal"
        )
    sheet: dict[str, Any] = _read_sheet("", document)
    for number in sheet.get("other_pins", {}):
        require(number not in sheet.get("pins", {}), "other_pins", "absent from pins", number)
    for order in sheet.get("other_orders", ()):
        alike = sorted(sheet["order"]) == sorted(order)
        require(alike, "order and other_orders", "the same letters", (sheet["order"], order))
    for field in sheet.get("assumed", ()):
        require(figure(sheet, field.lower()) is not None, "assumed", "this file's fields", field)
    return sheet
