"""Red, green, blue. If your strip shows them in another order, pass pixel_order."""

import time

from ws28xx_hal import Strip
from ws28xx_hal.pins import find_pin

# find_pin() prints the pin that it takes. You can give your own instead, such as board.D5.
with Strip(find_pin(), 30, variant="WS2812B", brightness=0.2) as strip:
    while True:
        for color in ((255, 0, 0), (0, 255, 0), (0, 0, 255)):
            strip.fill(color)
            time.sleep(0.5)
