import colorsys
import re
import signal

import pytest
from previews import on_terminal

termios = pytest.importorskip("termios", reason="needs a pseudo-terminal")

INPUTS = """
import time, board, analogio, digitalio, neopixel, rotaryio
pixels = neopixel.NeoPixel(board.D5, 3)
button = digitalio.DigitalInOut(board.BUTTON_A)
button.pull = digitalio.Pull.UP
pot, dial = analogio.AnalogIn(board.A0), rotaryio.IncrementalEncoder(board.D1, board.D2)
last = None
while True:
    state = button.value, pot.value >> 8, dial.position
    if state != last:
        print("read", *state)
        if not button.value:
            pixels.fill(0xFF0000)
            ON_PRESS
    last = state
    time.sleep(0.01)
"""


@pytest.fixture
def script(tmp_path):
    def write(on_press="pass"):
        (tmp_path / "code.py").write_text(INPUTS.replace("ON_PRESS", on_press))
        return tmp_path

    return write


@pytest.mark.slow
def test_dark_strip_then_keys_then_waiting(script):
    with on_terminal(script()) as terminal:
        terminal.expect(r"(\x1b\[38;2;48;48;48m. ?){3}.*\n.*a:BUTTON_A.*\n.*A0 50%.*\nwaiting for")
        terminal.type("a")
        terminal.expect(r"(?s)read False 128 0.*read True 128 0")
        terminal.type("\x1b[C" * 5)
        terminal.expect("read True 192 0")
        terminal.type("\x1b[B\x1b[DA")
        terminal.expect(r"(?s)read False 192 -1.*BUTTON_A\*.*\[D1 -1\].*waiting 1 s for the next")
        assert "read True" not in terminal.screen.split("read False 192 -1")[1]
        assert "\x1b[38;2;255;0;0m" in terminal.screen


@pytest.mark.slow
def test_script_can_still_ask_for_a_line(script):
    with on_terminal(script("print('got', input('name? ').upper())")) as terminal:
        terminal.expect("a:BUTTON_A")
        terminal.type("a")
        terminal.expect(r"name\? ")
        terminal.type("abba\n")
        terminal.expect("got ABBA")


REFUSES = "exec('while 1:\\n try:\\n  print(42)\\n  while 1: time.sleep(0.01)\\n except: pass')"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("on_press", "signals", "status"),
    [
        ("print(42)", ["SIGINT"], 130),
        ("print(42)", ["SIGTERM"], 130),
        pytest.param(REFUSES, ["SIGINT", "SIGINT"], 130, id="caught"),
        ("1 / 0", [], 1),
        ("pixels.show()", [], 0),
    ],
)
def test_terminal_is_left_sane(script, tmp_path, on_press, signals, status):
    with on_terminal(script(on_press), "--gif", tmp_path / "a.gif", "--frames", 2) as terminal:
        terminal.expect("a:BUTTON_A")
        terminal.type("a")
        for name in signals:
            terminal.expect("42\r\n")  # The whole line: a signal may cut print() short.
            assert not termios.tcgetattr(terminal.theirs)[3] & termios.ECHO
            terminal.process.send_signal(getattr(signal, name))
        assert terminal.wait() == status
        modes = termios.tcgetattr(terminal.theirs)[3]
    assert modes & termios.ECHO and modes & termios.ICANON
    after_the_leds = terminal.screen.split("\x1b[0m\x1b[?25h")[1]
    assert "\x1b" not in after_the_leds and "Wrote" in after_the_leds
    assert ("Traceback" in terminal.screen) == (status == 1)


@pytest.mark.slow
def test_dim_pixels_keep_their_hue_in_256_colours(tmp_path):
    hues = range(0, 360, 30)
    colors = [[round(255 * part) for part in colorsys.hsv_to_rgb(hue / 360, 1, 1)] for hue in hues]
    (tmp_path / "code.py").write_text(
        f"import board, neopixel\nneopixel.NeoPixel(board.D5, 12, brightness=0.02)[:] = {colors}"
    )
    with on_terminal(tmp_path, colorterm="") as terminal:
        assert terminal.wait() == 0
    codes = [int(code) - 16 for code in re.findall(r"38;5;(\d+)m", terminal.screen)[-12:]]
    xterm = 0, 95, 135, 175, 215, 255
    assert len(set(codes)) == 12
    for hue, code in zip(hues, codes):
        shown = colorsys.rgb_to_hsv(xterm[code // 36], xterm[code // 6 % 6], xterm[code % 6])
        assert abs(shown[0] * 360 - hue) < 15 and shown[1] == 1
