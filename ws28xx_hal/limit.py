"""The current limit in few bytes. ``shaping.current_limit`` has the one for faster platforms."""

if False:  # Type checker only; a board compiles this away.
    from collections.abc import Sequence


def hold(frame: bytearray, values: "Sequence[int]", allowed: int) -> None:
    """Dim by the highest 256th at which ``values`` add up to no more than ``allowed``."""
    load = sum(values)
    if load > allowed:
        # Rounding down takes less than 1 from each byte, so the level lies between these two.
        low, most = allowed * 256 // load, allowed + len(values)
        high = min(255, most * 256 // load)
        while low < high:
            level, load = (low + high + 1) // 2, 0
            for value in values:
                load += value * level >> 8
            if load > allowed:
                high = level - 1
            else:
                low = level
        size = len(frame)  # Nested brackets take a board more RAM to compile.
        for at in range(size):
            frame[at] = frame[at] * low >> 8
