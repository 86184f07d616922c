"""Gives each of a strip's wires to its device's sender: one wire, several, or in the background."""

from __future__ import annotations

import contextlib
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from ws28xx_hal.arguments.warning import warn
from ws28xx_hal.transports import Transport
from ws28xx_hal.transports.outputs import Group, release

from ...process import claims, exiting, forking
from ...process.sender import Job, sender_of
from ..wires import spidev
from ..wires.blinka import BlinkaTransport, Pins
from ..wires.spi import FastSpiTransport

if TYPE_CHECKING:
    from ws28xx_hal.transports import Frame, Request, Signal

# A drawing loop holds the interpreter lock for 5 ms at a time, and the sender needs it back after
# each system call that sets the bus up. So show() gives it this long to reach the transfer.
_HEAD_START_S = 0.001


def _device_of(wire: Transport) -> tuple[Hashable, str]:
    """What tells its device from others, and its name where other processes can reach it too."""
    if isinstance(wire, BlinkaTransport):
        return wire.device, wire.hardware
    if isinstance(wire, FastSpiTransport):
        port = spidev.port_of(wire.bus) if spidev.device_of(wire.bus) else None
        return (id(wire.bus), "") if port is None else (f"SPI{port}", f"SPI{port}")
    return id(getattr(wire, "transport", wire)), ""


def _is_blinkas(wire: Transport) -> bool:
    """Not a program's own object or a stand-in, which gets only the frames that are shown."""
    if isinstance(wire, FastSpiTransport):
        return hasattr(wire.bus, "_spi")
    return isinstance(wire, BlinkaTransport) and bool(wire.back_end)


class _Owned(Transport):
    """A wire whose calls its device's sender makes, under this process's claim."""

    def __init__(self, wire: Transport) -> None:
        device, hardware = _device_of(wire)
        self.wire, self.pin, self.sender = wire, wire.pin, sender_of(device)
        self.claim = claims.Claim(hardware)
        self.claim.take()  # First, so that of two that start together one sees the other.
        if hardware and (holders := claims.other_holders(hardware)):
            warn(
                f"{hardware} is also used by {holders}, so the frames of each may garble the "
                "other's. Stop one of them, or drive all of the strips from one program"
            )

    def send(self, frame: Frame) -> None:
        self.claim.take()
        self.sender.call(self.wire.send, frame)

    def send_copy(self, wire: Transport, copy: bytearray, share: bytes) -> None:
        """As a method, it keeps the sender and the claim for a dropped strip's last frame."""
        copy[:] = share  # A wire is always given the same bytearray.
        wire.send(copy)

    def flush(self) -> None:
        self.sender.call(self.wire.flush)

    def signals(self) -> list[Signal]:
        return self.wire.signals()

    def deinit(self) -> None:
        try:
            self.sender.call(self.wire.deinit)
        finally:
            del self.sender  # Its thread ends when the last of its strips is closed.
            self.claim.release()


def owned(wire: Transport) -> Transport:
    """A wire that does not block has its own way of sending, and is left as it is."""
    try:
        return _Owned(wire) if wire.blocks else wire
    except BaseException:  # The program has made warnings errors.
        wire.deinit()
        raise


def _finish(jobs: Sequence[Job]) -> None:
    """Wait for all of them, even if one has failed."""
    with contextlib.ExitStack() as each_in_turn:
        for job in jobs:
            each_in_turn.callback(job.finish)


class ThreadedTransport(Group):
    """Wires that send at the same time, or in the background, each in its sender's thread."""

    def prepare(self, spans: list[tuple[int, int]], request: Request) -> None:
        self._background = request.background
        self._owned: list[_Owned] = []
        # What one sender sends, with the bytearray that it is given and its part of the frame.
        self._lanes: list[tuple[_Owned, Transport, bytearray, slice]] = []
        self._at_once: list[tuple[Transport, memoryview]] = []
        self._repeaters: list[Transport] = []
        pins = Pins()
        for wire, (start, end) in zip(self.wires, spans):
            where = slice(start, end)
            if not wire.blocks:  # It is done with the frame before the next is made.
                self._at_once.append((wire, memoryview(request.frame)[where]))
                continue
            owner = _Owned(wire)
            self._owned.append(owner)
            if isinstance(wire, BlinkaTransport):
                pins.shares.append((wire, where))
                pins_owner = owner
            else:
                self._add_lane(owner, wire, where, request)
        if pins.shares:  # Last, because Blinka's back ends keep the interpreter lock as they send.
            self._add_lane(pins_owner, pins, slice(None), request)
        self.together = pins.send_at_once()
        if request.background or len(self._lanes) > 1:
            for lane in self._lanes:
                lane[0].sender.use_thread()
        self._latest: list[Job] = []
        forking.reset_in_child(self._forget_jobs)

    def _add_lane(self, owner: _Owned, wire: Transport, where: slice, request: Request) -> None:
        copy = request.frame[where]
        if "repeat" in request.part.pixel and _is_blinkas(owner.wire):
            from .repeating import Repeater

            # A bus is one line, whichever strip sends on it. A device may have several pins.
            line = id(wire) if isinstance(wire, Pins) else None
            wire = Repeater(wire, copy, owner.sender, line)
            self._repeaters.append(wire)
        self._lanes.append((owner, wire, copy, where))

    def _forget_jobs(self) -> None:
        self._latest = []

    def send(self, frame: Frame) -> None:
        for owner in self._owned:
            owner.claim.take()
        # Queued even if the frame before fails: this may be the one that blanks the LEDs.
        before = self._latest
        self._latest = [
            owner.sender.start(owner.send_copy, wire, copy, bytes(frame[where]))
            for owner, wire, copy, where in self._lanes
        ]
        for wire, view in self._at_once:
            wire.send(view)
        _finish(before)
        if self._background and self._latest and not exiting.has_begun():
            self._latest[-1].done.wait(_HEAD_START_S)
        else:
            _finish(self._latest)

    def flush(self) -> None:
        _finish(self._latest)
        for owner in self._owned:
            owner.flush()
        for wire, _ in self._at_once:
            wire.flush()

    def deinit(self) -> None:
        try:
            _finish(self._latest)
        finally:
            release(self._repeaters + [wire for wire, _ in self._at_once] + list(self._owned))
