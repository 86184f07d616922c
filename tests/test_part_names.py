"""What an unknown part's name is answered with."""

import re

import pytest
import samd21

from ws28xx_hal import get_variant, variant_names
from ws28xx_hal.registry.unknown_names import unknown_part


def answer(name):
    with pytest.raises(ValueError, match="Unknown part") as refusal:
        get_variant(name)
    return str(refusal.value)


@pytest.mark.parametrize(
    "name", ["", "w", "WS", "banana", "neopixel", "WS9999", "TLC5947", "MAX7219", "HUB75", "SK1"]
)
def test_an_unlike_name_gets_no_suggestion(name):
    assert "Did you mean" not in answer(name)
    assert "clocked" not in answer(name)


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("WS2821B", "WS2812B"),
        ("SW2815", "WS2815"),
        ("2812B", "WS2812B"),
        ("WS2812B strip", "WS2812B"),
        ("SK6812RGBWW", "SK6812-RGBW"),
        ("SK6821", "SK6812"),
        ("WS2816B", "WS2816"),
        ("UCS8904B", "UCS8904"),
    ],
)
def test_a_slip_gets_one(name, meant):
    assert f"Did you mean {meant}?" in answer(name)


def test_a_single_wire_part_with_a_like_number_is_not_called_clocked():
    assert "clocked" not in answer("WS2808")


@pytest.mark.parametrize(
    "name",
    ["APA102", "apa-102c", "WS2801", "WS2803", "SK9822", "Adafruit DotStar", "LPD8806", "HD107S"],
)
def test_clocked_parts_are_named_as_a_kind(name):
    assert "clocked part" in answer(name) and "does not drive" in answer(name)
    assert "Did you mean" not in answer(name)


def suggestion(message):
    found = re.search(r"(?:Did you mean|Try) ([\w-]+)", message)
    return found and found[1]


@pytest.mark.parametrize("white", ["W", "-RGBW", " GRBW", " RGBWW", " RGB+CCT", "-NW", " white"])
def test_no_hint_drops_a_white_led(white):
    chips = [*variant_names(), "NeoPixel", "APA104", "WS2852", "WS2811_400"]
    meant = {suggestion(str(unknown_part(chip + white, variant_names()))) for chip in chips}
    assert meant - {None} and all("W" in get_variant(name).order for name in meant - {None})


@pytest.mark.parametrize(
    "name", [name for name in variant_names() if "W" in get_variant(name).order]
)
def test_a_slip_in_a_white_parts_name_keeps_its_whites(name):
    assert suggestion(answer(name + "X")) == name
    without_white = [each for each in variant_names() if "W" not in get_variant(each).order]
    assert not suggestion(str(unknown_part(name, without_white)))


@pytest.mark.parametrize(
    ("name", "meant", "order"),
    [
        # rpi_ws281x's ws2811.h.
        ("WS2811_STRIP_RGB", "WS2811", "RGB"),
        ("ws.WS2811_STRIP_GBR", "WS2811", "GBR"),
        ("SK6812_STRIP_RGBW", "SK6812-RGBW", "RGBW"),
        ("SK6812_STRIP_BGRW", "SK6812-RGBW", "BGRW"),
        ("WS2812_STRIP", "WS2812", None),
        ("SK6812_STRIP", "SK6812", None),
        ("SK6812W_STRIP", "SK6812-RGBW", None),
        # FastLED.h, where each of these has the controller or the timing of the part.
        ("WS2811_400", "WS2811-400kHz", None),
        ("WS2811Controller400Khz", "WS2811-400kHz", None),
        ("WS2811Controller800Khz", "WS2811", None),
        ("APA104", "WS2811", None),
        ("SK6822", "APA106", None),
        ("TM1804", "TM1809", None),
        ("WS2852", "WS2812B", None),
        ("SM16703", "SM16703P", None),
        ("GS1903", "SM16703P", None),
        ("LC8816E", "SK6812-RGBW", None),
        ("WS2812BMiniV3", "WS2812B-V5", None),
        # Shops.
        ("WS2812B RGBW", "SK6812-RGBW", None),
        ("WS2811 RGBCCT", "WS2805", None),
        ("SK6812 GRBW", "SK6812-RGBW", "GRBW"),
        ("SK6812 RGB", "SK6812", None),
        ("RGB WS2812B", "WS2812B", None),
        ("WS2812B waterproof", "WS2812B", None),
    ],
)
def test_other_libraries_names(name, meant, order):
    assert suggestion(answer(name)) == meant
    assert re.findall(r'pixel_order="(\w+)"', answer(name)) == [order] * bool(order)


@pytest.mark.parametrize(
    "name", ["LPD1886", "LPD1886_8BIT", "TM1803", "TM1829", "GW6205_400", "UCS7604HD", "SM16824E"]
)
def test_a_clockless_chip_without_a_like_part(name):
    assert "one data wire" in answer(name) and not suggestion(answer(name))


def test_the_rest_of_fastleds_chips():
    assert all("clocked" in answer(name) for name in ("LPD6803", "MY9221", "SK9822HD", "HD108"))
    assert "three whites" in answer("SK6812WWA")


@pytest.mark.slow
@pytest.mark.skipif(bool(samd21.why_absent("express")), reason=str(samd21.why_absent("express")))
def test_a_circuit_playground_express_has_the_ram_for_a_hint():
    program = """import board, ws28xx_hal
try:
    ws28xx_hal.Strip(board.A1, 30, variant="SK6812W")
except ValueError as error:
    print(str(error))
"""
    assert "Did you mean SK6812-RGBW?" in samd21.run("express", program).console
