import time

import board

from ws28xx_hal import Strip, draw

with Strip(board.SPI(), 30, auto_write=False) as strip:
    strip[0] = (0, 255, 0)
    while True:
        strip.show()
        time.sleep(0.05)
        draw.rotate(strip, 1)
