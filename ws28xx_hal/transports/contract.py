"""What a strip asks of a transport, and what every transport offers."""

from collections import namedtuple

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Callable, Sequence
    from typing import Any, Optional, Union

    # A frame's bytes in wire order, or one wire's share of them.
    Frame = Union[bytearray, memoryview]
    # From a frame and its order to what does some of the work on it sooner than a Python loop.
    FastMath = Callable[[Any, str], Any]
    # One wire's route in words, its pulses in ns and its reset in us. None is "not known",
    # of all the pulses or of a single one.
    Signal = tuple[str, Optional[Sequence[Optional[float]]], Optional[float]]

# "frame" is the one bytearray that goes out. "shares" pairs each output with its number of pixels.
Request = namedtuple(
    "Request", ("part", "order", "frame", "shares", "exact", "background", "invert")
)


class _Slicer:
    def __getitem__(self, index: slice) -> slice:
        return index


# [:] can be a new object each time, which is garbage, and a board cannot call slice().
WHOLE = _Slicer()[:]


class Transport:
    blocks = True  # Whether send() waits for the wire.
    together = True  # False if some of its wires must wait for others.
    signal: "Signal"
    pin: "Any" = None  # The DigitalInOut that it has claimed.

    def send(self, frame: "Frame") -> None:
        """It is given the same object each time, and may not read it after returning."""
        raise NotImplementedError

    def signals(self) -> "list[Signal]":
        return [self.signal]

    def deinit(self) -> None:
        """Let the last frame go out whole, then release what was claimed."""
