"""The heap that each use needs and keeps beside neopixel, under real firmware on emulated SAMD21s.

Run from the project's folder: ``python benchmarks/small_boards.py``. It needs the variables that
``tests/firmware/test_samd21.py`` does.
"""

from __future__ import annotations

import importlib
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests" / "support"))
samd21 = importlib.import_module("samd21")

_STEP = 256
_PROGRAM = """import gc, board
ballast = bytearray({ballast})
gc.collect()
print(gc.mem_free())
{use}
pixels.fill((255, 128, 64))
gc.collect()
print(gc.mem_free())
"""
_STRIP = "from ws28xx_hal import Strip\npixels = Strip(board.A1, 30{})"
USES = {
    "neopixel": "import neopixel\npixels = neopixel.NeoPixel(board.A1, 30)",
    "plain": _STRIP.format(""),
    "max_ma": _STRIP.format(", max_ma=400"),
    "max_ma and gamma": _STRIP.format(", max_ma=400, gamma=2.2"),
    "replace_neopixel, cp": "import ws28xx_hal\nws28xx_hal.replace_neopixel(max_ma=100)\n"
    "from adafruit_circuitplayground import cp\npixels = cp.pixels",
}


def free_heap(board: str, use: str, ballast: int) -> list[int]:
    """Before and after, or nothing if the heap ran out."""
    program = _PROGRAM.format(ballast=ballast, use=USES[use])
    try:
        done = samd21.run(board, program, ["neopixel"] * (use == "neopixel"), parts=["WS2812B"])
    except AssertionError as error:
        if "MemoryError" not in str(error):
            raise
        return []
    return [int(line) for line in done.console.split()]


def main() -> None:
    print(f"{'KB, for 30 pixels':32}{'needs':>8}{'keeps':>8}{'leaves':>8}")
    for board in samd21.BOARDS:
        for use in list(USES)[: 5 if board == "express" else 4]:
            before, after = free_heap(board, use, 0)
            # A fragmented heap may fail sooner than a smaller one, so go down to the first failure.
            needs, ballast = before, _STEP
            while use != "neopixel" and (heap := free_heap(board, use, ballast)):
                needs, ballast = heap[0], ballast + _STEP
            needed = "" if use == "neopixel" else f"{needs / 1024:.1f}"
            kept, left = (before - after) / 1024, after / 1024
            print(f"{board:8}{use:24}{needed:>8}{kept:8.1f}{left:8.1f}")


if __name__ == "__main__":
    for name in samd21.BOARDS:
        if samd21.why_absent(name):
            sys.exit(samd21.why_absent(name))
    main()
