"""Opens the first free SPI bus among the usual pairs of clock and data pins."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from busio import SPI

_PAIRS = ("SCK", "MOSI"), ("SCLK", "MOSI"), ("GP18", "GP19"), ("IO4", "IO5"), ("D6", "D5")


def open_bus() -> "SPI":
    """Print the name of its data pin, and return it."""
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
