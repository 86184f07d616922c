import time

import board
from PIL import Image, ImageDraw, ImageFont

from ws28xx_hal import Strip
from ws28xx_hal.matrix import Matrix

TEXT = "HELLO, WORLD"
font = ImageFont.load_default(10)  # Its capitals are 8 pixels high.

with Strip(board.SPI(), 32 * 8, max_ma=2000) as strip:
    matrix = Matrix(strip, 32, 8, "zigzag-columns")
    while True:
        for x in range(32, -int(font.getlength(TEXT)), -1):
            picture = Image.new("RGB", (32, 8))
            pen = ImageDraw.Draw(picture)
            pen.fontmode = "1"  # No soft edges.
            pen.text((x, 8), TEXT, (255, 64, 0), font, anchor="ls")
            matrix.draw(picture)
            time.sleep(0.05)
