"""One look-up for each byte, in tables that have the brightness folded into them."""

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Sequence

    from ..transports.contract import FastMath, Frame


class LookUp:
    """Works in place on one frame. The platform's math may take over its last two methods."""

    def __init__(
        self, frame: bytearray, order: str, tables: "list[bytes]", fast_math: "FastMath"
    ) -> None:
        self._frame = frame
        self._full = tables[0] if len(set(tables)) == 1 else b"".join(tables)
        self._brightness = 1.0
        self._dimmed = dimmed = memoryview(bytearray(self._full))
        self._tables = [dimmed[at : at + 256] for at in range(0, len(dimmed), 256)]
        math = fast_math(frame, order)
        self._math = math if hasattr(math, "look_up") else self
        self._table_math = fast_math(dimmed, "RGBW") or self

    def apply(self, brightness: float) -> None:
        if brightness != self._brightness:
            self._dimmed[:] = self._full
            self._table_math.apply_brightness(brightness)
            self._brightness = brightness
        self._math.look_up(self._tables)

    def apply_brightness(self, brightness: float) -> None:
        dimmed, level = self._dimmed, int(brightness * 256)
        for at in range(len(dimmed)):
            dimmed[at] = dimmed[at] * level >> 8

    def look_up(self, tables: "Sequence[Frame]") -> None:
        frame, step = self._frame, len(tables)
        size = len(frame)
        for channel in range(step):
            table, at = tables[channel], channel
            while at < size:
                frame[at] = table[frame[at]]
                at += step
