"""What the two usual paths load on a SAMD21, for machines that cannot run its firmware.

The limits are a little above what is known to run in tests/firmware/test_samd21.py. Before raising
one, run that: a board needs about 1.7 KB and four times a file's size of free heap to compile it.
"""

import interpreters
import pytest

from ws28xx_host.tools.installer import install

PLAIN = {"__init__": 540, "samd21/__init__": 2500, "samd21/base": 1850}
SHAPED = {"samd21/gamma": 780, "samd21/max_ma": 850}
PROGRAM = """import board, builtins, sys
usual, depths = builtins.__import__, [0, 0]
def counting(*arguments):
    depths[0] += 1
    depths[1] = max(depths)
    try:
        return usual(*arguments)
    finally:
        depths[0] -= 1
builtins.__import__ = counting
from ws28xx_hal import Strip
Strip(board.D5, 30{}).fill(0xFFFFFF)
print(depths[1], *[module.__file__ for name, module in sys.modules.items() if "ws28xx" in name])
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "most"),
    [("", {}), (", max_ma=400, gamma=2.2", SHAPED)],
)
def test_few_small_modules_and_shallow_imports(tmp_path, options, most):
    micropython = interpreters.find("micropython")
    if not micropython:
        pytest.skip(interpreters.why_absent("micropython"))
    lib = interpreters.make_drive(tmp_path, interpreters.TRINKET) / "lib"
    install(tmp_path)
    interpreters.add_adafruit_libraries(lib)
    done = interpreters.run(micropython, lib, "-c", PROGRAM.format(options))
    depth, *files = done.stdout.split()
    sizes = {file.split("ws28xx_hal/")[1][:-3]: (lib / file).stat().st_size for file in files}
    most = {**PLAIN, **most, "python_pixelbuf": 400}
    assert sizes.keys() == most.keys()
    assert {name: size for name, size in sizes.items() if size > most[name]} == {}
    # The package, its strip, adafruit_pixelbuf, and its look for typing.
    assert int(depth) <= 4
