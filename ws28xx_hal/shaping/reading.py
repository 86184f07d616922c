"""What ``Strip.current_ma`` reads. It is apart from the estimate, to fit a nearly full SAMD21."""

if False:  # Type checker only; a board compiles this away.
    from typing import Any


def current_ma(request: "tuple[Any, ...]", words: "Any") -> float:
    """``words`` is the frame in 16 bits, where the part takes those."""
    part, order, frame = request[:3]
    n, values = len(frame) // len(order), words or frame
    if part.series:
        from .estimate import peaks_of

        values = peaks_of(part, values, n)()  # type: ignore[misc]
    load = sum(values) / (65535 if words else 255)
    return n * part.idle_ma + load * part.channel_ma  # type: ignore[no-any-return]
