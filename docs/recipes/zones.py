import time

import board

from ws28xx_hal import Strip, draw

LEVELS = list(range(0, 255, 15)) + list(range(255, 0, -15))

with Strip(board.SPI(), 30, max_ma=800, auto_write=False) as strip:
    draw.gradient(strip, [(255, 140, 40), (255, 60, 0)], stop=15)  # The lamp.
    while True:
        for level in LEVELS:
            strip[15:] = [(level, level, level)] * 15  # The beacon.
            strip.show()
            time.sleep(0.06)
