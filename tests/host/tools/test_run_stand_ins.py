"""What a script finds on the preview's board, with Adafruit's real libraries above it."""

import importlib.util
import sys
import wave

import interpreters
import pytest
from PIL import Image

from ws28xx_hal import Strip
from ws28xx_hal.host import VirtualChain
from ws28xx_host.tools.preview import stand_ins
from ws28xx_host.tools.preview.settings_toml import Settings


@pytest.fixture
def run(ws28xx, tmp_path):
    def run(source, *options):
        (tmp_path / "code.py").write_text(source)
        return ws28xx("run", tmp_path, *options)

    return run


@pytest.fixture
def no_waiting(monkeypatch):
    """With --auto-input the script's clock is counted, so nothing else changes."""
    monkeypatch.setattr("time.sleep", lambda _: None)


READ_BACK = """
for order in ("GRB", "GRBW"):
    p = make(order)
    for color in [(300, -1, 256), [1.9, 2, 300.5], 0x1020304, -2, 70000.5, (1, 2, 3, 260),
                  (1, 2, 3, 0.5), (261, 5, 5)]:
        p[0] = color
        print("=", p[0])
        p.fill(color)
        print("=", p[-1])
    for colors in [[(256, 257, 258)] * 3, (1, 2, 3), list(range(250, 250 + 3 * len(order)))]:
        p[:] = colors
        print("=", p[:], p[1:], list(p))
"""
NATIVE = """
from adafruit_pixelbuf import PixelBuf
make = lambda order: PixelBuf(3, byteorder=order)
"""


@pytest.mark.parametrize(
    "make",
    [
        "neopixel.NeoPixel(board.D5, 3, pixel_order=order)",
        "Strip(board.D5, 3, pixel_order=order)",
        "adafruit_pixelbuf.PixelBuf(3, byteorder=order)",
    ],
)
def test_pixels_act_as_circuitpythons_own(run, tmp_path, make):
    native = interpreters.find("circuitpython") or pytest.skip(
        interpreters.why_absent("circuitpython")
    )
    expected = interpreters.run(native, tmp_path, "-c", NATIVE + READ_BACK).stdout.splitlines()
    imports = "import adafruit_pixelbuf, board, neopixel\nfrom ws28xx_hal import Strip\n"
    done = run(f"{imports}make = lambda order: {make}{READ_BACK}")
    assert [line for line in done.out.splitlines() if line[0] == "="] == expected
    assert len(expected) == 38


def test_values_wrap_unless_the_script_is_for_linux(run):
    source = "import board, neopixel\np = neopixel.NeoPixel(board.D5, 1)\nprint(p[0])\n"
    source += "p[0] = 300, -3, -3.5"
    assert run(source).out == "(0, 0, 0)\n#2cfd00\n"  # As a Pico's firmware has it.
    linux = run(source, "--linux")
    assert linux.out == "[0, 0, 0]\n" and "0 to 255" in linux.err
    assert Strip(VirtualChain("WS2812B", 1), 1)[0] == [0, 0, 0]


def test_neopixel_has_only_the_real_ones_arguments(run):
    start = "import board, neopixel\np = neopixel.NeoPixel(board.D5, 1"
    assert "unexpected keyword argument 'max_ma'" in run(start + ", max_ma=5)").err
    assert run(start + ")\np.max_ma = 5\np.fill(0xFFFFFF)").out == "#ffffff\n"


@pytest.mark.parametrize(
    "pixels",
    [
        "import board, neopixel\npixels = neopixel.NeoPixel(board.D5, 10)",
        "from adafruit_circuitplayground import cp\npixels = cp.pixels",
    ],
)
def test_replace_neopixel_is_in_time(run, pixels):
    source = f"import ws28xx_hal\nws28xx_hal.replace_neopixel(gamma=2)\n{pixels}\n"
    before = sys.modules.get("neopixel")
    assert run(source + "pixels.fill((255, 128, 0))").out.split() == ["#ff4000"] * 10
    assert sys.modules.get("neopixel") is before


@pytest.mark.slow
def test_circuit_playground_at_rest(run):
    done = run("""from adafruit_circuitplayground import cp
print(cp.button_a, cp.touch_A7, cp.tapped, cp.shake(), cp.loud_sound(), round(cp.temperature))
print(*[round(each, 1) for each in cp.acceleration])
cp.play_tone(440, 0)""")
    assert done.out == "False False False False False 25\n0.0 0.0 9.8\n"
    assert "Only simulated: sound" in done.err and "BUTTON_A, TX, tap" in done.err


@pytest.mark.slow
def test_macropad(run, no_waiting):
    source = """from adafruit_macropad import MacroPad
pad = MacroPad()
while not (event := pad.keys.events.get()):
    pass
pad.keyboard.send(pad.Keycode.A)
pad.pixels[event.key_number] = 0xFF"""
    done = run(source, "--auto-input")
    assert sorted(done.out.split()) == ["#000000"] * 11 + ["#0000ff"]
    assert "Only simulated: USB" in done.err


def test_every_stand_in_imports_and_none_speaks_unused(run):
    names = ", ".join(stand_ins.table(print, Settings()))
    done = run(f"import {names}\nfrom board import *\nprint(BUTTON_A, const(3), I2C().scan())")
    assert (done.out, done.err) == ("board.BUTTON_A 3 [24, 25]\n", "The script opened no strip.\n")


@pytest.mark.parametrize("options", ["", "frequency=8_000_000, bit0=0xE0, bit1=0xFC"])
def test_real_neopixel_spi_lights_up_on_the_bus(run, options):
    real = importlib.util.find_spec("neopixel_spi").origin
    done = run(f"""import board, runpy
pixels = runpy.run_path({real!r})["NeoPixel_SPI"](board.SPI(), 2, {options})
pixels[:] = [0x123456, 0xFF00FF]
pixels.fill(0)
board.SPI().write(bytes(range(200)))""")
    assert done.out == "#123456 #ff00ff\n#000000 #000000\n" and "Only simulated: SPI" in done.err


def test_neopixel_spi_with_white(run):
    source = "import board, neopixel_spi\nneopixel_spi.NeoPixel_SPI(board.SPI(), 1, bpp=4).fill("
    assert run(source + "(1, 2, 3, 4))").out == "#01020304\n"


MOVED = """
import random, time, analogio, board, keypad, neopixel, rotaryio, touchio
from adafruit_debouncer import Debouncer
pixels = neopixel.NeoPixel(board.D5, 5, auto_write=False)
pad = touchio.TouchIn(board.A1)
touch, keys = Debouncer(pad), keypad.KeyMatrix([board.D1], [board.D2, board.D3])
pot, dial = analogio.AnalogIn(board.A0), rotaryio.IncrementalEncoder(board.D6, board.D7)
while True:
    due = time.monotonic() + 0.05
    while time.monotonic() < due:
        touch.update()
    event = keys.events.get()
    pixels[:] = [touch.value, bool(event), pot.value, dial.position, random.randrange(99)]
    pixels.show()
"""


@pytest.mark.slow
def test_auto_input_moves_every_input_the_same_way_for_a_seed(run, no_waiting):
    first, again, other = (run(MOVED, "--frames", 120, "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other
    assert all(len(set(pixel)) > 1 for pixel in zip(*map(str.split, first.splitlines())))


def test_remote_sends_nec_codes(run, no_waiting):
    source = """import board, pulseio
pulses = pulseio.PulseIn(board.D2, maxlen=120)
for _ in range(2):
    while not pulses: pass
    bits = "".join("01"[pulses[at] > 1000] for at in range(3, 67, 2))
    print(pulses[0], pulses[1], int(bits[::-1], 2).to_bytes(4, "little").hex())
    pulses.clear()"""
    assert run(source, "--auto-input").out == "9000 4500 00bf00ff\n9000 4500 00bf01fe\n"


def test_phone_sends_a_colour_packet(run, no_waiting, tmp_path):
    library = tmp_path / "lib" / "adafruit_bluefruit_connect"
    library.mkdir(parents=True)
    (library / "color_packet.py").touch()
    source = """import _bleio, adafruit_bluefruit_connect.color_packet
while not _bleio.adapter.connected: pass
print(_bleio.CharacteristicBuffer(None).read(6))"""
    assert run(source, "--auto-input").out == "b'!C\\xff\\x00\\x00\\x9c'\n"


def test_sound_on_the_drive_plays_for_its_length(run, no_waiting, tmp_path):
    (tmp_path / "sounds-of-mine").mkdir()
    with wave.open(str(tmp_path / "sounds-of-mine" / "a.wav"), "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(2 * 20_000))
    source = """import os, time, audiocore, audioio, board
speaker = audioio.AudioOut(board.A0)
speaker.play(audiocore.WaveFile(open("/sounds-of-mine/" + os.listdir("sounds-of-mine")[0], "rb")))
while speaker.playing: pass
print(round(time.monotonic(), 1), "code.py" in os.listdir("/"))"""
    assert run(source, "--auto-input").out == "2.5 True\n"


def test_drive_is_read_only(run):
    done = run("open('/folder-of-mine/log.txt', 'a')")
    assert "[Errno 30] Read-only filesystem" in done.err


def test_module_beside_the_script_beats_a_stand_in(run, tmp_path):
    (tmp_path / "supervisor.py").write_text("print('mine')")
    assert run("import supervisor").out == "mine\n"


def test_library_module_in_another_letter_case(run):
    source = "from adafruit_led_animation.animation.SparklePulse import SparklePulse as S\n"
    assert run(source + "print(S.__name__)").out == "SparklePulse\n"


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("import wifi", "no stand-in for wifi"),
        ("import onewireio", "no stand-in for onewireio"),
        ("from supervisor import set_usb_identification", "supervisor.set_usb_identification"),
        ("import usb_hid; usb_hid.enable(())", "no stand-in for usb_hid.enable"),
        ("import adafruit_bme280", " install adafruit-circuitpython-bme280"),
        ("import adafruit_msa3xx", ".mpy, which only a board can load. Run: "),
        ("from adafruit_motor import servo", " install adafruit-circuitpython-motor"),
        ("import adafruit_motor.servo", " install adafruit-circuitpython-motor"),
        ("import my_font", "my_font is here as .mpy"),
        (
            "import board, adafruit_lis3dh as l; l.LIS3DH_I2C(board.I2C(), address=7)",
            "no stand-in for the chip that adafruit_lis3dh drives",
        ),
    ],
)
def test_what_is_missing_takes_one_line(run, tmp_path, line, told):
    for name in ("adafruit_msa3xx", "adafruit_motor/__init__", "adafruit_motor/servo", "my_font"):
        path = tmp_path / "lib" / f"{name}.mpy"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"C\x06")
    done = run("\n" + line)
    (said,) = [each for each in done.err.splitlines() if not each.startswith("Only simulated")]
    assert done.status == 1 and "code.py, line 2: " in said and told in said


def test_same_seed_writes_the_same_gif(run, no_waiting, tmp_path):
    for name in ("a.gif", "b.gif"):
        run(MOVED, "--frames", 20, "--auto-input", "--gif", tmp_path / name)
    assert (tmp_path / "a.gif").read_bytes() == (tmp_path / "b.gif").read_bytes()
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.info["duration"] == 50
