"""The record of one part: the figures that driving it needs."""

from collections import namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NamedTuple

    class Timing(NamedTuple):
        t0h_ns: tuple[float, float]
        t1h_ns: tuple[float, float]
        t0l_ns: "tuple[float | None, float | None]"
        t1l_ns: "tuple[float | None, float | None]"
        period_ns: "tuple[float | None, float | None]"
        reset_us: float
        latch_us: float

else:
    # Small boards take field names only as a tuple.
    Timing = namedtuple(
        "Timing", ("t0h_ns", "t1h_ns", "t0l_ns", "t1l_ns", "period_ns", "reset_us", "latch_us")
    )


class Variant:
    """The datasheet figures of one part. A range is ``(low, high)``, ``None`` for an open end.

    :param name: The part's name.
    :param order: The order in which the part takes its colours, such as ``"GRB"`` or ``"GRBW"``.
    :param timing: Another part's ``timing``, or a dict with the ranges ``t0h_ns``, ``t1h_ns``,
        ``t0l_ns``, ``t1l_ns`` and (optional) ``period_ns``; ``reset_us``, the low that surely
        latches; and (optional) ``latch_us``, the shortest low that may already latch. The
        attribute has these seven as attributes.
    :param channel_ma: Current of one channel at 255.
    :param idle_ma: Current of a dark pixel.
    :param supply_v: Range of the supply voltage.
    :param pins: Pin number to ``"VDD"``, ``"GND"``, ``"DIN"``, ``"DOUT"``, ``"BIN"`` or ``"BOUT"``.
    :param dual_data: Whether the part has a backup data line.
    :param series: Whether a pixel's LEDs are in series, so that only its brightest channel counts
        towards the current.
    :param pixel: How a pixel's data differs from one byte per channel: a dict with the keys
        of a part file's :doc:`[pixel] table <own-parts>`. It is empty for an ordinary part.
    """

    def __init__(
        self,
        name: str,
        *,
        order: str,
        timing: "Timing | dict[str, object]",
        channel_ma: float,
        idle_ma: float,
        supply_v: "tuple[float, float]",
        pins: "dict[int, str] | None" = None,
        dual_data: bool = False,
        series: bool = False,
        pixel: "dict[str, Any] | None" = None,
    ) -> None:
        values: "Any" = timing
        if not hasattr(timing, "latch_us"):
            from .field_checks import timing_values

            values = timing_values(values)
        self.name = name
        self.order = order
        self.timing = Timing(*values)
        self.channel_ma = channel_ma
        self.idle_ma = idle_ma
        self.supply_v = supply_v
        self.pins = pins or {}
        self.dual_data = dual_data
        self.series = series
        self.pixel = pixel or {}

    @property
    def _is_ordinary(self) -> bool:
        """Whether it takes a byte for each channel and nothing else, on a line that rests low."""
        return not set(self.pixel) - {"repeat", "gamma"}

    def __repr__(self) -> str:
        return "<Variant %s>" % self.name
