"""A pin with a power switch, or for a part whose reset is longer than ``neopixel_write``'s."""

import time

from digitalio import DigitalInOut
from neopixel_write import neopixel_write

from ..power_switch import power_on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Wire:
    """Claims the pin and its switch."""

    def __init__(self, strip: "Any", output: "Any") -> None:
        self.pin = strip.pin = DigitalInOut(output)
        self.pin.switch_to_output()
        self.reset, self.power = strip.variant.reset, power_on(output)

    def send(self, frame: bytearray) -> None:
        """Send the frame, and wait for a long reset."""
        neopixel_write(self.pin, frame)
        if self.reset > 300:
            time.sleep(self.reset / 1e6 + 0.002)

    def deinit(self) -> None:
        """Release the pin and the switch."""
        self.pin.deinit()
        if self.power:
            self.power.deinit()
