"""Sends through a PIO state machine that DMA feeds, on RP2040 and RP2350."""

import time

import machine

from ws28xx_hal.transports import WHOLE, Transport
from ws28xx_hal.transports.pio_program import plan
from ws28xx_hal.transports.pio_stalls import most_polls, signal_from

from .feed import Feed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ws28xx_hal.transports import Frame, Request, Signal

# A TM1814 holds a frame for about 0.5 s, so a timer sends it again. Chained DMA could do that too,
# but it would take two channels for each wire, and would be in mid-frame at every soft reset.
_REPEAT_MS = 100
_timer = machine.Timer()
_sleep_us = time.sleep_us  # type: ignore[attr-defined]
# MicroPython claims no pins, and its programs make a new strip on a pin without releasing the old
# one. So a pin's state machine belongs to the pin, and every strip that fits it shares it.
_lines: "dict[object, _Line]" = {}


def _repeat(timer: object) -> None:
    for line in _lines.values():
        if line.is_repeating and not line.feed.dma.active():
            line.feed.start()


class _Line:
    """A pin with its state machine, set up for one part, one size of frame and one clock."""

    def __init__(self, pin: "Any", size: int, request: "Request") -> None:
        self.pin, self.size, self.part, self.invert = pin, size, request.part, request.invert
        self.system_hz = machine.freq()
        self.is_repeating, self.repeats = False, "repeat" in self.part.pixel
        #: The transport that was made or sent last. Only its deinit() releases the line.
        self.user: object = None
        signal, clock_hz, program, head, tail = plan(self.part, self.system_hz, size, self.invert)
        # DMA reads this copy, so the user may draw the next frame meanwhile.
        words = bytearray(len(head) + size + len(tail))
        words[: len(head)], words[-len(tail) :] = head, tail
        self.copy = memoryview(words)[len(head) : -len(tail)]
        self.signal = signal_from(id(words), signal, request.exact)
        self.most_polls = most_polls(self.part, size)
        # The last word that leaves the queue has up to 16 bits of the frame, and then its reset.
        t0h, t0l, t1h, t1l = signal[1]  # type: ignore[misc]
        self.last_word_us = int(16 * max(t0h + t0l, t1h + t1l) / 1000) + 1  # type: ignore[operator]
        self.reset_us = int(self.part.timing.reset_us) + 1
        if pin in _lines:
            _lines[pin].release()
        self.feed = Feed(pin, self.invert, program, clock_hz, words)
        _lines[pin] = self
        _sleep_us(self.reset_us)  # The pin may have been at any level until now.
        if self.repeats:
            _timer.deinit()
            _timer.init(period=_REPEAT_MS, callback=_repeat)

    def fits(self, size: int, request: "Request") -> bool:
        """Whether it can send the frames of this request as it is."""
        is_same_part = self.part.timing == request.part.timing
        is_same_part = is_same_part and self.repeats == ("repeat" in request.part.pixel)
        return is_same_part and self.size == size and self.invert == request.invert

    def wait(self, for_machine: bool) -> None:
        """Wait for DMA, or for the frame's last bit. If either is stuck, start afresh next time."""
        try:
            if for_machine:
                self.feed.wait_for_machine(self.most_polls)
                _sleep_us(self.last_word_us)
            else:
                self.feed.wait_for_dma(self.most_polls)
        except RuntimeError:
            self._give_back()
            raise

    def flush(self) -> None:
        """Wait for the last frame and its reset."""
        was_repeating, self.is_repeating = self.is_repeating, False
        self.wait(True)
        _sleep_us(self.reset_us)
        self.is_repeating = was_repeating

    def release(self) -> None:
        """Let the last frame go out, and give the state machine back."""
        self.is_repeating = False
        try:
            self.flush()
        finally:
            self._give_back()

    def _give_back(self) -> None:
        if _lines.get(self.pin) is self:
            del _lines[self.pin]
            self.system_hz = 0  # No transport takes it for ready any more.
            self.feed.release()
            if not any(line.repeats for line in _lines.values()):
                _timer.deinit()


class PioTransport(Transport):
    """A pin of an RP2040 or RP2350. ``send()`` starts the frame, and ``wait()`` waits for it."""

    blocks = False

    def __init__(self, pin: "Any", size: int, request: "Request") -> None:
        self.pin, self._size, self._request = pin, size, request
        self._line = self._find_line()
        self._line.user = self

    def _find_line(self) -> _Line:
        line = _lines.get(self.pin)
        if line and line.system_hz == machine.freq() and line.fits(self._size, self._request):
            return line
        return _Line(self.pin, self._size, self._request)

    def send(self, frame: "Frame") -> None:
        if self._line.system_hz != machine.freq():
            self._line = self._find_line()
        line = self._line
        line.user, line.is_repeating = self, False
        line.wait(False)
        line.copy[WHOLE] = frame
        line.feed.start()
        line.is_repeating = line.repeats

    def wait(self) -> None:
        if self._line.system_hz and not self._request.background:
            self._line.wait(True)

    def flush(self) -> None:
        if self._line.system_hz:
            self._line.flush()

    def signals(self) -> "list[Signal]":
        line, request = self._line, self._request
        if line.system_hz == machine.freq():
            return [line.signal]
        # The next frame is sent with what is planned for the present clock.
        signal = plan(request.part, machine.freq(), self._size, request.invert)[0]
        return [signal_from(id(line.feed.words), signal, False)]

    def deinit(self) -> None:
        if self._line.system_hz and self._line.user is self:
            self._line.release()
