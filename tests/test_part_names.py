"""What an unknown part's name is answered with."""

import pytest

from ws28xx_hal import get_variant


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
