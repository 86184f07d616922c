"""What a strip does with a list of outputs, and with a user's own transport object."""

from .contract import Transport

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Callable, Sequence
    from typing import Any

    from .contract import Frame, Request, Signal

    Opener = Callable[[Any, int, Request], Transport]


class UsersTransport(Transport):
    """Fills in what a user's own transport object may leave out."""

    def __init__(self, transport: "Any") -> None:
        self.transport = transport
        self.signal = type(transport).__name__, None, None

    def send(self, frame: "Frame") -> None:
        self.transport.send(frame)

    def deinit(self) -> None:
        if hasattr(self.transport, "deinit"):
            self.transport.deinit()


def warn(message: str) -> None:
    try:
        import warnings
    except ImportError:  # Small boards have no warnings module.
        print("Warning:", message)
    else:
        warnings.warn(message)  # noqa: B028  CircuitPython's takes no stacklevel.


def release(wires: "list[Transport]") -> None:
    """Let go of every wire, even if one of them raises."""
    if wires:
        try:
            wires[0].deinit()
        finally:
            release(wires[1:])


def share_out(entries: "Sequence[Any]", n: int) -> "list[tuple[Any, int]]":
    """Pair each output with its number of pixels."""
    pairs = [entry if isinstance(entry, (list, tuple)) else (entry, None) for entry in entries]
    if not all(len(pair) == 2 and (pair[1] is None or type(pair[1]) is int) for pair in pairs):
        raise TypeError("Each entry must be an output or (output, count)")
    left = n - sum(count or 0 for _, count in pairs)
    open_shares = sum(count is None for _, count in pairs)
    shares: "list[tuple[Any, int]]" = []
    for each, count in pairs:
        if any(each is other or each == other for other, _ in shares):
            raise ValueError("%.80r is in the list twice; each wire needs its own output" % (each,))
        if count is None:
            count = -(-left // open_shares)
            left -= count
            open_shares -= 1
        shares.append((each, count))
    if left or min(count for _, count in shares) < 1:
        raise ValueError("Cannot share out %d pixels: give each output 1 or more, n in all" % n)
    return shares


def spans_of(request: "Request") -> "list[tuple[int, int]]":
    """Where each output's bytes begin and end in the frame."""
    # A part may have more bytes per pixel than channels, and a header on each wire.
    header, shares = len(request.part.pixel.get("header", ())), request.shares
    pixel = (len(request.frame) - header * len(shares)) // sum(count for _, count in shares)
    ends = [0]
    for _, count in shares:
        ends.append(ends[-1] + header + count * pixel)
    return list(zip(ends, ends[1:]))


class Group(Transport):
    """One frame over several wires. It opens a wire for each output, or leaves none claimed."""

    def __init__(self, open_one: "Opener", request: "Request") -> None:
        self.wires: "list[Transport]" = []
        spans = spans_of(request)
        try:
            for (output, _), (start, end) in zip(request.shares, spans):
                self.wires.append(open_one(output, end - start, request))
            self.prepare(spans, request)
            if not self.together:
                warn(
                    "These outputs send one after another. Those that send at once are PIO pins, "
                    "a Pi's two PWM pins, and separate SPI buses on Linux"
                )
        except BaseException:
            release([wire for wire in self.wires if not isinstance(wire, UsersTransport)])
            raise
        if len(self.wires) == 1:
            self.pin = self.wires[0].pin

    def prepare(self, spans: "list[tuple[int, int]]", request: "Request") -> None:
        # A strip always sends the same bytearray, so views of it made now stay true.
        shares = list(zip(self.wires, [memoryview(request.frame)[a:b] for a, b in spans]))
        blocking = [share for share in shares if share[0].blocks]
        # Wires that send by themselves start first, and run while the others take turns.
        self._shares = [share for share in shares if not share[0].blocks] + blocking
        self.together = len(blocking) < 2
        if request.background and blocking:
            warn("Only PIO sends in the background on a board; show() will wait for the wire")

    def send(self, frame: "Frame") -> None:
        for wire, view in self._shares:
            wire.send(view)

    def signals(self) -> "list[Signal]":
        return [signal for wire in self.wires for signal in wire.signals()]

    def deinit(self) -> None:
        release(self.wires)
