"""Opens the first free SPI bus among the usual pairs of clock and data pins."""

if False:  # Type checker only; a board compiles this away.
    from typing import Any

_PAIRS = ("SCK", "MOSI"), ("SCLK", "MOSI"), ("GP18", "GP19"), ("IO4", "IO5"), ("D6", "D5")


def open_bus() -> "Any":
    import board
    import busio

    for clock, data in _PAIRS:
        try:
            bus = busio.SPI(getattr(board, clock), MOSI=getattr(board, data))
        except (AttributeError, ValueError):  # The board lacks them, or its display has them.
            continue
        print("Sending on board." + data)
        return bus
    raise RuntimeError(
        "Give Strip a busio.SPI of your own. This board has: " + " ".join(dir(board))
    )
