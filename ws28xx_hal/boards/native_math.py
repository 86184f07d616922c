"""Scales a frame with the native PixelBuf, about four times faster than a Python loop."""

from adafruit_pixelbuf import PixelBuf

from ..transports.contract import WHOLE

if False:  # Type checker only; a board compiles this away.
    from ..transports.contract import Frame


class _Dimmer(PixelBuf):
    def _transmit(self, buffer: bytearray) -> None:
        self.scaled = buffer


class NativeMath:
    _dimmer: "_Dimmer | None" = None
    _holds_frame = False

    def __init__(self, frame: "Frame", order: str) -> None:
        self.frame, self.order = frame, order

    def _dimmed(self, level: int) -> bytearray:
        if self._dimmer is None:
            bpp = len(self.order)
            self._dimmer = _Dimmer(len(self.frame) // bpp, byteorder="RGBW"[:bpp])
            self._dimmer.show()
        # Filling it takes ten times as long as a change of level.
        if not self._holds_frame:
            self._dimmer[WHOLE] = self.frame  # type: ignore[call-overload]
            self._holds_frame = True
        self._dimmer.brightness = level / 256
        return self._dimmer.scaled

    def load(self, series: bool) -> int:
        self._holds_frame = False
        return sum(self.frame)

    def load_at(self, level: int) -> int:
        return sum(self._dimmed(level))

    def dim(self, level: int) -> None:
        self.frame[:] = self._dimmed(level)
        self._holds_frame = False

    def apply_brightness(self, brightness: float) -> None:
        if brightness < 1:
            self.dim(int(brightness * 256))
