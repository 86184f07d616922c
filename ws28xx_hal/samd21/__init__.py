"""The SAMD21's edition: ``neopixel_write`` on a pin, gamma and a current limit, in a few KB of RAM.

It gives the same bytes and errors as the full library, which has the documentation.

On a SAMD21, ``import ws28xx_hal`` loads this folder in place of the full strip. At first it loads
only this file and ``base``. Every other file is imported by ``load(name)`` when a program first
uses what it holds. Most are named after that argument or attribute: ``gamma=2.2`` loads ``gamma``,
and ``strip.current_ma`` loads ``current_ma``.

Every name and message takes RAM here, and compiling a file takes four times its size. So files are
short, and expressions have few brackets.
"""

from .base import Setting, get_variant, load, read  # isort: skip  First, with most RAM.

import board
from adafruit_pixelbuf import PixelBuf
from digitalio import DigitalInOut
from microcontroller import Pin
from neopixel_write import neopixel_write

if hasattr(PixelBuf, "_parse_color"):
    from ..python_pixelbuf import PixelBuf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Strip(PixelBuf):
    """``ws28xx_hal.Strip`` on a SAMD21."""

    # The part, and the value of each setting that has been given.
    _ws28xx_set: "dict[str, object]" = {}
    # The settings that a subclass made before __init__ and did not pass on. They do not act.
    _ws28xx_own: "set[str] | None" = None
    # The pin, or an object with send(). It is None after deinit().
    _ws28xx_wire: "Any" = None
    # The functions that apply gamma and the limit to the frame. Each file's update() sets one.
    _ws28xx_gamma: "Any"
    _ws28xx_limit: "Any"

    def __init__(
        self,
        output: "Any" = None,
        n: int = 0,
        *,
        variant: object = "WS2812B",
        brightness: float = 1.0,
        auto_write: bool = True,
        **options: object,
    ) -> None:
        if self._ws28xx_own is None:
            self._ws28xx_own = set(self._ws28xx_set) - set(options)
        else:  # It is being made anew.
            self._ws28xx_set = {}
        for name in set(options) & {"gamma", "max_ma"}:
            if options[name] is None:
                del options[name]
            else:
                load(name)  # First, while the heap is in one piece.
        part = self.variant = get_variant(variant)
        order, opener = part.order, None
        if "pixel_order" in options or "bpp" in options:
            order = load("pixel_order").read(part, options)
        is_usual = 0 < part.reset <= 300 and isinstance(output, Pin) and type(n) is int
        if not (is_usual and 0 < n <= 100000) or set(options) - {"gamma", "max_ma"}:
            output, n, opener = load("arguments").read(self, output, n, options)
        super().__init__(n, byteorder=order, brightness=brightness)
        self._ws28xx_frame = bytearray(n * len(order))
        self._ws28xx_gamma = self._ws28xx_limit = None
        self._ws28xx_set = dict(self._ws28xx_set, variant=part, **options)
        for name in options:
            load(name).update(self, name, options[name])
        # The pin comes last, so that a bad argument leaves it unclaimed.
        if not opener and hasattr(board, "NEOPIXEL_POWER") and output is board.NEOPIXEL:  # type: ignore[attr-defined]
            opener = load("pin_extras").Wire
        if opener:
            self._ws28xx_wire = opener(self, output)
        else:
            self.pin = self._ws28xx_wire = DigitalInOut(output)
            self.pin.switch_to_output()
        self.auto_write = auto_write

    def _transmit(self, buffer: bytearray) -> None:
        wire, frame = self._ws28xx_wire, self._ws28xx_frame
        if not wire:
            raise ValueError("Strip used after deinit()")
        frame[:] = buffer
        if self._ws28xx_gamma:
            self._ws28xx_gamma(self, buffer, frame)
        if self._ws28xx_limit:
            self._ws28xx_limit(frame)
        if type(wire) is DigitalInOut:
            neopixel_write(wire, frame)
        else:
            wire.send(frame)

    max_ma = Setting("max_ma")
    gamma = Setting("gamma")
    balance = Setting("balance")
    auto_white = Setting("auto_white", False)
    dither = Setting("dither", False)
    white_mix = 0.5  # No part here has two whites, so it does nothing.
    n = property(len)
    __getattr__ = read

    def write(self) -> None:
        """The old name of ``show()``."""
        self.show()

    def deinit(self) -> None:
        """Blank the LEDs and release the pin."""
        wire = self._ws28xx_wire
        if wire:
            try:
                self.fill(0)
                self.show()
            finally:
                self._ws28xx_wire = None
                self.auto_write = True
                wire.deinit()

    def __enter__(self) -> "Strip":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return repr(list(self[:]))
