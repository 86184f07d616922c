import json

import circuitpython_boards
import interpreters
import pytest
from interpreters import TRINKET, make_drive

from ws28xx_host.tools.installer import firmware, install
from ws28xx_host.tools.installer.drive import read_board


def report_for(ws28xx, folder, version, machine, board_id=None):
    text = f"Adafruit CircuitPython {version} on 2021-06-01; {machine}\r\n"
    text += f"Board ID:{board_id}\r\n" if board_id else ""
    done = ws28xx("install", make_drive(folder, text), "--parts", "WS2812B", "--json")
    assert done.status == 0
    return json.loads(done.out)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("version", "chip", "needs"),
    [
        ("6.3.0", "samd51j19", "7.0"),
        ("2.3.1", "samd51j19", "7.0"),
        ("7.0.0", "samd51j19", None),
        ("7.2.5", "rp2040", "7.3"),
        ("7.3.0-rc.1", "rp2040", None),
        ("10.0.0-alpha.2-5-g0123abc-dirty", "rp2040", None),
        ("0123abc", "rp2040", None),
    ],
)
def test_old_firmware_gets_a_warning(ws28xx, tmp_path, version, chip, needs):
    notes = report_for(ws28xx, tmp_path, version, "A board with " + chip)["notes"]
    words = f"needs CircuitPython {needs} or newer, and this board has {version}."
    assert [words in note for note in notes] == ([True] if needs else [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("machine", "board_id", "minimal", "pio", "lacks"),
    [
        ("senseBox MCU with senseBox", "sensebox_mcu", True, False, "adafruit_pixelbuf"),
        ("senseBox MCU-S2 with ESP32S2", "sensebox_mcu_esp32s2", False, False, ""),
        ("Express with Crickit with samd21g18", "feather_m0_express_crickit", True, False, ""),
        ("Raspberry Pi Pico 2 with rp2350a", "raspberry_pi_pico2", False, True, ""),
        ("SPRESENSE with CXD5602", "spresense", False, False, "neopixel_write"),
        (
            "Raspberry Pi Pico with rp2040",
            "raspberrypi_rpi_pico_zephyr",
            False,
            False,
            "adafruit_pixelbuf neopixel_write",
        ),
    ],
)
def test_board_gets_what_it_can_use(ws28xx, tmp_path, machine, board_id, minimal, pio, lacks):
    report = report_for(ws28xx, tmp_path, "10.2.1", machine, board_id)
    has_pio = (tmp_path / "lib/ws28xx_hal/circuitpython/pio.py").exists()
    told = [name for name in ("adafruit_pixelbuf", "neopixel_write") if name in str(report)]
    assert (report["minimal"], has_pio, told) == (minimal, pio, lacks.split())


@pytest.mark.slow
def test_whole_install_on_a_samd21_does_without_the_ulab_code(tmp_path, board_python):
    lib = make_drive(tmp_path, TRINKET) / "lib"
    install(tmp_path, minimal=False)
    interpreters.add_adafruit_libraries(lib)
    done = interpreters.run(board_python, lib, interpreters.BOARD_TESTS / "suite_shaping.py")
    assert (done.returncode, list(lib.rglob("ulab*"))) == (0, [])


@pytest.mark.slow
@circuitpython_boards.needs_source
def test_rules_against_every_boards_build_settings(tmp_path):
    wrong = []
    for source in circuitpython_boards.boards():
        board, settings = read_board(make_drive(tmp_path, source.boot_text)), source.settings
        notes = " ".join(firmware.warnings_for(board))
        ours = {
            "SAMD21": firmware.is_samd21(board),
            "RP2PIO": firmware.has_pio(board),
            "PIXELBUF": "adafruit_pixelbuf" not in notes,
            "NEOPIXEL_WRITE": "neopixel_write" not in notes,
        }
        settings = {**settings, "CIRCUITPY_SAMD21": str(int(settings["CHIP_FAMILY"] == "samd21"))}
        wrong += [
            (source.id, key) for key in ours if ours[key] != (settings["CIRCUITPY_" + key] == "1")
        ]
        assert not (ours["SAMD21"] and settings["CIRCUITPY_ULAB"] == "1")
    # It lacked the module in CircuitPython 9, so it is still told that it may.
    assert set(wrong) <= {("bradanlanestudio_coin_m0", "PIXELBUF")}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "runs"), [("matrix", True), ("spi", False), ("identify", True)]
)
def test_example_that_a_minimal_install_cannot_run_is_told(ws28xx, tmp_path, example, runs):
    done = ws28xx("install", make_drive(tmp_path / "pico"), "--minimal", "--example", example)
    assert ("needs the whole library" not in done.out) == runs
    done = ws28xx("install", make_drive(tmp_path / "trinket", TRINKET), "--example", example)
    assert "more RAM" in done.out and "--no-minimal" not in done.out
