"""Warns of an argument that works, but perhaps not as the program means it."""


def warn(message: str) -> None:
    """Through ``warnings``, or by printing on a board that lacks that module."""
    try:
        import warnings
    except ImportError:
        print("Warning:", message)
    else:
        warnings.warn(message)  # noqa: B028  CircuitPython's takes no stacklevel.
