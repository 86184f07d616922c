import select
import socket
import subprocess
import sys

import pytest
from interpreters import ROOT
from PIL import Image
from previews import COMMAND, piped

COUNTING = """
import board, neopixel
pixels = neopixel.NeoPixel(board.GP0, 4, pixel_order=neopixel.RGB)
step = 0
while True:
    step += 1
    try:
        pixels.fill((step % 256, 0, 0))
    except Exception:
        pass
"""


@pytest.fixture
def script(tmp_path):
    def write(source, encoding="utf-8"):
        (tmp_path / "code.py").write_bytes(source.encode(encoding))
        return tmp_path / "code.py"

    return write


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_neopixel_script_runs_unchanged(ws28xx, script, encoding):
    done = ws28xx("run", script(COUNTING.replace("\n", "\r\n"), encoding), "--frames", 2)
    assert (done.status, done.out) == (
        0,
        "#010000 " * 3 + "#010000\n" + "#020000 " * 3 + "#020000\n",
    )


def test_variant_shows_what_that_part_would_make_of_it(ws28xx, script):
    assert ws28xx("run", script(COUNTING), "--frames", 1, "--variant", "ws2812b").out.startswith(
        "#000100 "
    )


@pytest.mark.parametrize(
    ("variant", "shown"),
    [("WS2812B", "#000009 #000000 #000000"), ("WS2813", "#000009 #000000 #000009")],
)
@pytest.mark.parametrize("output", ["board.D5", "board.SPI()", "busio.SPI(board.SCK, board.MOSI)"])
def test_dead_pixel_on_any_output(ws28xx, script, variant, shown, output):
    source = f"""import board, busio, ws28xx_hal
ws28xx_hal.Strip({output}, 3, variant={variant!r}, exact_timing=True, background=True).fill(9)"""
    done = ws28xx("run", script(source), "--dead", 1)
    assert (done.out, done.err) == (shown + "\n", "")


def test_list_of_outputs_is_one_strip_and_one_frame(ws28xx, script):
    source = (
        "from board import *\nfrom ws28xx_hal import Strip\nStrip([D5, D6], 4)[:] = [1, 2, 3, 4]"
    )
    done = ws28xx("run", script(source), "--dead", 0)
    assert (done.out, done.err) == ("#000000 #000000 #000003 #000004\n", "")


def test_bare_neopixel_write_a_button_and_a_module_beside_the_script(ws28xx, script, tmp_path):
    (tmp_path / "beside_the_script.py").write_text("GRB = bytearray([1, 2, 3])")
    source = """import board, digitalio, neopixel_write, beside_the_script
button = digitalio.DigitalInOut(board.BUTTON_A)
button.switch_to_input(pull=digitalio.Pull.UP)
pin = digitalio.DigitalInOut(board.NEOPIXEL)
pin.direction = digitalio.Direction.OUTPUT
if __name__ == "__main__" and button.value:
    neopixel_write.neopixel_write(pin, beside_the_script.GRB)"""
    assert ws28xx("run", script(source)).out == "#020103\n"
    assert "ws28xx_preview" not in str(getattr(sys.modules.get("board"), "board_id", ""))


def test_colorwheel_is_blinkas():
    import rainbowio

    from ws28xx_host.tools.preview.pixels import colorwheel

    assert all(colorwheel(step / 2) == rainbowio.colorwheel(step / 2) for step in range(1100))


def test_failing_script_shows_its_own_traceback(ws28xx, script):
    done = ws28xx("run", script("x = 1\nraise ValueError('mine')"))
    assert done.status == 1 and "line 2" in done.err and "ValueError: mine" in done.err
    assert "preview" not in done.err
    assert "SyntaxError" in ws28xx("run", script("def")).err
    assert ws28xx("run", script("raise SystemExit(7)")).status == 7


@pytest.mark.parametrize(
    "arguments",
    [
        ["nothing.py"],
        ["--frames", 0],
        ["--matrix", "8"],
        ["--dead", "a"],
        ["--wait", 0],
        ["--wait", "nan"],
        ["--seed", "a"],
        [ROOT / "variants"],
        ["--gif", "no/such/a.gif"],
    ],
)
def test_bad_usage(ws28xx, arguments):
    done = ws28xx("run", *arguments)
    assert (done.status, done.out) == (2, "") and done.err


def test_options_that_miss_the_strip_are_pointed_out(ws28xx, script):
    done = ws28xx("run", script(COUNTING), "--frames", 1, "--matrix", "3x3", "--dead", 4)
    assert "--matrix holds 9" in done.err and "--dead 4" in done.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("wiring", "place"),
    [("zigzag", (2, 1)), ("rows", (0, 1)), ("columns", (1, 1)), ("zigzag-columns", (1, 0))],
)
def test_gif_of_a_matrix(ws28xx, script, tmp_path, wiring, place):
    source = """import board, neopixel, time
pixels = neopixel.NeoPixel(board.D5, 6)
for color in (0xFF0000, 0x0000FF):
    pixels[3] = color
    time.sleep(0.03)"""
    ws28xx(
        "run", script(source), "--gif", tmp_path / "a.gif", "--matrix", "3x2", "--wiring", wiring
    )
    with Image.open(tmp_path / "a.gif") as gif:
        cell = gif.width // 3
        assert (gif.n_frames, gif.height) == (2, 2 * cell) and gif.info["duration"] >= 30
        centre = [at * cell + cell // 2 for at in place]
        assert gif.convert("RGB").getpixel(centre) == (255, 0, 0)
        gif.seek(1)
        assert gif.convert("RGB").getpixel(centre) == (0, 0, 255)


def test_gif_without_pillow_is_refused_before_the_script_runs(
    ws28xx, script, tmp_path, monkeypatch
):
    monkeypatch.setitem(sys.modules, "PIL", None)
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    (tmp_path / "pipx_metadata.json").touch()
    done = ws28xx("run", script("print('ran')"), "--gif", tmp_path / "a.gif")
    assert (done.status, done.out) == (2, "") and f"pipx inject {tmp_path.name} pillow" in done.err
    assert "pipx inject" in ws28xx("run", script("import adafruit_bme280")).err


def test_demo_plays_to_its_end(ws28xx, monkeypatch):
    monkeypatch.setattr("time.sleep", lambda _: None)
    done = ws28xx("run")
    assert done.status == 0 and "#ff0000" in done.out and "2196 mA" in done.out  # 36 * 61 mA.


@pytest.mark.slow
def test_closed_pipe_ends_quietly(script):
    with subprocess.Popen(
        [*COMMAND, script(COUNTING)], cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline().startswith(b"#010000")
        process.stdout.close()
        assert (process.stderr.read(), process.wait(30)) == (b"", 141)


@pytest.mark.parametrize("name", ["code.py", "CODE.PY", "main.py"])
def test_folder_runs_what_a_board_would(ws28xx, tmp_path, name):
    (tmp_path / "main.py").write_text("print('second choice')")
    (tmp_path / name).write_text(COUNTING)
    assert ws28xx("run", tmp_path, "--frames", 1).out.startswith("#010000 ")


SLOW_PART = """
part = copy.copy(get_variant("WS2811"))
part.timing = part.timing._replace(t0h_ns=(350, 650), t1h_ns=(1050, 1350), t0l_ns=(1850, 2150))
"""


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("board.D5, 1, invert=True", "#402020"),
        ("board.D5, 1, variant=part", "#402020"),
        ("board.D5, 1, balance=(0.5, 1, 1)", "#202020"),
        ("board.D5, 1, variant='SK6812-RGBW', auto_white=True", "#20000020"),
        ("board.D5, 1, off_at_exit=True", "#402020\n#000000\n#000000"),
        ("[board.D5, board.D6], 2, max_ma=[1, None]", "#000000 #402020"),
    ],
)
def test_every_kind_of_strip_shows(ws28xx, script, arguments, shown):
    source = f"import board, copy\nfrom ws28xx_hal import *{SLOW_PART}Strip({arguments})"
    done = ws28xx("run", script(source + ".fill(0x402020)"))
    assert (done.status, done.out, done.err) == (0, shown + "\n", "")


@pytest.mark.slow
@pytest.mark.parametrize("output", ["{!r}", "[board.D5, {!r}]"])
@pytest.mark.parametrize("scheme", ["ddp", "sacn"])
def test_network_output_is_shown_and_not_sent(ws28xx, script, output, scheme):
    with socket.socket(type=socket.SOCK_DGRAM) as controller:
        controller.bind(("127.0.0.1", 0))
        url = f"{scheme}://127.0.0.1:{controller.getsockname()[1]}"
        source = (
            f"import board, ws28xx_hal\nws28xx_hal.Strip({output.format(url)}, 2).fill(0x10203)"
        )
        done = ws28xx("run", script(source))
        assert done.out == "#010203 #010203\n" and f"{url}, to which nothing is sent" in done.err
        assert not select.select([controller], [], [], 0.1)[0]


def test_bad_url_is_refused_as_in_a_real_run(ws28xx, script):
    done = ws28xx("run", script("import ws28xx_hal\nws28xx_hal.Strip('dpp://127.0.0.1', 2)"))
    assert done.status == 1 and "start it with ddp://" in done.err


STRIP = "import asyncio, threading, time, board, neopixel\np = neopixel.NeoPixel(board.D5, 1)\n"
STUBBORN = {
    "bare except": "while True:\n  try:\n    while True:\n      try: p.show()\n      except: pass\n"
    "  except: pass",
    "swallows it and sleeps": "try:\n  while True: p.show()\nexcept: pass\ntime.sleep(999)",
    "asyncio task": """
async def draw():
    while True:
        p.show()
        await asyncio.sleep_ms(1)
async def main():
    task = asyncio.create_task(draw())
    while True:
        await asyncio.sleep(999)
asyncio.run(main())""",
    "asyncio gather": """
async def draw():
    while True:
        p.show()
        await asyncio.sleep(0)
async def main():
    await asyncio.gather(draw(), draw(), asyncio.sleep(999), return_exceptions=True)
asyncio.run(main())""",
    "thread": "def draw():\n  while True: p.show()\nthreading.Thread(target=draw).start()",
    "thread beside a sleeper": "def draw():\n  while True: p.show()\n"
    "threading.Thread(target=draw).start()\ntime.sleep(999)",
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", STUBBORN)
def test_frames_ends_any_script(script, kind):
    done = piped(script(STRIP + STUBBORN[kind]), "--frames", 3)
    assert (done.returncode, done.stdout, done.stderr) == (0, "#000000\n" * 3, "")


@pytest.mark.slow
@pytest.mark.parametrize("rest", ["while True: pass", "time.sleep(999)"])
def test_frames_ends_a_script_that_sends_no_more(script, tmp_path, rest):
    gif = tmp_path / "a.gif"
    done = piped(script(STRIP + "p.show()\n" + rest), "--frames", 3, "--wait", 1, "--gif", gif)
    assert done.returncode == 0 and "Stopped at 1 of 3 frames" in done.stderr and gif.exists()


@pytest.mark.parametrize(("flags", "place"), [([], (0, 1)), (["--matrix", "3x2"], (2, 0))])
def test_scripts_own_matrix_is_shown_in_its_shape(ws28xx, script, tmp_path, flags, place):
    source = """import board, numpy, ws28xx_hal.host
matrix = ws28xx_hal.host.Matrix(ws28xx_hal.Strip(board.D5, 6), 3, 2, corner="bottom-right")
matrix.draw(numpy.array([[0, 0, 0], [255, 0, 0]]))"""
    ws28xx("run", script(source), "--gif", tmp_path / "a.gif", *flags)
    with Image.open(tmp_path / "a.gif") as gif:
        cell = gif.width // 3
        assert gif.convert("RGB").getpixel([at * cell + cell // 2 for at in place]) == (255,) * 3


@pytest.mark.parametrize(
    ("before", "after", "passed"),
    [
        ([], [], []),
        ([], ["--"], []),
        ([], ["--frames", 1, "--", "--frames", "a b", "--", "-h"], ["--frames", "a b", "--", "-h"]),
        (["--linux"], ["--", "-c"], ["-c"]),
        (["--"], ["red"], ["red"]),
    ],
)
def test_arguments_after_two_dashes_are_the_scripts(ws28xx, script, before, after, passed):
    done = ws28xx("run", *before, script("import sys; print(sys.argv[1:])"), *after)
    assert (done.status, done.out) == (0, f"{passed}\n")


@pytest.mark.parametrize("word", ["red", "--clear"])
def test_stray_argument_is_told_where_it_goes(ws28xx, script, word):
    done = ws28xx("run", script("print('ran')"), word)
    assert (done.status, done.out) == (2, "") and word in done.err and "after --" in done.err


@pytest.mark.slow
def test_one_of_anything_is_singular(ws28xx, script, tmp_path):
    gif = tmp_path / "a.gif"
    assert "1 pixel of" in ws28xx("run", "--matrix", "1x1", "--frames", 1).out
    said = ws28xx("run", script(COUNTING), "--matrix", "1x1", "--frames", 1, "--gif", gif).err
    assert "holds 1 pixel and" in said and "Wrote 1 frame to" in said
    said = piped(script("import time; time.sleep(99)"), "--frames", 1, "--wait", 0.1).stderr
    assert "0 of 1 frame:" in said
