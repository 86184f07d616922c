"""Lights more and more pixels white, and stays inside what a USB port gives."""

import time

from ws28xx_hal import Strip
from ws28xx_hal.pins import find_pin

with Strip(find_pin(), 60, variant="WS2812B", max_ma=400, auto_write=False) as strip:
    while True:
        for index in range(len(strip)):
            strip[index] = (255, 255, 255)
            strip.show()
            time.sleep(0.05)
        print("All lit:", round(strip.current_ma), "mA")
        strip.fill(0)
