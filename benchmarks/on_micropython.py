"""Memory and speed beside MicroPython's own neopixel, under its firmware on an emulated Pico.

Run from the project's folder: ``python benchmarks/on_micropython.py``. ``WS28XX_MICROPYTHON_UF2``
names the firmware. The emulator counts cycles, so every run gives the same figures.
"""

from __future__ import annotations

import sys

from boards import HERE, pico

if __name__ == "__main__":
    if pico.why_no_micropython():
        sys.exit(pico.why_no_micropython())
    program = (HERE / "on_board" / "beside_stock.py").read_text("utf-8")
    # Each starts on a fresh board, because what is on the heap makes a new tuple slower to place.
    for measurement in "stock", "replaced", "strip", "start_ups", "shows":
        done = pico.run_micropython(f"{program}\n{measurement}()", seconds=60)
        for line in done.console.splitlines():
            label, *cells = line.split("|")
            figures = (f"{float(cell):.2f}" if "." in cell else cell for cell in cells)
            print(f"{label:36}" + "".join(f"{figure:>10}" for figure in figures))
