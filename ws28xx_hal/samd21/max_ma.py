"""The current limit. It dims a frame just enough to stay under it, in steps of 1/256."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _hold(data: bytearray, values: bytearray, threshold: int) -> None:
    load = sum(values)
    if load > threshold:
        # Rounding down takes less than 1 from each byte, so the level lies between these two.
        low = threshold * 256 // load
        high = min(255, (threshold + len(values)) * 256 // load)
        while low < high:
            level, load = (low + high + 1) // 2, 0
            for value in values:
                load += value * level >> 8
            if load > threshold:
                high = level - 1
            else:
                low = level
        for at in range(len(data)):
            data[at] = data[at] * low >> 8


def update(strip: "Any", name: str, max_ma: "Any") -> None:
    """Give the strip the step that holds it to this limit, or none."""
    part, n = strip._ws28xx_set["variant"], len(strip)
    idle = n * part.idle_ma
    if max_ma is not None and (type(max_ma) not in (int, float) or not max_ma >= idle):
        from ..arguments.gamma_and_limit import checked_budget

        checked_budget(idle, n, max_ma)
    # More than 1e6 would overflow this board's integers.
    most = int((min(max_ma or idle, 1e6) - idle) * 255 / part.channel_ma)
    values = part.series and bytearray(n)
    if values:
        from .peaks import read

    def step(data: bytearray) -> None:
        _hold(data, read(data, values) if values else data, most)

    strip._ws28xx_limit = max_ma is not None and step
