"""Sends through ``neopixel_write``."""

from ..boards.extras import PinWire
from .contract import Transport

if False:  # Type checker only; a board compiles this away.
    from typing import Any

    from ..variant import Variant
    from .contract import Signal

# Every neopixel_write back end keeps frames this far apart.
RESET_US = 300


def can_read(part: "Variant", zero_ns: float = 320, one_ns: float = 700) -> bool:
    """Whether the part can tell these highs apart, at 800 kbit/s. It need not be inside."""
    t0h, t1h, t0l = part.timing[:3]
    shortest_zero_ns = max(t0h[0] + (t0l[0] or 0), part.timing.period_ns[0] or 0)
    return bool(zero_ns < (t0h[1] + t1h[0]) / 2 < one_ns and shortest_zero_ns <= 1400)


class NativeTransport(PinWire, Transport):
    def __init__(self, pin: "Any", part: "Variant", platform: str) -> None:
        import digitalio

        self._platform = platform
        line = digitalio.DigitalInOut(pin)
        try:
            line.direction = digitalio.Direction.OUTPUT
            PinWire.__init__(self, line, pin, max(part.timing.reset_us, RESET_US))
        except BaseException:
            line.deinit()
            raise

    def signals(self) -> "list[Signal]":
        from .native_timing import native_signal

        return [native_signal(self._platform, self._reset_us, self._reset_us > RESET_US)]
