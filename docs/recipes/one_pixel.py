import board

from ws28xx_hal import Strip

strip = Strip(board.SPI(), 30)
strip[0] = (255, 0, 0)
