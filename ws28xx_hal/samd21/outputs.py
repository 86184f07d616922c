"""A list of outputs, or an object of the program's own. Each is sent to in turn."""

from microcontroller import Pin

from .base import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_OUT_OF_REACH = "A SAMD21 has no RAM for variant %s on output %.40r. Use a pin, and an 800 kHz part"


class Wires:
    """Opens each output."""

    def __init__(self, strip: "Any", output: "Any") -> None:
        shares = [(output, len(strip))]
        if isinstance(output, (list, tuple)):
            from ..arguments.output_lists import share_out

            shares = share_out(output, len(strip))
        part, frame = strip._ws28xx_set["variant"], strip._ws28xx_frame
        if not part.reset and set(part.pixel) - {"repeat", "gamma"}:
            raise ValueError("A SAMD21 has no RAM for the pixels of %s" % part.name)
        self.wires: "list[tuple[Any, memoryview]]" = []
        start, strip.pin = 0, None
        for each, _ in shares:
            if not hasattr(each, "send") and not (part.reset and isinstance(each, Pin)):
                raise ValueError(_OUT_OF_REACH % (part.name, each))
        for each, count in shares:
            end = start + count * strip.bpp
            try:
                wire = each if hasattr(each, "send") else load("pin_extras").Wire(strip, each)
            except ValueError:  # The pin is in use.
                self.deinit()
                raise
            self.wires.append((wire, memoryview(frame)[start:end]))
            start = end
        if len(shares) > 1:
            strip.pin = None

    def send(self, frame: bytearray) -> None:
        """Send each output its share."""
        for wire, share in self.wires:
            wire.send(share if len(self.wires) > 1 else frame)

    def flush(self) -> None:
        """Pass it on to each object that has a ``flush()``."""
        for wire, _ in self.wires:
            if hasattr(wire, "flush"):
                wire.flush()

    def deinit(self) -> None:
        """Release every output."""
        for wire, _ in self.wires:
            if hasattr(wire, "deinit"):
                wire.deinit()
