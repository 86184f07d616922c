"""A strip that is laid out as a grid.

``panel`` has the class. ``wirings`` and ``led_map`` work out its *cells*: for each place in the
picture, row by row, the index of its pixel on the strip, or -1 where there is none.
"""

try:
    from .panel import Matrix
except MemoryError:
    raise MemoryError("No RAM for Matrix. Import it first, or use a larger board") from None

__all__ = ["Matrix"]
