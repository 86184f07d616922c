"""Reads each plan as a user would, and follows its advice: none may harm or contradict."""

import json
import random
import re

import pytest
from interpreters import ROOT

from ws28xx_hal import Strip, get_variant, variant_names
from ws28xx_hal.host import VirtualChain, plan
from ws28xx_hal.registry.pixel_format import format_of
from ws28xx_host.tools.catalog import sheet_of

NUMBER = r"([\d,.]*\d)"
SLOW_PARTS = ("APA106", "WS2811-400kHz")
CHOICES = {
    "brightness": [0, 0.02, 0.4, 1, 1],
    "logic_v": [None, 1.8, 3.3, 3.3, 5, 12, 24],
    "supply_v": [None, None, 3.3, 3.7, 4.5, 5, 5.3, 6, 9.5, 12, 24, 48],
    "supply_ma": [None, None, 100, 500, 2000, 10_000, "60W", "350W", 300_000],
    "fps": [None, None, 1, 30, 60, 144, 1000, 20_000],
    "pitch_mm": [None, "30/m", "60/m", "144/m", "12m"],
}


def numbers(pattern, text):
    found = re.findall(pattern.replace("#", NUMBER), text)
    rows = [[row] if isinstance(row, str) else row for row in found]
    return [[float(each.replace(",", "")) for each in row] for row in rows]


def problems(part, n, options):
    return {finding["id"] for finding in plan(part, n, **options).to_dict()["findings"]}


def check_power(part, n, options, figures, text):
    least_v, most_v = part.supply_v
    assert least_v <= figures["supply_v"] <= most_v
    for volts, amps, watts in numbers(r"# V # A \(# W\)", text):
        assert least_v <= volts <= most_v and watts == pytest.approx(volts * amps)
        assert amps * 1000 >= figures["worst_ma"]
        assert amps <= 60 or "never the + outputs" in text
        bought = dict(options, supply_v=volts, supply_ma=amps * 1000)
        assert not problems(part, n, bought) & {"supply_voltage", "supply_current"}
    for (volts,) in numbers("your # V [^ ]+ m?A supply", text):
        assert least_v <= volts <= most_v
    if options["supply_v"] and not least_v <= options["supply_v"] <= most_v:
        assert "Do not connect that supply" in text and "supply carries" not in text
    assert ("supply carries" in text) != (" buy " in text.split("Limit")[0])
    assert "supply carries" not in text or "supply_current" not in str(figures["findings"])
    assert {ma for (ma,) in numbers("max_ma=#", text)} == {figures["max_ma"]} - {None}
    if figures["max_ma"] is not None and n <= 300:
        strip = Strip(VirtualChain(part, n), n, variant=part, max_ma=figures["max_ma"])
        strip.fill((255,) * len(part.order))
        own_ma = options["supply_ma"] if "your" in text.split("Limit")[1][:30] else None
        assert strip.current_ma <= (own_ma if isinstance(own_ma, int) else figures["max_ma"])


def check_logic(part, n, options, figures, text):
    advised = [v for pair in numbers("between # and # V", text) for v in pair]
    advised += [v for (v,) in numbers("Run it from (?:the strip's )?# V", text)]
    advised += [v for (v,) in numbers("# V logic is enough(?![.;])", text)]
    for volts in advised:
        # No part of the family takes more on its data pin.
        assert volts <= min(figures["supply_v"] + 1, 6.5)
        assert "logic_level" not in problems(part, n, dict(options, logic_v=volts))
    for (volts,) in numbers("Run it from (?:the strip's )?# V", text):
        assert 4.5 <= volts <= 5.5  # A 74AHCT125's supply.
    is_wrong = bool(re.search("logic is (not enough|too high)", text)) and options["logic_v"]
    assert bool(is_wrong) == (figures["logic_ok"] is False)


def check_wires(part, n, options, figures, text):
    ((top_fps,),) = numbers("up to # frames/s", text)
    assert "frame_rate" not in problems(part, n, dict(options, fps=top_fps))
    for (fps,) in numbers("Stay under #", text):
        assert "frame_rate" not in problems(part, 1, dict(options, fps=fps))
    for (wires,) in numbers("Use # (?:or more )?wires", text):
        assert figures["outputs"]["boards"] and "network controller" not in text
        assert "frame_rate" not in problems(part, -(-n // int(wires)), options)
    most = {"RP2040": 8, "RP2350": 12, "Raspberry Pi 5": 5, "Raspberry Pi 4 and older": 3}
    for offer in (figures["outputs"] or {}).get("boards", ()):
        assert figures["wires"] <= offer["wires"] <= most[offer["board"]]
        if "older" in offer["board"] and offer["wires"] != 2:
            # A data bit takes at least four SPI bits.
            assert format_of(part).wire_size(n // offer["wires"]) * 4 <= 65_532
    assert not re.search("SPI[1-6]", text)
    assert part.name not in SLOW_PARTS or (
        "GPIO 12" not in text and "waveform of neopixel_write" in text
    )
    for count, outputs, pixels in numbers("# controllers?, assuming # outputs of # pixel", text):
        assert count * outputs * pixels >= n > (count - 1) * outputs * pixels
        fps = figures["outputs"]["fps"]
        assert "frame_rate" not in problems(part, int(pixels), dict(options, fps=fps))


@pytest.mark.slow
@pytest.mark.parametrize("name", [*variant_names(), ROOT / "tests/data/format1.toml"])
def test_advice_is_safe_and_agrees_with_itself(name):
    part = get_variant(name)
    chance = random.Random(part.name)
    for _ in range(20):
        n = chance.choice([1, 2, 60, 300, int(10 ** chance.uniform(0, 5))])
        options = {field: chance.choice(values) for field, values in CHOICES.items()}
        options["copper_ohm_per_m"] = options["pitch_mm"] and chance.choice([None, 0.02, 0.3])
        report = plan(part, n, **options)
        figures, text = report.to_dict(), " ".join(str(report).split())
        json.dumps(figures, allow_nan=False)

        assert report.ok == ("Problem:" not in text)
        assert not re.search(r"\.0*[1-9]\d{3}| 1 (pixel|wire|LED|controller|output)s", text), text
        if "No problem" in text:
            doubts = "Problem:|not enough|too high|needs a level|may be enough|this needs"
            assert not re.search(doubts, text), text
        assert figures["leds"] == n * sheet_of(part).get("leds_per_pixel", 1)
        for (volts,) in numbers("gets less than # V", text):
            assert part.supply_v[0] - 0.01 < volts <= figures["voltage"]["lowest_when_fed_v"]
        for rules in (check_power, check_logic, check_wires):
            rules(part, n, options, figures, text)
