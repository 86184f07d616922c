"""``Strip.timing_report``, which fits only as ``.mpy`` files. Nothing has measured these pins."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Unmeasured:
    """Stands for the transport, whose pulses are not known."""

    together = True

    def signals(self) -> object:
        """The sending method, with no pulses and no reset."""
        return [("neopixel_write on Atmel SAMD21, nominal", None, None)]


def read(strip: "Any") -> object:
    """The method."""

    def timing_report() -> object:
        part = strip.variant
        part.timing = part.timing  # Read from the table now, while there is RAM for that.
        from ..report import TimingReport

        return TimingReport(part, _Unmeasured())  # type: ignore[arg-type]

    return timing_report
