"""Holds a frame to a current. A *level* is a factor in 256ths."""

from .estimate import check_budget, estimate_ma, peaks_of

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Callable
    from typing import Any

    from ..variant import Variant


def _highest(low: int, high: int, measure: "Callable[[int], float]", most: float) -> int:
    """The highest number from ``low`` to ``high`` whose measure is within ``most``."""
    while low < high:
        middle = (low + high + 1) // 2
        if measure(middle) <= most:
            low = middle
        else:
            high = middle - 1
    return low


class CurrentLimit:
    """Works in place on one frame. ``math`` may take over its last three methods."""

    def __init__(self, part: "Variant", frame: "Any", n: int, max_ma: "Any", math: "Any") -> None:
        check_budget(part, n, max_ma)
        # Bisecting the estimate itself means that no rounding can put a frame over it.
        self._allowed = _highest(0, n * 1020, lambda load: estimate_ma(part, n, load), max_ma)
        self._frame = self._values = frame
        self._series, self._count = part.series, n if part.series else len(frame)
        self._math = math if hasattr(math, "peaks" if part.series else "load") else self
        self._peaks = peaks_of(part, frame, n) if self._math is self else None
        self._load_at = self._math.load_at

    def apply(self, brightness: float) -> None:
        allowed = self._allowed
        if int(255 * brightness + 1) * self._count <= allowed:  # Dither may round a byte up.
            return  # Not even full white could exceed it.
        load = self._math.load(self._series)
        if load > allowed:
            # Rounding down takes less than 1 from each byte, so the level lies between these two.
            high = min(255, (allowed + self._count) * 256 // load)
            self._math.dim(_highest(allowed * 256 // load, high, self._load_at, allowed))

    def load(self, series: bool) -> int:
        if self._peaks:
            self._values = self._peaks()
        return sum(self._values)

    def load_at(self, level: int) -> int:
        """What the last ``load()`` would have been after ``dim(level)``."""
        load = 0
        for value in self._values:
            load += value * level >> 8
        return load

    def dim(self, level: int) -> None:
        frame = self._frame
        for at in range(len(frame)):
            frame[at] = frame[at] * level >> 8
