"""Reads quantities as people type them: ``5V``, ``3V3``, ``3,3``, ``500 mA``, ``40%``."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

from ...files.quoting import quoted, read_argument

_TYPED = re.compile(r"(\d+(?:[.,]\d*)?|[.,]\d+)([^\d.,].*)?")
_UNIT_AS_POINT = re.compile(r"(\d+)([va])(\d+)")
# One figure of a supply's label. The digits of 3V3 stay with it, and those of 5V2A do not.
_RATING = re.compile(r"([\d.,]+ ?([a-z]+)(?:\d+(?![\d.,]* ?[a-z]))?)(?: ?dc)?[ ,;/@]*")
_LONGEST_TYPED = 60
_SMALLEST = 1e-6
_MAYBE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


@dataclass(frozen=True)
class Quantity:
    name: str
    examples: str
    # From each unit, in lower case, to the factor that gives the unit in the argument's name.
    units: Mapping[str, float]
    most: float
    # The largest number that needs no unit.
    bare_most: float = inf
    # Units that give the reciprocal, as pixels per metre does for a pitch.
    inverse_units: Mapping[str, float] = field(default_factory=dict)
    may_be_zero: bool = False

    def _from_text(self, typed: str) -> float | None:
        if len(typed) > _LONGEST_TYPED:
            return None
        text = _UNIT_AS_POINT.sub(r"\1.\3\2", typed.lower().strip())
        found = _TYPED.fullmatch(text)
        if not found:
            return None
        digits, unit = found[1], "".join((found[2] or "").split())
        if _MAYBE_THOUSANDS.fullmatch(digits):
            whole, point = digits.replace(",", ""), digits.replace(",", ".")
            raise ValueError(
                f"The {self.name} {quoted(typed)} could mean {whole} or {point}. Write one of them"
            )
        number = float(digits.replace(",", "."))
        if unit in self.inverse_units and number:
            return self.inverse_units[unit] / number
        if unit not in self.units or (not unit and number > self.bare_most):
            return None
        return number * self.units[unit]

    def read(self, given: float | str) -> float:
        value = self._from_text(given) if isinstance(given, str) else given
        is_number = isinstance(value, (int, float)) and not isinstance(value, bool)
        least = 0 if self.may_be_zero else _SMALLEST
        if value is None or not is_number or not least <= value <= self.most:
            raise ValueError(
                f"Cannot use {quoted(given)} as the {self.name}. Write it like {self.examples}"
            )
        return float(value)


_VOLTS = {"": 1, "v": 1, "volt": 1, "volts": 1, "vdc": 1, "mv": 0.001}
_METRES = ("m", "meter", "meters", "metre", "metres")
_OHMS = {"": 1, "ohm": 1, "ohms": 1, "ω": 1, "mohm": 0.001, "mω": 0.001}

BRIGHTNESS = Quantity("brightness", "0.4 or 40%", {"": 1, "%": 0.01}, 1, may_be_zero=True)
LOGIC = Quantity("logic voltage", "3.3V or 5V", _VOLTS, 60)
SUPPLY = Quantity("supply voltage", "5V or 12V, 60W, or 5V/10A", _VOLTS, 60)
CURRENT = Quantity(
    "supply current",
    "2A or 500mA, or 60W",
    {"": 1000, "a": 1000, "amp": 1000, "amps": 1000, "ma": 1},
    1e8,
    bare_most=99,
)
POWER = Quantity("supply power", "60W", {"w": 1, "watt": 1, "watts": 1, "kw": 1000}, 1e6)
LENGTH = Quantity("length", "5m", dict.fromkeys(_METRES, 1000.0) | {"cm": 10, "ft": 304.8}, 1e9)
RATE = Quantity("frame rate", "30 or 30fps", {"": 1, "fps": 1, "hz": 1, "/s": 1}, 100_000)
COPPER = Quantity(
    "copper resistance",
    "0.1ohm/m or 100mohm/m",
    {unit + per: factor for unit, factor in _OHMS.items() for per in ("", "/m")},
    1000,
)


def read_pitch(given: float | str, leds_per_pixel: int) -> float:
    """From pixel to pixel, in mm. Strips are sold by LEDs per metre, so ``60/m`` counts LEDs."""
    densities = dict.fromkeys(("/m", "led/m", "leds/m"), 1000 * leds_per_pixel)
    densities |= dict.fromkeys(("px/m", "pixel/m", "pixels/m"), 1000)
    lengths = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4}
    pitch = Quantity("pixel pitch", "16.7mm or 60/m", lengths, 100_000, inverse_units=densities)
    return pitch.read(given)


def _figures(given: float | str, usual: Quantity) -> list[tuple[Quantity, float | str]]:
    """Split a label such as ``5V 10A``. Any other text is read as ``usual``."""
    if not isinstance(given, str) or len(given) > _LONGEST_TYPED:
        return [(usual, given)]
    text = " ".join(given.lower().split()).removeprefix("dc").strip()
    found = _RATING.findall(text)
    figures: list[tuple[Quantity, float | str]] = [
        (kind, typed)
        for typed, unit in found
        for kind in (SUPPLY, CURRENT, POWER)
        if unit in kind.units
    ]
    is_label = figures and len(figures) == len(found) and not _RATING.sub("", text)
    lacks_current = usual is CURRENT and all(kind is SUPPLY for kind, _ in figures)
    return figures if is_label and not lacks_current else [(usual, given)]


def read_rating(supply_v: float | str | None, supply_ma: float | str | None) -> dict[str, float]:
    """What is known of a supply, by the names of ``SUPPLY``, ``CURRENT`` and ``POWER``."""
    rating: dict[str, float] = {}
    for name, given, usual in ("supply_v", supply_v, SUPPLY), ("supply_ma", supply_ma, CURRENT):
        for kind, typed in [] if given is None else _figures(given, usual):
            value = read_argument(name, kind.read, typed)
            if rating.setdefault(kind.name, value) != value:
                raise ValueError(f"The {kind.name} is given twice, with two values. Give it once")
    return rating
