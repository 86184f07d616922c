"""The stand-ins for ``neopixel``, ``neopixel_spi`` and ``rainbowio``."""

from __future__ import annotations

from typing import Any

from ws28xx_hal.registry.lookup import get_variant
from ws28xx_hal.strip import Strip
from ws28xx_hal.transports import Request

from ...driver import platform
from ...driver.pixels.buffer import FastPixelBuf
from .buses import SPI
from .pins import Device, checked


class NeoPixel(FastPixelBuf, Device):
    """Not a ``Strip``, whose further arguments and settings would do nothing on a board."""

    def __init__(
        self,
        pin: Any,
        n: int,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: Any = None,
    ) -> None:
        output = pin if isinstance(self, NeoPixel_SPI) else checked(pin)
        order = pixel_order or ("GRB" if bpp == 3 else "GRBW")
        if isinstance(order, tuple):
            order = "".join("RGBW"[index] for index in order)
        FastPixelBuf.__init__(self, n, byteorder=order, brightness=brightness)
        self.auto_write, self.__frame = auto_write, bytearray(n * len(order))
        part = get_variant("WS2812B")
        request = Request(part, order, self.__frame, [(output, n)], False, False, False)
        self.__wire = platform.open_wire(request)
        self.pin = self.__wire.pin

    def _transmit(self, buffer: bytearray) -> None:
        self.__frame[:] = buffer
        self.__wire.send(self.__frame)

    n, write, __repr__ = Strip.n, Strip.write, Strip.__repr__

    def deinit(self) -> None:
        self.fill(0)
        self.show()


class NeoPixel_SPI(NeoPixel):
    def __init__(self, spi: SPI, n: int, **options: Any) -> None:
        if not isinstance(spi, SPI):
            raise TypeError(f"Expected a bus such as board.SPI(), not {spi!r}")
        for of_the_signal in "frequency", "reset_time", "bit0", "bit1":
            options.pop(of_the_signal, None)
        super().__init__(spi, n, **options)


def colorwheel(position: float) -> int:
    """Red at 0, green at 85, blue at 170, and round again from 256."""
    position %= 256
    third = min(int(position // 85), 2)
    rising = min(int((position - 85 * third) * 3), 255)
    shifts = (16, 8, 0, 16)
    return (255 - rising) << shifts[third] | rising << shifts[third + 1]
