"""What a board's firmware has, as far as its ``boot_out.txt`` tells.

The lists come from the boards' build settings in CircuitPython 10.2.
"""

from __future__ import annotations

import re

from .drive import Board

# The first with adafruit_pixelbuf under that name, and the first with rp2pio's background_write.
_OLDEST = (7, 0)
_OLDEST_WITH_PIO = (7, 3)
# Each pattern is searched for in "CHIP BOARD_ID", in lower case.
_SAMD21 = "^(sam[dr]21|sensebox)"  # The senseBox MCU gives its own name as its chip.
_ZEPHYR = " (native|nordic|nxp|renesas|st)_|_zephyr$"
_NO_PIXELBUF = (
    f"{_SAMD21}|{_ZEPHYR}|^(max32|cortex-m0|stm32l4)|^nrf52833 (?!bluemicro833$)"
    "| (capablerobot_usbhub|kicksat-sprite|loc_ber_m4_base_board|nucleo_f446re|pewpew_m4)$"
)
_SAMD21_WITH_PIXELBUF = (
    "(pixel|neokey|proxlight|rotary|sht4x|slide)_trinkey_m0$|_m0_(express|haxpress)(_crickit)?$"
    "| (circuitplayground_express(_crickit)?|circuitbrains_basic_m0|cp_sapling_m0_spiflash"
    "|dynossat_edu_eps|feather_m0_supersized|huntercat_nfc|serpente|snekboard|sparkfun_lumidrive"
    "|sparkfun_redboard_turbo|stackrduino_m0_pro|winterbloom_big_honking_button)$"
)
_NO_NEOPIXEL_WRITE = (
    f"{_ZEPHYR}|^(cortex-m0|cxd56|efr32|esp32c2|esp32c61|max32|mgm240|stm32(f7|h7|l4))"
    "| (capablerobot_usbhub|espressif_esp32_eye|espruino_banglejs2|nucleo_f446re|pewpew_m4"
    "|simmel|ugame10|xinabox_cc03|xinabox_cs11)$"
)


def _is(pattern: str, board: Board) -> bool:
    return bool(re.search(pattern, f"{board.chip} {board.board_id}"))


def is_samd21(board: Board) -> bool:
    return _is(_SAMD21, board)


def has_python_pixelbuf(board: Board) -> bool:
    """Whether ``adafruit_pixelbuf`` may not be built in."""
    return _is(_NO_PIXELBUF, board) and not _is(_SAMD21_WITH_PIXELBUF, board)


def has_pio(board: Board) -> bool:
    return board.chip.startswith("rp2") and not _is(_ZEPHYR, board)


def warnings_for(board: Board) -> list[str]:
    notes = []
    numbers = re.match(r"v?(\d{1,9})\.(\d{1,9})", board.version)
    for (major, minor), what, applies in (
        (_OLDEST, "the library", True),
        (_OLDEST_WITH_PIO, "PIO (exact_timing, background, invert)", has_pio(board)),
    ):
        if applies and numbers and (int(numbers[1]), int(numbers[2])) < (major, minor):
            notes.append(
                f"Warning: {what} needs CircuitPython {major}.{minor} or newer, and this board "
                f"has {board.version}. Update it from circuitpython.org/downloads"
            )
    if has_python_pixelbuf(board) and not any((board.drive / "lib").glob("adafruit_pixelbuf.*py")):
        notes.append(
            "This board may have no built-in adafruit_pixelbuf. Unless 'import adafruit_pixelbuf' "
            "works on it, run: circup install adafruit_pixelbuf"
        )
    if _is(_NO_NEOPIXEL_WRITE, board):
        notes.append(
            "This board may have no neopixel_write, which a strip on a pin needs. Unless 'import "
            "neopixel_write' works on it, give Strip an SPI bus, as --example spi does"
        )
    return notes
