import board

from ws28xx_hal import Strip
from ws28xx_hal.matrix import Matrix

ROWS = [
    [-1, 11, 0, 1, -1],
    [10, -1, -1, -1, 2],
    [9, -1, -1, -1, 3],
    [8, -1, -1, -1, 4],
    [-1, 7, 6, 5, -1],
]
strip = Strip(board.SPI(), 12, auto_write=False)
ring = Matrix(strip, 5, 5, led_map=ROWS)

ring.fill((0, 0, 255))
for y in range(2):  # The top two rows.
    for x in range(5):
        ring[x, y] = (255, 0, 0)
strip.show()
