import time

from machine import Pin

from ws28xx_hal import Strip, draw

with Strip(Pin(18), 60, gamma=2.2, max_ma=500, auto_write=False, background=True) as strip:
    while True:
        for head in range(len(strip)):
            draw.fade(strip, 0.85)  # The older a pixel is, the darker it gets.
            strip[head] = draw.hsv(head / len(strip))
            strip.show()
            time.sleep(0.02)
