import board

from ws28xx_hal import Strip

strip = Strip(board.SPI(), 30, brightness=0.5, auto_write=False)
strip.fill((0, 0, 255))  # Every pixel is blue,
strip[10:20] = [(255, 255, 255)] * 10  # but pixels 10 to 19 are white,
strip[-1] = 0xFF4000  # and the last one is orange.
strip.show()
