"""The platform on MicroPython. ``ws28xx_hal/platforms.py`` says what each name is for."""

import sys

import machine

from ws28xx_hal.transports import OWN, kind_of

from . import heap
from .pixelbuf import NO_RAM, PixelBuf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ws28xx_hal.transports import Request, Transport


def for_shaping() -> object:
    """It is imported late, since most strips do without."""
    heap.import_tightly("ws28xx_hal.shaping.shaper")
    heap.import_tightly("ws28xx_micropython.shaping")
    from . import shaping

    return shaping


def for_drawing() -> object:
    """It is imported late, since most programs do without."""
    from . import drawing

    return drawing


def for_matrix() -> object:
    """It is imported late, since most programs do without."""
    from . import matrix

    return matrix


def _pin_of(output: object) -> "Any":
    if not hasattr(machine, "bitstream"):
        raise ValueError("This port has no machine.bitstream. Give Strip an object with send()")
    if type(output) is int:
        return machine.Pin(output)
    if not isinstance(output, machine.Pin):
        raise TypeError(
            'output must be a pin such as Pin(2) or Pin("D2"), its number, or an object with '
            "send(), not %.40r" % (output,)
        )
    return output


def _open(output: object, size: int, request: "Request") -> "Transport":
    is_own = kind_of(output) == OWN
    pin = None if is_own else _pin_of(output)
    if is_own and not request.invert:
        from ws28xx_hal.transports.outputs import UsersTransport

        return UsersTransport(output)
    if sys.platform == "rp2" and not is_own:
        # Only a strip with settings compiles enough code to leave no room for these modules.
        if "ws28xx_micropython.shaping" in sys.modules:
            heap.import_tightly("ws28xx_micropython.pio")
        from .pio import PioTransport

        try:
            return PioTransport(pin, size, request)
        except RuntimeError as error:
            if request.invert:
                raise
            if request.exact:
                raise RuntimeError("%s, or leave out exact_timing" % error) from None
            print("Warning: %s. This output goes through machine.bitstream" % error)
    if request.invert:
        from ws28xx_hal.transports.native_timing import cannot_invert

        raise cannot_invert(output, request.part)
    from .bitstream import BitstreamTransport

    return BitstreamTransport(pin, request)


def open_wire(request: "Request") -> "Transport":
    """One transport for all of the request's outputs."""
    try:
        if len(request.shares) == 1 and not request.background:
            wire = _open(request.shares[0][0], len(request.frame), request)
        else:
            from ws28xx_hal.transports.outputs import Group

            wire = Group(_open, request)
    except MemoryError:
        raise MemoryError(NO_RAM) from None
    heap.tidy()
    return wire


def in_turn(pixels: PixelBuf, action: "Callable[[], object]") -> object:
    """An interrupt that shows the strip meanwhile has its frame sent afterwards."""
    was_busy = pixels._ws28xx_is_busy
    result = pixels._ws28xx_in_turn(action)
    if not was_busy:
        pixels._ws28xx_prepare()  # The action may have changed a setting.
        heap.tidy()
    return result


def stops(deinit: "Callable[[Any], None]") -> object:
    """An interrupt's ``deinit()`` waits for the frame that it interrupted, and then blanks."""

    def guarded(strip: PixelBuf) -> None:
        if strip._ws28xx_is_busy:
            strip._ws28xx_deferred = deinit
        else:
            deinit(strip)

    return guarded


def off_at_exit(strip: object) -> None:
    """It is refused."""
    raise ValueError("off_at_exit needs atexit, which MicroPython's boards lack. Use 'with'")
