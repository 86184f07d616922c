"""The rules for single fields of a part. Each error starts with the name of the field."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any  # What users wrote, before it is checked.

WINDOWS = ("t0h_ns", "t1h_ns", "t0l_ns", "t1l_ns", "period_ns")
_TIMING_FIELDS = WINDOWS + ("reset_us", "latch_us")
# Far above any real figure. It keeps a slip of units from sizing a buffer or a search.
_LARGEST = 1000000
_LONGEST_SHOWN = 80


def require(holds: object, field: str, wanted: str, value: object) -> None:
    """Unless ``holds`` is true, raise the error that ``field`` must be what is ``wanted``."""
    if not holds:
        shown = repr(value)
        if len(shown) > _LONGEST_SHOWN:
            shown = shown[:_LONGEST_SHOWN] + "..."
        raise ValueError("%s must be %s, not %s" % (field, wanted, shown))


def is_number(value: "Any", least: float = 0) -> bool:
    """Whether it is a number from ``least`` to a million."""
    return (
        isinstance(value, (int, float))
        and not isinstance(value, bool)
        and least <= value <= _LARGEST
    )


def check_range(field: str, value: "Any", closed: bool, least: float = 0) -> None:
    """Refuse all but ``(low, high)``. Unless it must be ``closed``, an end may be ``None``."""
    pair = isinstance(value, (tuple, list)) and len(value) == 2
    numbers = pair and all(is_number(end, least) or (end is None and not closed) for end in value)
    rises = numbers and (None in value or value[0] <= value[1])
    require(rises, field, "a range of two numbers, the lower first", value)


def timing_values(fields: "dict[str, Any]") -> "list[Any]":
    """A user's timing, in the order of ``Timing``'s fields."""
    require(isinstance(fields, dict), "timing", "a dict or another part's timing", fields)
    for field in fields:
        require(field in _TIMING_FIELDS, "timing field", "one of %s" % (_TIMING_FIELDS,), field)
    full = {"period_ns": (None, None), "latch_us": fields.get("reset_us")}
    full.update(fields)
    for field in _TIMING_FIELDS:
        if field not in full:
            raise ValueError("timing.%s is missing" % field)
    values = [full[field] for field in _TIMING_FIELDS]
    return [tuple(value) if isinstance(value, list) else value for value in values]
