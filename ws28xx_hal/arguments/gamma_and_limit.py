"""Reads ``gamma`` and ``max_ma``, the two settings that a SAMD21 has too."""


def is_within(value: object, most: float) -> bool:
    """Whether it is a number from 0 to ``most``."""
    return isinstance(value, (int, float)) and not isinstance(value, bool) and 0 <= value <= most


def in_wire_order(values: object, order: str, most: float) -> "list[float] | None":
    """Reorder R, G, B(, W) values. ``None`` unless each channel has one from 0 to ``most``."""
    if not isinstance(values, (tuple, list)) or len(values) != len(order):
        return None
    if not all(is_within(each, most) for each in values):
        return None
    return [values["RGBW".index(channel)] for channel in order]


def exponents_of(gamma: object, order: str) -> "list[float]":
    """The exponent of each channel, in wire order."""
    given = gamma if isinstance(gamma, (tuple, list)) else [gamma] * len(order)
    exponents = in_wire_order(given, order, 10)
    if not exponents or 0 in exponents:
        raise ValueError(
            "gamma must be over 0 and up to 10, such as 2.2, or %d such numbers, not %.40r"
            % (len(order), gamma)
        )
    return exponents


def checked_budget(idle: float, n: int, max_ma: object) -> float:
    """Refuse a limit that is no number, or is under the ``idle`` mA of ``n`` dark pixels."""
    if not isinstance(max_ma, (int, float)) or isinstance(max_ma, bool):
        raise TypeError("max_ma must be a number of mA, not %.40r" % (max_ma,))
    if max_ma != max_ma:
        raise ValueError("max_ma must be a number of mA, not NaN")
    if max_ma < idle * 0.999999:  # The factor forgives the rounding in the idle current.
        raise ValueError(
            "max_ma=%g is under the %g mA that %d dark pixels draw" % (max_ma, idle, n)
        )
    return max_ma
