"""``rpi_ws281x`` refuses to start on a board whose revision code is not in its table."""

from __future__ import annotations

import re

from .packages import find_module
from .report import Finding
from .system import System

# The table of release 5.0.0, for when no installed copy can be read.
_RELEASED = """
    02 03 04 05 06 07 08 09 0d 0e 0f 10 11 12 13 14 15 900021 900032
    900092 900093 920093 9000c1 9200c1 902120
    a01040 a01041 a21041 a22042
    a02082 a22082 a32082 a02083 a22083 a020d3 a020d4 9020e0 a020a0 a220a0 a02100
    a03111 b03111 c03111 a03112 b03112 c03112 b03114 c03114 d03114
    a03115 b03115 c03115 d03115 c03130 c03131
    a03140 b03140 c03140 d03140 a03141 b03141 c03141 d03141
"""
# In the compiled table each code is followed by a peripheral and a VideoCore base address.
_TABLE_ROW = re.compile(rb"(?s)(....)\x00\x00\x00[\x20\x3f\xfe]\x00\x00\x00[\x40\xc0]")
_MAKER_AND_WARRANTY_BITS = 0xF << 16 | 0x3 << 24


def revision_obstacles(system: System, revision: int | None) -> list[Finding]:
    """What keeps ``rpi_ws281x`` from recognising the board."""
    fix = "Wire the strip to D10 and use Strip(board.SPI(), n), which does not need rpi_ws281x."
    if revision is None:
        problem = "The system shows no board revision code, and rpi_ws281x needs one."
        return [Finding("revision", problem, fix)]
    # Only its 32-bit build overlooks who made the board and whether it was overvolted.
    is_64_bit = system.glob("/lib/ld-*aarch64*") or system.glob("/usr/lib/ld-*aarch64*")
    if is_64_bit and not system.exists("/proc/device-tree/system/linux,revision"):
        problem = "The 64-bit rpi_ws281x reads the board's revision from /proc/device-tree, which "
        return [Finding("revision", problem + "is hidden, as in an unprivileged container.", fix)]
    compared = ~0 if is_64_bit else ~_MAKER_AND_WARRANTY_BITS
    # Read the library itself, since builds of one version number differ in their tables.
    path = find_module(system, "_rpi_ws281x")
    library = (system.data(path) if path else None) or b""
    installed = [int.from_bytes(code, "little") for code in _TABLE_ROW.findall(library)]
    known = installed or [int(code, 16) for code in _RELEASED.split()]
    if any(code & compared == revision & compared for code in known):
        return []
    which = "The installed rpi_ws281x" if installed else "rpi_ws281x 5.0.0"
    return [Finding("revision", f"{which} does not know board revision {revision:x}.", fix)]
