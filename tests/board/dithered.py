"""Prints a checksum of dithered frames for each of some settings, to compare platforms by."""

from recorder import Recorder

from ws28xx_hal import Strip

for options in (
    {"gamma": 2.2},
    {"gamma": 2.8, "brightness": 0.05},
    {"gamma": (1.8, 2.4, 0.45), "balance": (1, 0.42, 0.1), "brightness": 0.37},
    {"brightness": 0.013},
    {"gamma": 2.2, "brightness": 0.3, "max_ma": 400},
    {"gamma": 2.5, "brightness": 0.7, "bpp": 4, "auto_white": (255, 160, 80)},
):
    wire = Recorder()
    strip = Strip(wire, 86, dither=True, auto_write=False, **options)
    strip[:] = [(at, (at + 86) % 256, (at + 172) % 256) for at in range(86)]
    for _ in range(8):
        strip.show()
    print(wire.checksum())
