"""A pin that ``neopixel_write`` could drive, but whose part wants its frame sent again and again.

It borrows a PIO state machine for that, and does without as soon as the program needs the machine
or the pin for something else.
"""

from array import array

from ..transports import Transport
from ..transports.native import NativeTransport
from . import pio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from microcontroller import Pin

    from ..transports import Frame, Request, Signal

# This program is as long as the one that neopixel_write loads for each frame.
_FOUR_NOPS = array("H", [0xA042] * 4)
_MOST_IN_USE = 4


class _LentPin:
    """Stands for ``strip.pin``. Its first use takes the pin from PIO, as a ``DigitalInOut``."""

    def __init__(self, owner: "SparePioTransport") -> None:
        self._owner = owner

    def __getattr__(self, name: str) -> object:
        self._owner.give_way()
        return getattr(self._owner.wire.pin, name)

    @property
    def value(self) -> object:
        return self.__getattr__("value")

    @value.setter
    def value(self, level: bool) -> None:
        self.__getattr__("switch_to_output")(level)  # type: ignore[operator]


class SparePioTransport(Transport):
    """It raises ``RuntimeError`` if four state machines are in use, or only one is free."""

    blocks = False

    def __init__(self, pin: "Pin", size: int, request: "Request", platform: str) -> None:
        import rp2pio

        # CircuitPython has background_write from 7.3 on.
        can_repeat = hasattr(rp2pio.StateMachine, "background_write")
        if len(pio.running) >= _MOST_IN_USE or not can_repeat:
            raise RuntimeError("No PIO state machine is spare")
        # neopixel_write needs a machine for each frame. Holding one now keeps it free afterwards.
        kept_free = rp2pio.StateMachine(_FOUR_NOPS, frequency=0)
        others = pio.borrowers[:]
        pio.borrowers.clear()  # Another borrower need not give way to this one.
        try:
            self.pio = pio.PioTransport(pin, size, request)
        finally:
            kept_free.deinit()
            pio.borrowers.extend(others)
        self.wire: Transport = self.pio
        self.pin: "Any" = _LentPin(self)
        self._native_arguments = pin, request.part.timing.reset_us, platform
        pio.borrowers.append(self)

    def give_way(self) -> None:
        """Release the state machine, and go on through ``neopixel_write``."""
        if self in pio.borrowers:
            self.deinit()
            self.wire = NativeTransport(*self._native_arguments)

    def send(self, frame: "Frame") -> None:
        self.wire.send(frame)

    def flush(self) -> None:
        self.wire.flush()

    def signals(self) -> "list[Signal]":
        return self.wire.signals()

    def deinit(self) -> None:
        if self in pio.borrowers:
            pio.borrowers.remove(self)
        self.wire.deinit()
