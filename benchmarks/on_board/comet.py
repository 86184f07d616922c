"""Under MicroPython: a whole animation, with gamma and an active limit, as fast as it can go."""

import time

from machine import Pin

from ws28xx_hal import Strip, draw

strip = Strip(Pin(2), 300, gamma=2.2, max_ma=450, auto_write=False, background=True)
for head in range(40):
    draw.fade(strip, 0.98)
    strip[head] = draw.hsv(head / len(strip))
    strip.show()
time.sleep_ms(50)
strip.deinit()
