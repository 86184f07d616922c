"""Sends through ``neopixel_write``."""

import time

from . import Transport

TYPE_CHECKING = False
if TYPE_CHECKING:
    from digitalio import DigitalInOut
    from microcontroller import Pin

    from ..registry.variant import Variant
    from . import Frame, Signal

# Every neopixel_write back end keeps frames this far apart.
RESET_US = 300


def can_read(part: "Variant", zero_ns: float = 320, one_ns: float = 700) -> bool:
    """Whether the part can tell these two pulses apart at 800 kbit/s, even outside its windows."""
    t0h, t1h, t0l = part.timing[:3]
    shortest_zero_ns = max(t0h[0] + (t0l[0] or 0), part.timing.period_ns[0] or 0)
    threshold_ns = (t0h[1] + t1h[0]) / 2
    return bool(zero_ns < threshold_ns < one_ns and shortest_zero_ns <= 1400)


class NativeTransport(Transport):
    """A pin that is driven as ``neopixel`` drives it, with the platform's one waveform."""

    pin: "DigitalInOut"
    _power: "DigitalInOut | None" = None

    def __init__(self, pin: "Pin", reset_us: float, platform: str) -> None:
        import board
        import digitalio
        from neopixel_write import neopixel_write

        self._write, self._platform = neopixel_write, platform
        self._reset_us = max(reset_us, RESET_US)
        self.pin = digitalio.DigitalInOut(pin)
        try:
            self.pin.direction = digitalio.Direction.OUTPUT
            if pin == getattr(board, "NEOPIXEL", None):
                from ..power_switch import power_on

                self._power = power_on(pin)
        except BaseException:
            self.pin.deinit()
            raise

    def send(self, frame: "Frame") -> None:
        self._write(self.pin, frame)
        if self._reset_us > RESET_US:
            # sleep() counts whole ticks of about 1 ms, and the first may be nearly over.
            time.sleep(self._reset_us / 1e6 + 0.002)

    def deinit(self) -> None:
        self.pin.deinit()
        if self._power:
            self._power.deinit()

    def signals(self) -> "list[Signal]":
        from .native_timing import native_signal

        return [native_signal(self._platform, self._reset_us, self._reset_us > RESET_US)]
