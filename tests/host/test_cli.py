"""What the ``ws28xx`` command does before any of its commands, and what they share."""


def test_without_a_command_it_lists_them(ws28xx):
    done = ws28xx()
    assert (done.status, done.out) == (0, ws28xx("--help").out)
    assert all(f"    {name} " in done.out for name in ("run", "plan", "doctor", "check"))


def test_show_and_run_take_neopixel_for_the_default_part(ws28xx):
    shown = ws28xx("show", "neopixel").out
    assert shown.startswith(ws28xx("show", "WS2812B").out) and "brand name" in shown
    assert ws28xx("show", "neopixel", "--json").out == ws28xx("show", "WS2812B", "--json").out
    assert "pixels of WS2812B" in ws28xx("run", "--variant", "NeoPixel", "--frames", 1).out
