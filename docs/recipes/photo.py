import board
from PIL import Image, ImageOps

from ws28xx_hal import Strip
from ws28xx_hal.matrix import Matrix

strip = Strip(board.SPI(), 16 * 16, gamma=2.2, max_ma=2000)
photo = ImageOps.exif_transpose(Image.open("photo.jpg"))
Matrix(strip, 16, 16).draw(ImageOps.fit(photo, (16, 16)))
