"""What few strips on a plain pin need: an exit handler, a power switch or a long reset."""

import time

if False:  # Type checker only; a board compiles this away.
    from typing import Any


def off_at_exit(strip: "Any") -> None:
    try:
        import atexit
    except ImportError:
        raise ValueError("off_at_exit needs atexit, which this board lacks. Use 'with'") from None
    atexit.register(strip.deinit)


def power_on(pin: "Any") -> "Any":
    """Claim the switch of the board's own pixels and turn it on, if they are on this pin."""
    import board
    import digitalio

    inverted = getattr(board, "NEOPIXEL_POWER_INVERTED", None)
    power = inverted or getattr(board, "NEOPIXEL_POWER", None)
    if power and getattr(board, "NEOPIXEL", None) == pin:
        try:
            switch = digitalio.DigitalInOut(power)
        except ValueError:
            return None  # The user's code holds it.
        switch.switch_to_output(value=not inverted)
        return switch
    return None


class PinWire:
    """A claimed pin, with its power switch and a reset that may be longer than the usual."""

    _power: "Any" = None

    def __init__(self, pin: "Any", output: "Any", reset_us: float) -> None:
        from neopixel_write import neopixel_write

        self.pin, self._write, self._reset_us = pin, neopixel_write, reset_us
        self._power = power_on(output)

    def send(self, frame: "Any") -> None:
        self._write(self.pin, frame)
        if self._reset_us > 300:
            # sleep() counts whole ticks of about 1 ms, and the first may be nearly over.
            time.sleep(self._reset_us / 1e6 + 0.002)

    def deinit(self) -> None:
        self.pin.deinit()
        if self._power:
            self._power.deinit()
