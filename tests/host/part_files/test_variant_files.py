import json
import re
from pathlib import Path

import pytest

from ws28xx_hal import get_variant, register_variant
from ws28xx_hal.registry.lookup import part_of
from ws28xx_host.part_files.reader import tomllib
from ws28xx_host.tools.part_table import table_of

SAMPLE = Path(__file__).parents[2] / "data" / "format1.toml"
FORMAT_3 = SAMPLE.with_name("format3.toml")
TEXT = SAMPLE.read_text("utf-8")


def test_format_1_opens_whole(ws28xx):
    expected = tomllib.loads(TEXT)
    expected["timing"].update(t0l_ns=[700, 1100], t1l_ns=[450, None], period_ns=[None, 1600])
    assert json.loads(ws28xx("show", SAMPLE, "--json").out) == expected


def test_format_2_opens_whole(ws28xx):
    sample = SAMPLE.with_name("format2.toml")
    expected = tomllib.loads(sample.read_text("utf-8"))
    expected["timing"].update(period_ns=[None, None], latch_us=300)
    expected.update(pins={}, dual_data=False, series=False)
    assert json.loads(ws28xx("show", sample, "--json").out) == expected


def test_format_3_opens_whole(ws28xx):
    expected = tomllib.loads(FORMAT_3.read_text("utf-8"))
    expected["timing"].update(period_ns=[None, None], latch_us=300)
    expected.update(pins={}, dual_data=False, series=False)
    assert json.loads(ws28xx("show", FORMAT_3, "--json").out) == expected


def test_a_files_pixel_reaches_the_table_for_boards():
    pixel = {"bits": 16, "whites": "CW", "header": (31, 0, 255), "inverted": True, "gamma": 2.2}
    pixel["repeat"] = True
    assert part_of(table_of([get_variant(FORMAT_3)])).pixel == pixel


def with_pixel(tmp_path, lines):
    path = tmp_path / "reel.toml"
    path.write_text(TEXT.replace("format = 1", "format = 3") + "\n[pixel]\n" + lines, "utf-8")
    return get_variant(path)


def test_an_ordinary_pixel_may_be_spelled_out(tmp_path):
    assert with_pixel(tmp_path, "bits = 8\nheader = []\ninverted = false\ngamma = 1.0").pixel == {}


@pytest.mark.parametrize(
    "line",
    [
        "bits = 12",
        'whites = "WC"',  # This part's order has no W.
        'whites = "warm"',
        "header = [256]",
        "header = [1.5]",
        'header = "1F"',
        "inverted = 1",
        "gamma = 0",
        "depth = 16",
    ],
)
def test_wrong_pixel_is_refused_by_field_name(tmp_path, line):
    with pytest.raises(ValueError, match=rf"reel.toml: '?pixel\.{line.split()[0]}"):
        with_pixel(tmp_path, line)


def test_a_file_registers():
    register_variant(SAMPLE)
    part = get_variant("garden reel 2")
    assert (part.order, part.timing.t1l_ns, part.pins[5]) == ("BRG", (450, None), "BIN")


@pytest.mark.slow
@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("utf-32"),
        TEXT.encode("cp1252"),
        ("# Лента в саду\n" + TEXT).encode("cp1251"),
        TEXT.replace("\n", "\r\n").encode() + b"\x1a",
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace("[timing]", "[Timing]")
        .replace("t0h_ns", "T0H_ns")
        .replace("BRG", "brg")
        .encode(),
        TEXT.replace('"DIN"', '" din "').replace("format =", "Format =").encode(),
        TEXT.replace(" ", "\xa0").encode(),
        TEXT.replace(" = ", "\xa0= ").encode("cp1252"),
        TEXT.replace(" = ", "\u202f=\u2003").replace("\n", "\n\u200b\u3000").encode(),
        re.sub('"(.*?)"', r"“\1”", TEXT).replace("[-", "[\u2212").encode(),
        TEXT.replace('"BRG"', "‘BRG’").encode(),
        f"```toml\n{TEXT}```\n".encode(),
    ],
    ids=range(17),
)
def test_files_as_people_save_them_read_the_same(tmp_path, ws28xx, data):
    path = tmp_path / "REEL.TOML"
    path.write_bytes(data)
    assert ws28xx("show", path, "--json").out == ws28xx("show", SAMPLE, "--json").out


def test_typeset_signs_inside_text_are_kept(tmp_path):
    path = tmp_path / "reel.toml"
    path.write_text(TEXT.replace("Garden", "“Ann’s” \u22125"), "utf-8")
    assert get_variant(path).name == "“Ann’s” \u22125 Reel 2"


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        ("Лента", "cp1251"),
        ("灯带", "gbk"),
        ("表", "cp932"),
        ("정원", "cp949"),
        ("Mały", "cp1250"),
        ("Café", "cp1252"),
    ],
)
def test_letters_in_a_code_page_are_not_guessed(tmp_path, name, code_page):
    path = tmp_path / "reel.toml"
    text = TEXT.replace("Garden", name).replace("°", "")
    path.write_bytes(text.encode(code_page))
    with pytest.raises(ValueError, match="is in an unknown encoding.*as UTF-8"):
        get_variant(path)
    path.write_bytes(text.encode())
    assert get_variant(path).name == name + " Reel 2"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1\n", "", "format is missing"),
        ("format = 1\n", "format = 4\nnew_field = 1\n", "Upgrade ws28xx-hal"),
        ("format = 1\n", "format = true\n", "format must be"),
        ("format = 1\n", 'format = "1"\n', "format is in quotes. Drop them, and write 1$"),
        ("channel_ma = 14.5", 'channel_ma = "14.5"', "channel_ma is in quotes.* write 14.5$"),
        ("[200, 400]", '[200, "400"]', "timing.t0h_ns is in quotes.* write 400$"),
        ("series = false", 'series = "false"', "series is in quotes.* write false$"),
        ("channel_ma = 14.5", "", "channel_ma is missing"),
        ("channel_ma = 14.5", 'channel_ma = "14 mA"', "channel_ma must be a number"),
        ("channel_ma = 14.5", "channel_ma = inf", "channel_ma must be a number"),
        ("channel_ma = 14.5", "chanel_ma = 14", "Did you mean channel_ma"),
        ("channel_ma = 14.5", "channel_ma = 14,5", "not valid TOML.*line 5"),
        ("format = 1\n", "format = 2\nleds_per_pixel = 0\n", "leds_per_pixel must be a whole"),
        ("format = 1\n", "format = 2\nleds_per_pixel = 1.5\n", "leds_per_pixel must be a whole"),
        ("format = 1\n", "format = 2\nleds_per_pixel = true\n", "leds_per_pixel must be a whole"),
        ("format = 1\n", 'format = 2\nother_orders = ["RGBW"]\n', "must be the same letters"),
        ("format = 1\n", 'format = 2\nother_orders = "RGB"\n', "other_orders must be a list"),
        ("idle_ma = 0.8", "idle_ma = 0.8\nIDLE_MA = 1", "idle_ma is given twice"),
        ("[200, 400]", "[400, 200]", "timing.t0h_ns must be a range"),
        ("[200, 400]", "[0.2, 0.4]", "timing.t0h_ns must be in nanoseconds"),
        ("[200, 400]", "{ min = 200 }", "timing.t0h_ns must be a range"),
        ("[200, 400]", "[200, 600]", "timing.t1h_ns must be above t0h_ns"),
        ("latch_us = 80", "latch_us = 800", "timing.latch_us"),
        ('5 = "BIN"', '5 = "DATA"', "pins.5 must be one of"),
        ('5 = "BIN"', 'five = "BIN"', "pins must be numbered"),
        ('6 = "NC"', '5 = "NC"', "other_pins"),
        ("high_min_vdd = 0.6", "high_min_vdd = 60", "logic.high_min_vdd must be a fraction"),
        ('"wiring.backup"', '"wiring.bakup"', "assumed must be"),
        ("Garden Reel 2", "\\u001b[2J", "name must be text without control"),
        ('title = "Leaflet"', "", r"sources\[1\].title is missing"),
        ("[200, 400]", "[" * 5000, "not valid TOML"),
        ("# A user's", "#" * 300_000, "over the limit"),
    ],
    ids=lambda text: text[:24],
)
def test_wrong_file_is_refused_by_field_name(tmp_path, old, new, message):
    assert old in TEXT
    path = tmp_path / "reel.toml"
    path.write_text(TEXT.replace(old, new), "utf-8")
    with pytest.raises(ValueError, match=f"reel.toml.*{message}"):
        register_variant(path)


@pytest.mark.parametrize("field", ["nominal_v", "leds_per_pixel"])
def test_a_number_that_is_too_large_is_told_the_limit(tmp_path, field):
    path = tmp_path / "part.toml"
    path.write_text(f"format = 3\n{field} = 1_000_001")
    with pytest.raises(ValueError, match=f"{field} must be .* a million.* not 1000001"):
        get_variant(path)
    path.write_text(f"format = 3\n{field} = 1_000_000")
    with pytest.raises(ValueError, match="name is missing"):
        get_variant(path)
