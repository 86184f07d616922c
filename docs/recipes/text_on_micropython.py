import time

import framebuf
from machine import Pin

from ws28xx_hal import Strip
from ws28xx_hal.matrix import Matrix

TEXT = "HELLO, WORLD"
LETTER_WIDTH = 8
ORANGE = 0xFA00  # RGB565 has 5 bits of red, 6 of green and 5 of blue.

canvas = framebuf.FrameBuffer(bytearray(32 * 8 * 2), 32, 8, framebuf.RGB565)

with Strip(Pin(18), 32 * 8, max_ma=2000) as strip:
    matrix = Matrix(strip, 32, 8, "zigzag-columns")
    while True:
        for x in range(32, -LETTER_WIDTH * len(TEXT), -1):
            canvas.fill(0)
            canvas.text(TEXT, x, 0, ORANGE)
            matrix.draw(canvas)
            time.sleep(0.05)
