"""The SPI transport on a computer: table-driven encoding, and Linux's limits."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ws28xx_hal.arguments.warning import warn
from ws28xx_hal.transports.spi import ODD_CLOCK_HZ, SpiTransport

from . import bridges, raspberry_pi, spidev

if TYPE_CHECKING:
    from ws28xx_hal.registry.variant import Variant
    from ws28xx_hal.transports import Frame
    from ws28xx_hal.transports.spi import Setting


class FastSpiTransport(SpiTransport):
    """A bus that may cut the frame gets a warning, or with ``surely_whole`` a ``ValueError``."""

    def __init__(
        self, bus: Any, part: Variant, size: int, *, owned: bool = False, surely_whole: bool = False
    ) -> None:
        self._device = spidev.device_of(bus)
        self._platform = raspberry_pi.platform_name() if self._device else ""
        self._owned = owned
        bridges.check_clock(bus)
        super().__init__(bus, part, size)
        if self._device:
            doubt = spidev.doubt(self._platform, bus, len(self.wire))
        else:
            doubt = bridges.doubt(bus, range(self.start, self.end))
        if doubt and surely_whole:
            raise ValueError(doubt)
        if doubt:
            warn(doubt)
            self.signal = self.signal[0] + ", which may not arrive whole", None, self.signal[2]

    def prepare(self, nibbles: list[bytes], size: int) -> None:
        codes, cell = b"".join(a + b for a in nibbles for b in nibbles), 2 * len(nibbles[0])
        # For each SPI byte of a data byte: where they all go, and the table that makes them.
        self._planes = [
            (slice(self.start + plane, self.end, cell), codes[plane::cell]) for plane in range(cell)
        ]

    def choose(self, part: Variant) -> Setting:
        if raspberry_pi.spi_clocks(self._platform, ODD_CLOCK_HZ):
            return spidev.choose_for(self._platform, part)
        if bridges.is_ftdi(self.bus):
            return bridges.choose_for_ftdi(part)
        if self.clocks(ODD_CLOCK_HZ)[0] == ODD_CLOCK_HZ:
            self.remark = " (as requested: this bus does not tell its real clock)"
            return spidev.choose_blind(part, self.clocks)
        return super().choose(part)

    def transfer_size(self, part: Variant, setting: Setting, size: int) -> int:
        if self._device:
            return spidev.fit_transfer(self._platform, *spidev.transfer_size(part, setting, size))
        return super().transfer_size(part, setting, size)

    def encode(self, frame: Frame) -> None:
        wire, data = self.wire, bytearray(frame)
        for where, table in self._planes:
            wire[where] = data.translate(table)

    def write(self) -> None:
        if self._device:
            spidev.write_whole(self.bus, self._device, self.wire)
        else:
            self.bus.write(self.wire)

    def deinit(self) -> None:
        if self._owned:
            spidev.close(self.bus)
