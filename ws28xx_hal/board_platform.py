"""What a strip is made of on a board. ``host/driver/platform.py`` offers the same two names."""

from adafruit_pixelbuf import PixelBuf

if False:  # Type checker only; a board compiles this away.
    from typing import Any  # Users' values, and the PixelBuf's private names, which no stub has.

if hasattr(PixelBuf, "_parse_color"):
    Base: "Any" = PixelBuf

    class PixelBuf(Base):  # type: ignore[no-redef, misc]
        """Mends two things that the pure-Python PixelBuf of small boards misreads."""

        def __setitem__(self: "Any", index: "Any", value: "Any") -> None:
            if isinstance(index, slice):
                from .boards.slices import fill

                fill(self, index, value)
            else:
                Base.__setitem__(self, index, value)

        def _parse_color(self: "Any", value: "Any") -> "Any":
            if not isinstance(value, int) and len(value) == 4:
                return value  # An RGB strip ignores the fourth.
            return Base._parse_color(self, value)


def open_wire(request: "tuple[Any, ...]", off_at_exit: "Any") -> "tuple[Any, Any, Any]":
    """Return ``send``, the wire that ``send(wire, frame)`` takes, and the strip's ``pin``.

    ``request`` has the fields of ``transports.contract.Request``. ``off_at_exit`` is the strip, if
    it asks for that.
    """
    import board
    import digitalio

    if off_at_exit:
        from .boards import extras

        extras.off_at_exit(off_at_exit)
    part, shares = request[0], request[3]
    output = shares[0][0]
    is_other = hasattr(output, "send") or hasattr(output, "try_lock") or isinstance(output, str)
    if is_other or shares[1:] or any(request[4:]) or not part._pin_reset_us:
        from .boards.routes import open_wire

        return open_wire(request)
    # This is what the routes would choose, without the RAM that they take.
    from neopixel_write import neopixel_write

    pin = digitalio.DigitalInOut(output)
    try:
        pin.direction = digitalio.Direction.OUTPUT
    except BaseException:
        pin.deinit()
        raise
    has_switch = hasattr(board, "NEOPIXEL_POWER") or hasattr(board, "NEOPIXEL_POWER_INVERTED")
    if (has_switch and output is getattr(board, "NEOPIXEL", None)) or part._pin_reset_us > 300:
        from .boards import extras

        return extras.PinWire.send, extras.PinWire(pin, output, part._pin_reset_us), pin
    return neopixel_write, pin, pin
