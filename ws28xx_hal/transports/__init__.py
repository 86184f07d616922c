"""A transport sends frames to one of a strip's outputs, by one method such as SPI or PIO.

A strip describes what it needs in a ``Request``, and the platform answers with a ``Transport``.
"""

from collections import namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any, NamedTuple, Optional, Union

    from digitalio import DigitalInOut

    from ..registry.variant import Variant

    # A frame's bytes in wire order, or one wire's share of them.
    Frame = Union[bytearray, memoryview]
    # Each output, which is whatever the user gave, with its number of pixels.
    Shares = list[tuple[Any, int]]
    # One wire's route in words, its pulses in ns and its reset in us. None is "not known",
    # of all the pulses or of a single one.
    Signal = tuple[str, Optional[Sequence[Optional[float]]], Optional[float]]

    class Request(NamedTuple):
        part: Variant
        order: str
        frame: bytearray  # The one that goes out each time.
        shares: Shares
        exact: bool
        background: bool
        invert: bool

else:
    Request = namedtuple(
        "Request", ("part", "order", "frame", "shares", "exact", "background", "invert")
    )

# The kinds of output: a pin, an SPI bus, a URL, a program's own object, or a list of these.
PIN, BUS, URL, OWN, LIST = range(5)


def kind_of(output: object) -> int:
    """Whatever is of no other kind counts as a pin. The platform checks that it is one."""
    if isinstance(output, str):
        return URL
    if isinstance(output, (list, tuple)):
        return LIST
    if hasattr(output, "send"):
        return OWN
    return BUS if hasattr(output, "try_lock") and hasattr(output, "configure") else PIN


class _Slicer:
    """Makes slice objects, since a board cannot call ``slice()``."""

    def __getitem__(self, index: slice) -> slice:
        return index


SLICE = _Slicer()
# Writing [:] can make a new object each time, which would be garbage in every frame.
WHOLE = SLICE[:]


class Transport:
    """What a strip asks of every transport."""

    blocks = True  # Whether send() waits for the wire.
    together = True  # False if some of its wires must wait for others.
    signal: "Signal"
    pin: "DigitalInOut | None" = None  # The line that it has claimed.

    def send(self, frame: "Frame") -> None:
        """Send a frame. It is the same object each time, and may not be read after returning."""
        raise NotImplementedError

    def wait(self) -> None:
        """Wait as long as ``show()`` should. Only MicroPython does that apart from ``send()``."""

    def flush(self) -> None:
        """Return when the last frame has left, and raise its error if it had one."""

    def signals(self) -> "list[Signal]":
        """What each of its wires sends."""
        return [self.signal]

    def deinit(self) -> None:
        """Let the last frame go out whole, then release what was claimed."""
