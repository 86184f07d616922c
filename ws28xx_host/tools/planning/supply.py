"""The power supply: what the user has, what the strip draws, and what to buy."""

from __future__ import annotations

import math
from os.path import commonprefix
from typing import NamedTuple

from ws28xx_hal.registry.current import estimate_ma
from ws28xx_hal.registry.lookup import get_variant, variant_names
from ws28xx_hal.registry.variant import Variant

from ..catalog import Sheet, nominal_v
from ..part_text import value_text
from ..text import rounded
from . import units
from .report import PlanReport

# Rules of thumb, not datasheet figures.
_LOAD = 0.8
_SIZES_A = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60)
_SEVERAL_SUPPLIES = (
    "Give each supply a section of its own, and cut the + rail between sections. Join the grounds, "
    "never the + outputs. A single max_ma limits only the total. To limit each section, give "
    "it an output of its own and make max_ma a list."
)
_OTHER_PARTS_NAMED = 4


class Supply(NamedTuple):
    #: The voltage that the plan is for, which always suits the part.
    volts: float
    #: What the user's supply gives, if that is known and its voltage suits.
    ma: float | None
    #: The voltage of a supply that the part does not take.
    wrong_v: float | None = None


def takes(part: Variant, volts: float) -> bool:
    return part.supply_v[0] <= volts <= part.supply_v[1]


def read(
    part: Variant, sheet: Sheet, supply_v: float | str | None, supply_ma: float | str | None
) -> Supply:
    rating = units.read_rating(supply_v, supply_ma)
    usual_v = min(max(nominal_v(sheet), part.supply_v[0]), part.supply_v[1])
    volts = rating.get(units.SUPPLY.name, usual_v)
    if not takes(part, volts):
        return Supply(usual_v, None, volts)
    from_watts = rating.get(units.POWER.name, math.inf) / volts * 1000
    milliamps = min(rating.get(units.CURRENT.name, math.inf), from_watts)
    return Supply(volts, None if milliamps == math.inf else milliamps)


def amps(milliamps: float) -> str:
    """Rounded up, so that a draw never reads as less than it is."""
    if milliamps <= 0:
        return "0 mA"
    step = 10.0 ** (min(math.floor(math.log10(milliamps)), 5) - 2)
    return _rated(math.ceil(round(milliamps / step, 6)) * step)


def _rated(milliamps: float) -> str:
    return f"{rounded(milliamps)} mA" if milliamps < 1000 else f"{rounded(milliamps / 1000)} A"


def _full_level(part: Variant, brightness: float) -> float:
    """On the scale of 0 to 255. A 16-bit part keeps the fraction."""
    return 255 * brightness if "bits" in part.pixel else int(255 * brightness)


def white_ma(part: Variant, n: int, brightness: float) -> float:
    channels = 1 if part.series else len(part.order)
    return estimate_ma(part, n, n * channels * _full_level(part, brightness))


def plan_supply(plan: PlanReport, part: Variant, n: int, brightness: float, supply: Supply) -> None:
    worst, idle, full = white_ma(part, n, brightness), white_ma(part, n, 0), white_ma(part, n, 1)
    white = "full white" + f" at brightness {rounded(brightness)}" * (brightness < 1)
    undimmed = f" ({amps(full)} at full brightness)" * (brightness < 1)
    plan.state(
        "Current",
        f"{amps(worst)} for {white}{undimmed}, {amps(idle)} when dark",
        worst_ma=round(worst, 2),
        idle_ma=round(idle, 2),
    )
    if "whites" in part.pixel and not part.series:
        both = worst + estimate_ma(part, n, n * _full_level(part, brightness)) - idle
        plan.note(
            "The two whites share one white value, so together they draw as much as one. A "
            f"controller that lights all five channels at once can draw {amps(both)}."
        )
    needed_a = worst / _LOAD / 1000
    buy_a = next((size for size in _SIZES_A if size >= needed_a), math.ceil(needed_a / 10) * 10)
    count = math.ceil(buy_a / _SIZES_A[-1])
    to_buy = f"{supply.volts:g} V {buy_a:,g} A ({supply.volts * buy_a:,.10g} W)"
    if count > 1:
        to_buy += f" in all, as {count:,} or more supplies of at most {_SIZES_A[-1]} A"
    plan.record(supply_v=supply.volts, supply_to_buy_ma=round(buy_a * 1000))

    own_ma = supply.ma or buy_a * 1000
    max_ma = int(own_ma * _LOAD)
    yours = f"your {supply.volts:g} V {_rated(own_ma)} supply"
    if supply.ma and worst <= own_ma and idle <= max_ma:
        plan.state("Supply", f"{yours} carries {white}, at {worst / own_ma:.0%} of its rating")
    else:
        plan.state("Supply", f"for {white}, buy {to_buy}")
        if count > 1:
            plan.note(_SEVERAL_SUPPLIES)
    if supply.wrong_v:
        _wrong_voltage(plan, part, supply.wrong_v, to_buy)
    elif not supply.ma:
        plan.skip("your supply's rating", "supply_ma")

    if supply.ma and max_ma < idle:
        plan.record(max_ma=None)
        plan.find(
            "supply_current",
            f"The dark strip alone draws {amps(idle)}, over {_LOAD:.0%} of {yours}.",
            f"Use {to_buy}, or fewer pixels.",
        )
        return
    share = (max_ma - idle) / (full - idle)
    dims = ", which dims white to " + (f"{int(share * 100)}%" if share >= 0.01 else "under 1%")
    basis = yours if supply.ma else f"the {buy_a:,g} A supply"
    limit = f"set max_ma={max_ma}, which is {_LOAD:.0%} of {basis}"
    limit += dims.replace(", which", " and") * (max_ma + 1 < worst <= own_ma)
    plan.state("Limit", limit, max_ma=max_ma)
    if worst > own_ma:
        plan.find(
            "supply_current",
            f"{white.capitalize()} draws {amps(worst)} and the supply gives {_rated(own_ma)}.",
            f"Set max_ma={max_ma}{dims}, or use {to_buy}.",
        )


def _wrong_voltage(plan: PlanReport, part: Variant, volts: float, to_buy: str) -> None:
    effect = "can destroy the pixels" if volts > part.supply_v[1] else "is too low for them"
    others = [name for name in variant_names() if takes(get_variant(name), volts)]
    others.sort(key=lambda name: -len(commonprefix([name, part.name])))
    named = ", ".join(others[:_OTHER_PARTS_NAMED]) * (volts in (5, 12, 24))
    hint = named and f" A strip that is marked {volts:g} V is another part, such as {named}."
    plan.find(
        "supply_voltage",
        f"{part.name} pixels take {value_text(part.supply_v, 'V')}. Your {volts:g} V {effect}.",
        f"Do not connect that supply. Use {to_buy}, which the rest of this plan assumes.{hint}",
    )
