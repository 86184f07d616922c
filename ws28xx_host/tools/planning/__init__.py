"""Plans a strip's supply, wiring and frame rate."""

from __future__ import annotations

from ws28xx_hal.registry.variant import Variant

from ...files.quoting import read_argument
from ...part_files.schema import figure
from ..catalog import sheet_of
from ..default_part import BRAND_NAME_NOTE, is_brand_name, part_named
from ..part_text import NEEDS_REPEATS, is_assumed, value_text
from . import logic, size, supply, units, wires, wiring
from .report import PlanReport

_MAY_BE_ASSUMED = {
    "channel_ma": ("the current per channel", "mA"),
    "idle_ma": ("the current of a dark pixel", "mA"),
    "supply_v": ("the supply voltage", "V"),
}


def plan(
    variant: str | Variant,
    n: int | str,
    *,
    brightness: float | str = 1.0,
    logic_v: float | str | None = None,
    supply_v: float | str | None = None,
    supply_ma: float | str | None = None,
    fps: float | str | None = None,
    pitch_mm: float | str | None = None,
    copper_ohm_per_m: float | str | None = None,
) -> PlanReport:
    """Work out what ``n`` pixels of a part need, as ``ws28xx plan`` does.

    A quantity is a number in the unit of its name, or text such as ``"2A"`` or ``"3,3"``. ``n``
    may be text such as ``"16x16"``, and either supply argument such as ``"60W"`` or ``"5V 10A"``.
    ``copper_ohm_per_m`` is that of one of the two power rails. The result has ``ok``,
    ``to_dict()`` and a text form.
    """
    part = part_named(variant)
    sheet = sheet_of(part)
    leds = sheet.get("leds_per_pixel", 1)
    pitch = read_argument("pitch_mm", units.read_pitch, pitch_mm, leds)
    pixels = size.pixel_count(n, leds, pitch)
    shade = 1 if brightness is None else brightness
    level = read_argument("brightness", units.BRIGHTNESS.read, shade)
    source = supply.read(part, sheet, supply_v, supply_ma)
    copper = read_argument("copper_ohm_per_m", units.COPPER.read, copper_ohm_per_m)
    if copper and not pitch:
        raise ValueError('copper_ohm_per_m needs the pixel pitch too, such as pitch_mm="60/m"')

    report = PlanReport(part.name, pixels, leds)
    if is_brand_name(variant):
        report.note(BRAND_NAME_NOTE)
    report.note("Currents are estimates from the datasheet, so put a fuse in each supply wire.")
    for field, (meaning, unit) in _MAY_BE_ASSUMED.items():
        if is_assumed(sheet, field):
            assumed = value_text(sheet[field], unit)
            report.note(f"The datasheet does not state {meaning}, so {assumed} is assumed.")
    if figure(sheet, "about.caution"):
        report.note(sheet["about"]["caution"])
    if "repeat" in part.pixel:
        report.note(NEEDS_REPEATS)
    size.plan_length(report, n, pixels, leds, pitch)
    supply.plan_supply(report, part, pixels, level, source)
    wires.plan_wires(report, part, pixels, read_argument("fps", units.RATE.read, fps))
    logic.plan_logic(
        report, sheet, source.volts, read_argument("logic_v", units.LOGIC.read, logic_v)
    )
    wiring.plan_wiring(report, sheet, pitch, source)
    pixel_ma = supply.white_ma(part, 1, level)
    if pitch and copper:
        wiring.plan_feeds(report, part, pixels, source.volts, pixel_ma, 2 * copper * pitch / 1000)
    else:
        wiring.plan_unknown_feeds(report, pixels * pixel_ma)
    return report
