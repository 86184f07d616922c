"""A pin of a Raspberry Pi 5, which Blinka's back end drives through PIO."""

from __future__ import annotations

import contextlib
import os
import threading
import time
import weakref
from typing import Any

from ws28xx_hal.transports import Request

from ...process.sender import sender_of
from . import raspberry_pi
from .blinka import USE_SPI, BlinkaTransport

# The back end returns while 16 words wait in the FIFO and one is going out.
_QUEUED_S = 17 * 32 * 1.25e-6
# The back end's own pause between two frames.
_BETWEEN_FRAMES_S = 0.001


class _Pio:
    """Takes the place of the back end's ``neopixel_write``, for ``neopixel``'s calls too.

    The back end crashes at a change of pin in any thread but one that has opened PIO. So every
    call goes to its sender's thread, which opens PIO afresh if another thread had.
    """

    def __init__(self, back_end: Any) -> None:
        self._write, self._free = back_end.neopixel_write, back_end.free_pio
        # There is one while PIO is open, with a mark in the thread that opened it from here.
        self._opener = threading.local() if raspberry_pi.has_pio_open() else None
        self._has_lost_buffer = False
        self._process = os.getpid()
        self._sender = sender_of(back_end)
        # A child that freed an inherited state machine would take it from its parent.
        self._sender.before_fork = self.close
        self._sender.use_thread()

    def __call__(self, gpio: Any, buf: Any) -> None:
        self._sender.call(self._send, gpio, buf)

    def _send(self, pin: Any, frame: Any) -> None:
        if not hasattr(self._opener, "is_this_thread"):
            self.close()
        if self._has_lost_buffer:
            # Only a change of length makes a new DMA buffer. The kernel turns this one down.
            with contextlib.suppress(RuntimeError):
                self._write(pin, b"")
        self._write(pin, frame)
        if not self._opener:
            self._opener, self._has_lost_buffer = threading.local(), False
            self._opener.is_this_thread = True
        if self._process != os.getpid():
            self.close()  # There are four state machines, and a pool may have more workers.

    def close(self) -> None:
        if self._opener:  # free_pio() crashes after an attempt to open that failed.
            time.sleep(_BETWEEN_FRAMES_S)
            self._free()
            self._opener, self._has_lost_buffer = None, True


class Pi5Transport(BlinkaTransport):
    def __init__(self, pin: Any, size: int, request: Request, platform: str) -> None:
        if pin.id not in raspberry_pi.HEADER_PINS:
            raise ValueError(f"GPIO {pin.id} is not on a Pi 5's header. Use board.D0 to board.D27")
        if size > raspberry_pi.PI_5_MOST_BYTES:
            raise ValueError(
                f"A Raspberry Pi 5 sends at most {raspberry_pi.PI_5_MOST_BYTES} bytes on a pin, "
                f"and this strip has {size}. Share it out over a list of outputs"
            )
        self.hardware = f"GPIO {pin.id}"
        super().__init__(pin, size, request, platform)
        if not isinstance(self.back_end.neopixel_write, _Pio):
            self.back_end.neopixel_write = _Pio(self.back_end)
        self._pio: _Pio = self.back_end.neopixel_write
        self._reset_s = reset_s = request.part.timing.reset_us / 1e6
        weakref.finalize(self, lambda line: time.sleep(reset_s), self.pin)  # As deinit() waits.
        self._process = os.getpid()
        self._is_on_pio = False

    def transmit(self) -> None:
        if not self._is_on_pio:
            # Claiming the line took it from PIO, and the back end connects only a pin that is new.
            self._pio.close()
        super().transmit()
        self._is_on_pio = True
        # Once show() has returned, the program may drop the strip or end, which frees the line.
        time.sleep(_QUEUED_S)

    def flush(self) -> None:
        time.sleep(self._reset_s)

    def explain(self, failure: str) -> str:
        if "PIO device" not in failure:
            return super().explain(failure)
        return (
            "neopixel_write on a Raspberry Pi 5 cannot open /dev/pio0. Update the system and its "
            "firmware and join the gpio group ('ws28xx doctor' says which is missing), or "
            + USE_SPI
        )

    def deinit(self) -> None:
        time.sleep(self._reset_s)  # The last frame latches only if the line is held low.
        try:
            if self._process == os.getpid():  # A forked child leaves its parent's pin on PIO.
                self.rest()
        finally:
            super().deinit()
