import json
import subprocess
import sys

import datasheets
import generate
import pytest
from interpreters import ROOT

from ws28xx_hal import Strip, Variant, get_variant, register_variant, variant_names
from ws28xx_hal.host import VirtualChain
from ws28xx_hal.registry import key_of
from ws28xx_host.tools.catalog import logic_high_v

EVERY_PART = datasheets.WINDOWS | datasheets.OTHER_PIXELS


def own_part(**changes):
    fields = {"order": "RGB", "channel_ma": 10, "idle_ma": 1, "supply_v": (4, 5)}
    fields = {"name": "Own 1", "timing": get_variant("SK6812").timing, **fields, **changes}
    return Variant(**fields)


def test_the_known_parts():
    assert variant_names() == sorted(EVERY_PART)


@pytest.mark.parametrize("name", EVERY_PART)
def test_timing_and_order_are_the_datasheets(name):
    part = get_variant(name)
    timing = part.timing
    windows = timing.t0h_ns, timing.t1h_ns, timing.t0l_ns, timing.t1l_ns, timing.period_ns
    assert (*windows, timing.reset_us) == EVERY_PART[name]
    assert (part.name, part.order) == (name, datasheets.layout(name)[0].replace("C", ""))
    assert bool(set(part.pixel) - {"repeat"}) == (name in datasheets.OTHER_PIXELS)
    assert part.series == name.startswith(("WS2815", "GS8208"))


@pytest.mark.parametrize("name", datasheets.FIVE)
def test_pins_and_power_are_the_datasheets(name):
    pins, *rest = datasheets.FIVE[name]
    part = get_variant(name)
    assert part.pins == dict(enumerate(pins.split(), 1))
    assert [part.channel_ma, part.idle_ma, part.supply_v, part.dual_data] == rest


@pytest.mark.parametrize(
    "spelling", ["ws2813b-mini", "WS2813B MINI", "ws_2813_b_mini", " WS2813BMini "]
)
def test_look_up_ignores_case_spaces_hyphens_and_underscores(spelling):
    assert get_variant(spelling) is get_variant("WS2813B-Mini")


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [
        ("ws2812c mini", "WS2812C-MINI-6P"),
        ("WS2811 400", "WS2811-400kHz"),
        ("WS2814A", "WS2814"),
        ("WS2812D", "WS2812D-255-15MA"),
        ("xl3210", "XL-3210RGBC-WS2812B"),
        ("SK6812RGWB", "SK6812-RGBW"),
        ("WS2813 mini", "WS2813B-Mini"),
        ("WS2815B", "WS2815B-V1"),
    ],
)
def test_unknown_name_suggests_the_nearest(typed, nearest):
    with pytest.raises(ValueError, match=f"Did you mean {nearest}\\?"):
        get_variant(typed)


@pytest.mark.parametrize(
    "name", ["", "-", "__init__", "ws2812b.PART", "a\0b", "é", "x" * 100_000], ids=len
)
def test_odd_names_are_unknown(name):
    with pytest.raises(ValueError, match="Unknown part"):
        get_variant(name)


def test_registered_part_drives_a_strip():
    register_variant(own_part())
    chain = VirtualChain("WS2812B", 1)
    Strip(chain, 1, variant="own-1")[0] = (1, 2, 3)
    assert chain.colors == [(2, 1, 3)]
    assert "Own 1" in variant_names()


@pytest.mark.parametrize("name", ["APA106", "GS8208", *datasheets.LAYOUTS])
@pytest.mark.parametrize("in_use", [False, True])
def test_a_program_may_still_define_a_part_that_is_now_built_in(in_use, name):
    if in_use:
        get_variant(name)
    mine = register_variant(own_part(name=name))
    assert get_variant(name.lower()) is mine
    with pytest.raises(ValueError, match="replace=True"):
        register_variant(own_part(name=name))


def test_a_taken_name_needs_replace(ws28xx):
    with pytest.raises(ValueError, match="replace=True"):
        register_variant(own_part(name="ws2812b"))
    mine = register_variant(own_part(name="WS2812B"), replace=True)
    assert get_variant("WS2812B") is mine
    assert "Worldsemi" not in ws28xx("show", "WS2812B").out


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("name", " - "),
        ("order", "RGG"),
        ("channel_ma", 0),
        ("idle_ma", float("nan")),
        ("supply_v", (5, 4)),
        ("pins", {1: "VCC"}),
        ("dual_data", "yes"),
        ("timing", {"t0h_ns": (1, 2)}),
    ],
)
def test_wrong_part_is_refused_by_field(field, value):
    with pytest.raises(ValueError, match=f"^{field}"):
        register_variant(own_part(**{field: value}))
    assert "Own 1" not in variant_names()


@pytest.mark.slow
def test_generated_files_match_the_part_files():
    generated = generate.generated_files()
    stale = [path for path, text in generated.items() if path.read_text("utf-8") != text]
    assert not stale, "run: python tools/generate.py"
    present = set(generate.PAGES.iterdir())
    assert present <= set(generated)


def test_import_touches_no_hardware_and_loads_no_tool():
    program = "import sys, ws28xx_hal; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split()
    assert not {"board", "neopixel_write", "digitalio", "numpy", "ws28xx_host.tools"} & set(loaded)


def test_parts_table_has_a_row_for_each_part(ws28xx):
    rows = {line.split()[0]: line.split() for line in ws28xx("parts").out.splitlines() if line}
    assert set(EVERY_PART) <= set(rows)
    assert rows["WS2812D-255-15MA"][1:] == [
        "GRB",
        "3.7-5.3",
        "15",
        "1*",
        "3.5",
        "220-380",
        "750-1000",
        "220-380",
        "280",
        "no",
    ]


def test_two_logic_thresholds_make_one_row(ws28xx):
    (row,) = [
        line for line in ws28xx("show", "WS2812B-V5").out.splitlines() if "Logic high" in line
    ]
    assert row.endswith("3.15 V: the higher of 2.7 V and 0.63 x VDD")  # 0.63 x 5 V


@pytest.mark.slow
@pytest.mark.parametrize(
    ("caution", "names"),
    [
        ("share one current", {"GS8208", "WS2815", "WS2815B-V1"}),
        ("was read has no timing", {name for name in EVERY_PART if name.startswith("UCS")}),
        ("cannot drive it", set(datasheets.SLOW)),
        ("3 LEDs make one pixel", {name for name in EVERY_PART if name.endswith("-12V")}),
        ("line rests high", {"TM1814", "TM1814-12V", "TM1814-24V"}),
        ("repeats the last frame", {"GS8208", "TM1814", "TM1814-12V", "TM1814-24V"}),
        ("16 bits per channel", {"WS2816", "UCS8903", "UCS8903-12V", "UCS8904", "UCS8904-24V"}),
        ("white_mix blends", {"WS2805", "WS2805-12V", "WS2805-24V"}),
        ("start with no gamma=", {"WS2816"}),
        ("differ in colour order", set(datasheets.SEVERAL_ORDERS)),
    ],
)
def test_cautions_stand_in_the_list_and_on_each_parts_page(ws28xx, caution, names):
    listed = [" ".join(item.split()) for item in ws28xx("parts").out.split("\n- ")[1:]]
    (item,) = [item for item in listed if caution in item]
    assert set(item.partition(":")[0].split(", ")) == names
    for name in names:
        assert caution in " ".join(ws28xx("show", name).out.split())
        page = (generate.PAGES / f"{key_of(name)}.rst").read_text("utf-8")
        assert caution in page.replace("\\", "")


@pytest.mark.parametrize("name", datasheets.REELS)
def test_a_reel_has_its_own_supply_and_the_chips_logic(ws28xx, name):
    volts, leds, channel_ma = datasheets.REELS[name]
    sheet = json.loads(ws28xx("show", name, "--json").out)
    assert (sheet["nominal_v"], sheet["leds_per_pixel"]) == (volts, leds)
    assert logic_high_v(sheet, volts) == pytest.approx(0.7 * 5)

    strip = Strip(VirtualChain(name, 1), 1, variant=name)
    dark_ma = strip.current_ma
    strip.fill((255, 255, 254))
    assert strip.current_ma - dark_ma == pytest.approx(3 * channel_ma, rel=0.01)


def test_ws2816s_estimate_is_never_under_that_of_any_gamma_curve():
    chain = VirtualChain("WS2816", 1)
    strip = Strip(chain, 1, variant="WS2816")
    for value in range(256):
        strip.fill((value,) * 3)
        share = chain.channels[0][0] / 65535
        # The sheet: 1 mA dark, and 20 mA more at full white. A straight line is the worst curve.
        assert strip.current_ma >= 1 + 20 * share


def test_show_puts_the_pixel_into_words(ws28xx):
    shown = " ".join(ws28xx("show", ROOT / "tests/data/format3.toml").out.split())
    assert (
        "Bits per channel 16 Order of the whites cool, warm Header of each frame 1F 00 FF "
        "Inverted signal yes Needs repeated frames yes The part's own gamma 2.2"
    ) in shown


def test_an_inverted_part_has_only_the_routes_that_can_rest_high():
    tables = (generate.PAGES / "transports.inc").read_text("utf-8")
    native, ours = [
        [cell.strip() == "- *cannot*" for cell in rest.splitlines()[:5]]
        for rest in tables.split(":doc:`/parts/tm1814`\n")[1:]
    ]
    assert native == [True, True, True, False, True]  # Only the PWM of a Pi 4 or older.
    assert ours[:4] == [True, False, False, False]  # Not SPI, but PIO at both clocks.


def test_the_table_counts_a_pixels_bytes_on_the_wire():
    tables = (generate.PAGES / "transports.inc").read_text("utf-8")

    def most(key):
        return int(tables.split(f":doc:`/parts/{key}`\n")[2].splitlines()[1].strip("- "))

    # These have the same timing, with 3 and 5 bytes per pixel.
    assert most("ws2805") == most("ws2812cmini6p") * 3 // 5


def test_every_part_has_sources_and_a_pin_out(ws28xx):
    for sheet in json.loads(ws28xx("parts", "--json").out):
        assert sheet["sources"] and sheet["about"]["sheet"]
        assert {"VDD", "GND", "DIN", "DOUT"} <= set(sheet["pins"].values())


def test_show_prints_the_pin_out_and_what_is_assumed(ws28xx):
    shown = ws28xx("show", "ws2812d 255 15ma")
    assert shown.status == 0
    assert "1 --[ DOUT" in shown.out and "4 --[ DIN" in shown.out and "1 mA (assumed)" in shown.out
    assert ws28xx("show", "nothing").status == 2
