"""Which strip is this? Open the serial console, press Enter, and answer six questions."""

import board

from ws28xx_hal import Strip
from ws28xx_hal.identify import identify
from ws28xx_hal.pins import find_pin_name

name = find_pin_name()
# Enough for 300 RGB or 225 RGBW pixels. For a longer strip, raise the number.
identify(Strip(getattr(board, name), 300, variant="WS2812B"), "board." + name)
