"""Prints a checksum of dithered frames for each of some settings, to compare platforms by."""

from ws28xx_hal import Strip


class Wire:
    total = 0

    def send(self, frame):
        for value in frame:
            self.total = (self.total * 31 + value) % 1000003


for options in (
    {"gamma": 2.2},
    {"gamma": 2.8, "brightness": 0.05},
    {"gamma": (1.8, 2.4, 0.45), "balance": (1, 0.42, 0.1), "brightness": 0.37},
    {"brightness": 0.013},
    {"gamma": 2.2, "brightness": 0.3, "max_ma": 400},
    {"gamma": 2.5, "brightness": 0.7, "bpp": 4, "auto_white": (255, 160, 80)},
):
    wire = Wire()
    strip = Strip(wire, 86, dither=True, auto_write=False, **options)
    strip[:] = [(at, (at + 86) % 256, (at + 172) % 256) for at in range(86)]
    for _ in range(8):
        strip.show()
    print(wire.total)
