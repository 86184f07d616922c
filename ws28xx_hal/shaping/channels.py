"""Reads the settings that have a number for each channel."""

if False:  # Type checker only; a board compiles this away.
    from typing import Any  # What users wrote, before it is checked.


def in_wire_order(values: "Any", order: str, most: float) -> "list[float] | None":
    """``None`` unless these are a number from 0 to ``most`` for each channel."""
    if not isinstance(values, (tuple, list)) or len(values) != len(order):
        return None
    for each in values:
        if isinstance(each, bool) or not isinstance(each, (int, float)) or not 0 <= each <= most:
            return None
    return [values["RGBW".index(channel)] for channel in order]


def exponents_of(gamma: object, order: str) -> "list[float]":
    given = gamma if isinstance(gamma, (tuple, list)) else [gamma] * len(order)
    exponents = in_wire_order(given, order, 10)
    if not exponents or 0 in exponents:
        raise ValueError(
            "gamma must be over 0 and up to 10, such as 2.2, or %d such numbers, not %.40r"
            % (len(order), gamma)
        )
    return exponents
