import time

import board

from ws28xx_hal import Strip, draw

with Strip(board.SPI(), 30, max_ma=500, auto_write=False) as strip:
    while True:
        for step in range(64):
            draw.rainbow(strip, hue=step / 64)
            strip.show()
            time.sleep(0.04)
