"""Runs a program under real CircuitPython firmware on an emulated SAMD21 board.

RAM, the C stack and the drive are as on the board. There are no interrupts or flash wait states,
so judge bytes and memory here, and not pulse widths.
"""

import hashlib
import os
import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

import emulation
from emulation import CACHE, call, copy_libraries, emulate

from ws28xx_host.tools.installer import install

COMPILER_VARIABLE = "WS28XX_MPY_CROSS"


class _Board(NamedTuple):
    variable: str
    board_id: str
    stack_bytes: int  # CIRCUITPY_DEFAULT_STACK_SIZE, past which the interpreter raises an error.
    needs: tuple


BOARDS = {
    "express": _Board("WS28XX_EXPRESS_ELF", "circuitplayground_express", 4248, ()),
    "qtpy": _Board("WS28XX_QTPY_ELF", "qtpy_m0", 3584, ("adafruit_pixelbuf",)),
}


class Run(emulation.Run):
    """Pins have the chip's names: ``board.A1`` is "PA5" on the Express and "PA3" on the QT Py."""

    def __init__(self, result, stack_bytes):
        super().__init__(result)
        self.stack_spare = stack_bytes - result["stack"]


def why_absent(board):
    variable, board_id = BOARDS[board][:2]
    variables = {
        variable: f"CircuitPython's firmware.elf for {board_id}, with firmware.bin beside it",
        COMPILER_VARIABLE: "CircuitPython's mpy-cross, of the firmware's version",
    }
    return emulation.why_absent(variables, {"arm-none-eabi-nm": "binutils-arm-none-eabi"})


def _boot(elf, image, seconds):
    return emulate("samd21.js", elf, elf.with_suffix(".bin"), image, seconds)


def _new_drive(elf):
    """The image of the drive as this firmware formats it, which is kept between runs."""
    image = CACHE / f"samd21-{hashlib.sha256(elf.read_bytes()).hexdigest()[:16]}.img"
    if not image.exists():
        unfinished = image.with_suffix(f".{os.getpid()}")
        _boot(elf, unfinished, 1)
        unfinished.replace(image)
    return image


def _add_libraries(lib, libraries):
    """Those given by name go as .mpy, like the bundle's: a QT Py cannot compile their source."""
    lib.mkdir()
    copy_libraries(lib, {name for name in libraries if isinstance(name, str)})
    for source in list(lib.rglob("*.py")):
        call(os.environ[COMPILER_VARIABLE], source.relative_to(lib), cwd=lib)
        source.unlink()
    copy_libraries(lib, [path for path in libraries if isinstance(path, Path)])


def run(board, program, libraries=(), *, seconds=10, finishes=True, **install_options):
    """Run as code.py, on the tree that ``ws28xx install`` writes. ``seconds`` is emulated time."""
    variable, _, stack_bytes, needs = BOARDS[board]
    elf = Path(os.environ[variable])
    with tempfile.TemporaryDirectory() as folder:
        drive, image = Path(folder, "drive"), Path(folder, "drive.img")
        drive.mkdir()
        shutil.copy(_new_drive(elf), image)
        call("mcopy", "-i", image, "::/boot_out.txt", drive)
        _add_libraries(drive / "lib", (*needs, *libraries))
        # The installer looks in it for what the program imports.
        (drive / "program.txt").write_text(program, "utf-8")
        install(drive, **install_options)
        (drive / "program.txt").replace(drive / "code.py")
        # This fails with "Disk full" when the files do not fit.
        call("mcopy", "-o", "-s", "-i", image, *drive.iterdir(), "::/")
        done = Run(_boot(elf, image, seconds), stack_bytes)
    done.check(finishes)
    return done
