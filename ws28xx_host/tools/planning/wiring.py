"""What goes along the strip: outside parts, the hop between pixels, and the power feeds."""

from __future__ import annotations

import math

from ws28xx_hal.registry.variant import Variant

from ...part_files.schema import figure
from ..catalog import Sheet
from ..part_text import is_assumed, value_text
from ..text import rounded
from .report import PlanReport
from .supply import Supply, amps

# Rules of thumb, not datasheet figures.
_LOWEST_SHARE_OF_SUPPLY = 0.9
_THIN_LEAD_MA = 4000
_MOST_FEEDS_LISTED = 12


def plan_wiring(plan: PlanReport, sheet: Sheet, pitch_mm: float | None, supply: Supply) -> None:
    def stated(field: str, unit: str, suffix: str = "") -> str:
        value = figure(sheet, field)
        if value is None:
            return "not stated in the datasheet"
        return value_text(value, unit) + suffix + " (assumed)" * is_assumed(sheet, field)

    hop_m = figure(sheet, "cascade.max_hop_m")
    plan.state("Capacitor", stated("wiring.capacitor_nf", "nF", " at each pixel"))
    plan.state("Resistor", stated("wiring.resistor_ohm", "ohm", " in the data line"))
    plan.state("Longest wire", stated("cascade.max_hop_m", "m", " between pixels"))
    # The text may be about a bare chip on other voltages, and must not excuse a wrong supply.
    if figure(sheet, "wiring.outside_parts") and not supply.wrong_v:
        plan.note(sheet["wiring"]["outside_parts"])
    backup = None
    if sheet["dual_data"]:
        backup = stated("wiring.backup", "")
        plan.state("Backup line", backup)
    plan.record(
        capacitor_nf=figure(sheet, "wiring.capacitor_nf"),
        resistor_ohm=figure(sheet, "wiring.resistor_ohm"),
        max_hop_m=hop_m,
        backup=backup,
    )
    if hop_m and pitch_mm and pitch_mm > hop_m * 1000:
        plan.find(
            "hop_length",
            f"The pixels are {rounded(pitch_mm / 1000)} m apart, and the limit is {hop_m:g} m.",
            "Put a spare pixel or a line driver in between.",
        )


def plan_unknown_feeds(plan: PlanReport, worst_ma: float) -> None:
    plan.record(voltage=None)
    is_heavy = worst_ma > _THIN_LEAD_MA
    plan.skip("the voltage along the strip", "pitch_mm", "copper_ohm_per_m", is_doubtful=is_heavy)
    if is_heavy:
        plan.note(
            f"As a rule of thumb, a strip's own leads can carry {amps(_THIN_LEAD_MA)}. This strip "
            "can draw more, so feed power in at several points."
        )


def _feed_points(step_v: float, n: int, allowed_v: float) -> tuple[list[int], float]:
    """The fewest evenly spaced feeds, from end to end, that hold the drop; and that drop."""
    drop_v, spans = step_v * sum(range(n)), 0
    while drop_v > allowed_v:
        spans += 1
        links = -(-(n - 1) // spans)
        drop_v = step_v * (links // 2) * (links - links // 2) / 2  # Each feed carries half.
    return [(n - 1) * span // spans for span in range(spans + 1)] if spans else [0], drop_v


def plan_feeds(
    plan: PlanReport, part: Variant, n: int, supply_v: float, pixel_ma: float, link_ohm: float
) -> None:
    # What one pixel's current loses in a link, out and back. Each carries all the pixels behind it.
    step_v = link_ohm * pixel_ma / 1000
    marks = sorted({(n - 1) * quarter // 4 for quarter in range(5)})
    volts = {at: max(supply_v - step_v * sum(range(n - at, n)), 0) for at in marks}
    floor_v = min(max(part.supply_v[0], supply_v * _LOWEST_SHARE_OF_SUPPLY), supply_v)
    feeds, fed_drop_v = _feed_points(step_v, n, supply_v - floor_v)
    # Under the part's least supply the pixels draw less, and the figures stop being true.
    steps = [f"{volts[at]:.2f} V at pixel {at}" for at in marks if volts[at] >= part.supply_v[0]]
    steps += [f"under {part.supply_v[0]:g} V by pixel {at}" for at in marks[len(steps) :][:1]]
    plan.state(
        "Voltage",
        "on full white, with power fed in only at the start: " + ", ".join(steps),
        voltage={
            "along": [{"pixel": pixel, "volts": round(volts[pixel], 4)} for pixel in marks],
            "far_end_v": round(volts[n - 1], 4),
            "feed_at": feeds,
            "lowest_when_fed_v": round(supply_v - fed_drop_v, 4),
        },
    )
    # A feed in the middle serves half a span on each side.
    busiest_ma = pixel_ma * math.ceil(n / (len(feeds) - 1) if len(feeds) > 2 else n / len(feeds))
    if busiest_ma > _THIN_LEAD_MA:
        plan.note(
            f"On full white, one power feed carries up to {amps(busiest_ma)}. As a rule of thumb, "
            f"a strip's own leads can carry {amps(_THIN_LEAD_MA)}. Use thicker wire or more feeds."
        )
    if len(feeds) > 1:
        lowest_v = math.floor(round((supply_v - fed_drop_v) * 100, 6)) / 100
        where = "at pixels " + ", ".join(map(str, feeds))
        if len(feeds) > _MOST_FEEDS_LISTED:
            where = f"at {len(feeds):,} evenly spaced points, both ends included"
        plan.find(
            "voltage_drop",
            f"On full white, the far end falls under {rounded(floor_v)} V and turns yellow.",
            f"Feed power in {where}. No pixel then gets less than {lowest_v:.2f} V.",
        )
