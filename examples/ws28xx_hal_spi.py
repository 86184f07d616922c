"""A comet through SPI, with a waveform worked out from the part's timing."""

import time

from ws28xx_hal import Strip
from ws28xx_hal.pins import find_spi

TAIL = 8

# Wire DIN to the data pin that find_spi() prints. The clock pin stays unconnected.
with Strip(find_spi(), 60, variant="WS2812B-V5", gamma=2.2, auto_write=False) as strip:
    print(strip.timing_report())
    while True:
        for head in range(len(strip)):
            strip.fill(0)
            for behind in range(TAIL):
                level = 255 - behind * 255 // TAIL
                strip[head - behind] = (level, level // 2, 0)
            strip.show()
            time.sleep(0.03)
