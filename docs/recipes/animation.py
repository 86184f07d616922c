import time

import board
from PIL import Image, ImageSequence

from ws28xx_hal import Strip
from ws28xx_hal.matrix import Matrix

gif = Image.open("cat.gif")

with Strip(board.SPI(), 16 * 16, gamma=2.2, max_ma=2000) as strip:
    matrix = Matrix(strip, 16, 16)
    while True:
        for frame in ImageSequence.Iterator(gif):
            matrix.draw(frame.convert("RGBA").resize((16, 16)))
            time.sleep((frame.info.get("duration") or 100) / 1000)
