"""What all pins that go through Blinka's ``neopixel_write`` have in common."""

from __future__ import annotations

import errno
import gc
import importlib
import sys
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from ws28xx_hal.transports import Transport
from ws28xx_hal.transports.native import NativeTransport

from ...files.installing import install_command
from ...process import claims, sender
from . import raspberry_pi

if TYPE_CHECKING:
    from ws28xx_hal.transports import Frame, Request

USE_SPI = "move the data wire to MOSI (GPIO 10) and pass board.SPI()"


class BlinkaTransport(NativeTransport):
    """Sending has two steps, so that a driver with two channels can take both frames first."""

    #: What no other process should use meanwhile, by its name in a warning.
    hardware = ""
    pin: Any  # Blinka's DigitalInOut has names that the stubs lack.

    def __init__(self, pin: Any, size: int, request: Request, platform: str) -> None:
        """A frame that is shorter than ``size`` is followed by zeros."""
        self.back_end = back_end()
        #: Wires with the same device share a sender. A back end keeps its state in globals.
        self.device: Hashable = self.back_end
        #: The frame last offered.
        self.frame = b""
        self._buffer = bytearray(size)  # Blinka starts afresh when it is given another object.
        for is_last_try in False, True:
            try:
                return self.take_line(pin, request, platform)
            except OSError as error:
                if error.errno != errno.EBUSY:
                    raise
                if is_last_try:
                    holders = claims.other_holders(self.hardware) or "any other program that has it"
                    advice = f"Call deinit() on the strip that has it, or stop {holders}"
                    raise OSError(errno.EBUSY, f"GPIO {pin.id} is busy. {advice}") from error
            # A dropped strip may still be sending its last frame, or be part of a cycle.
            sender.finish_all(timeout_s=2)
            gc.collect()

    def take_line(self, pin: Any, request: Request, platform: str) -> None:
        super().__init__(pin, request.part.timing.reset_us, platform)

    def send(self, frame: Frame) -> None:
        self.offer(frame)
        self.send_offered()

    def offer(self, frame: Frame) -> None:
        self.frame = bytes(frame)

    def send_offered(self) -> None:
        try:
            self.transmit()
        except RuntimeError as error:
            raise RuntimeError(self.explain(str(error))) from error

    def transmit(self) -> None:
        self._buffer[: len(self.frame)] = self.frame
        super().send(self._buffer)

    def explain(self, failure: str) -> str:
        return f"{failure}. 'ws28xx doctor' looks for the cause"

    def sends_with(self, other: BlinkaTransport) -> bool:
        """Whether the two wires can send at the same time."""
        return False

    def rest(self) -> None:
        """Make a Pi's pin a plain output again, at the level that it was last given."""
        if self.pin._pin is not None:  # The program may have released it through strip.pin.
            self.pin.drive_mode = self.pin.drive_mode


class Pins(Transport):
    """The pins of one strip, each with its part of the frame."""

    def __init__(self) -> None:
        self.shares: list[tuple[BlinkaTransport, slice]] = []

    def send_at_once(self) -> bool:
        wires = [wire for wire, _ in self.shares]
        return len(wires) < 2 or (len(wires) == 2 and wires[0].sends_with(wires[1]))

    def send(self, frame: Frame) -> None:
        for wire, where in self.shares:
            wire.offer(frame[where])
        for wire, _ in self.shares:
            wire.send_offered()


def unclaimed(pin: Any) -> Any:
    """A ``DigitalInOut`` that leaves the line alone, since claiming it would take it from SPI."""
    import digitalio

    class Unclaimed(digitalio.DigitalInOut):
        # Plain attributes, in place of the properties that reach the line.
        direction: Any = digitalio.Direction.OUTPUT
        drive_mode: Any = digitalio.DriveMode.PUSH_PULL
        pull: Any = None
        value: Any = False

        def __init__(self) -> None:
            self._pin = type(pin)(pin.id)

    return Unclaimed()


def neopixel_write() -> Any:
    """The module, or ``None`` on a board for which Blinka has none."""
    try:
        return importlib.import_module("neopixel_write")
    except NotImplementedError:
        return None
    except (ImportError, RuntimeError) as error:
        platform = raspberry_pi.platform_name()
        if platform not in raspberry_pi.BACK_ENDS:
            raise
        too_old = (
            platform == raspberry_pi.PI_5 and sys.version_info < raspberry_pi.PI_5_LEAST_PYTHON
        )
        run = "With Python 3.11 or newer, run" if too_old else "Run"
        package, first = raspberry_pi.BACK_ENDS[platform]
        commands = first + install_command(package)
        raise RuntimeError(
            f"neopixel_write lacks its back end. {run} '{commands}', or {USE_SPI}. "
            f"Blinka says: {error}"
        ) from error


def back_end() -> Any:
    """The module that does its work, if it is Blinka's."""
    return getattr(neopixel_write(), "_neopixel", None)
