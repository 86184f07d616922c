"""The pixels of a strip. It takes the colours of CircuitPython's native PixelBuf, to its bytes."""

from array import array

from ws28xx_hal.transports import WHOLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ws28xx_hal.shaping.shaper import Shaper
    from ws28xx_hal.transports import Transport

try:
    from . import viper_pixels as fast
except (SyntaxError, MemoryError):  # The port has no native emitter, or no room for its code.
    fast = None  # type: ignore[assignment]


NO_RAM = "No RAM for this strip. Use fewer pixels, make it earlier, or use a larger board"
_NO_COLOR = "A colour is 0xRRGGBB, (r, g, b) or (r, g, b, w), not %.40r"


def _new_buffer(size: int) -> bytearray:
    try:
        return bytearray(size)
    except MemoryError:
        raise MemoryError(NO_RAM) from None


def _channels(color: "Any") -> "list[int]":
    """R, G, B and perhaps W, from any form of a colour."""
    if isinstance(color, (int, float)):
        color = int(color) >> 16, int(color) >> 8, int(color)
    try:
        if len(color) not in (3, 4):
            raise ValueError(_NO_COLOR % (color,))
        values = list(color)
        if len(values) == 4 and isinstance(values[3], float):
            values[3] *= 255  # As in CircuitPython, a W that is a float is a fraction.
        return [(int(each) if isinstance(each, float) else each) & 255 for each in values]
    except TypeError:
        raise TypeError(_NO_COLOR % (color,)) from None


class PixelBuf:
    """A strip's colours. Brightness is applied in ``show()``, so that setting a pixel is fast.

    An interrupt may run between any two steps of the program, and may show the strip too. While a
    frame is being made the strip is *busy*. A ``show()`` that comes then is noted, and is carried
    out as soon as that frame is on its way.
    """

    _ws28xx_neopixel = "ws28xx_micropython.neopixel"
    # The brightness, and the same in 256ths. They are one value so that a frame reads both at once.
    _ws28xx_dimming: "tuple[float, int]"
    _ws28xx_deferred: "Callable[[Any], None] | None" = None  # A deinit() that came while busy.
    _ws28xx_is_busy = False
    _ws28xx_shaper: "Shaper | None"
    _ws28xx_wire: "Transport"
    _transmit: "Any"

    def __init__(self, size: int, *, byteorder: str, brightness: "float | None") -> None:
        self.byteorder, self.auto_write = byteorder, False
        self.bpp = bpp = len(byteorder)
        self._ws28xx_colors = _new_buffer(size * bpp)
        self._ws28xx_dimmed = bytearray()
        self._ws28xx_indices = range(size)
        # The number of pixels, their size, and the places of R, G, B and W in one.
        find = byteorder.find
        self._ws28xx_layout = array("i", (size, bpp, find("R"), find("G"), find("B"), find("W")))
        # A hard interrupt cannot add an attribute, so those that a frame sets are added now.
        self._ws28xx_is_busy = self._ws28xx_is_due = False
        # Whether a grey stays in red, green and blue, and whether one may be among the colours.
        self._ws28xx_keeps_greys = self._ws28xx_has_greys = False
        self._ws28xx_frame_brightness = 1.0
        self._ws28xx_dimming = 1.0, 256
        if brightness is not None and brightness != 1:
            self._ws28xx_dim(brightness)

    def _ws28xx_dim(self, brightness: float) -> None:
        try:
            brightness = float(min(max(brightness, 0), 1))
        except TypeError:
            raise TypeError("brightness must be from 0 to 1, not %.40r" % (brightness,)) from None
        if brightness < 1 and not self._ws28xx_dimmed:
            self._ws28xx_dimmed = _new_buffer(len(self._ws28xx_colors))
        level, level_before = int(brightness * 256), self._ws28xx_dimming[1]
        self._ws28xx_dimming = brightness, level
        self._ws28xx_prepare()
        if self.auto_write and level != level_before:
            self.show()

    brightness = property(lambda self: self._ws28xx_dimming[0], _ws28xx_dim)

    def _ws28xx_prepare(self) -> None:
        """Let the shaper do its work with floats, which a hard interrupt cannot do."""
        shaper = self._ws28xx_shaper
        # The frame that this may have interrupted is using the shaper's tables.
        if shaper and not self._ws28xx_is_busy:
            self._ws28xx_in_turn(lambda: shaper.prepare(self._ws28xx_dimming[0]))

    def _ws28xx_in_turn(self, action: "Callable[[], object]") -> object:
        """Call ``action`` with the strip busy."""
        if self._ws28xx_is_busy:
            return action()
        self._ws28xx_is_busy = True
        try:
            return action()
        finally:
            self._ws28xx_is_busy = False
            self._ws28xx_catch_up()

    def _ws28xx_catch_up(self) -> None:
        """Do what was asked for while the strip was busy."""
        while self._ws28xx_is_due:
            self._ws28xx_is_busy = True
            try:
                self._ws28xx_is_due = False
                self._transmit(self._ws28xx_with_brightness())
            finally:
                self._ws28xx_is_busy = False
            self._ws28xx_wire.wait()  # An interrupt may send a frame of its own meanwhile.
        deinit = self._ws28xx_deferred
        if deinit:
            self._ws28xx_deferred = None
            deinit(self)

    def show(self) -> None:
        """Send the frame."""
        self._ws28xx_is_due = True
        if not self._ws28xx_is_busy:
            self._ws28xx_catch_up()

    def _ws28xx_with_brightness(self) -> bytearray:
        self._ws28xx_frame_brightness, level = self._ws28xx_dimming
        if level == 256:
            return self._ws28xx_colors
        buffer = self._ws28xx_dimmed
        buffer[WHOLE] = self._ws28xx_colors
        if fast:
            fast.dim(buffer, level, 0, len(buffer))
        else:
            for at in range(len(buffer)):
                buffer[at] = buffer[at] * level >> 8
        return buffer

    def _ws28xx_set_any(self, index: "int | slice", color: "Any") -> None:
        """Set a pixel or a slice from any form of a colour."""
        where = self._ws28xx_indices[index]
        if isinstance(where, range):
            self._ws28xx_draw(PixelBuf._ws28xx_set_all, where, len(where), color)
            return
        values, layout = _channels(color), self._ws28xx_layout
        if len(values) < layout[1]:
            is_grey = values[0] and values[0] == values[1] == values[2]
            if is_grey:
                self._ws28xx_has_greys = True
            if is_grey and not self._ws28xx_keeps_greys:
                values = [0, 0, 0, values[0]]
            else:
                values.append(0)
        for channel in range(layout[1]):
            self._ws28xx_colors[where * layout[1] + layout[2 + channel]] = values[channel]
        if self.auto_write:
            self.show()

    __setitem__ = _ws28xx_set_one = fast.set_item if fast else _ws28xx_set_any

    def _ws28xx_set_all(self, where: range, count: int, values: "Any") -> None:
        from ws28xx_hal.slices import is_flat, is_one_color

        bpp = self._ws28xx_layout[1]
        if is_one_color(values, count):
            values = [values] * count
        elif is_flat(values, count, bpp):
            if fast and isinstance(values, (bytes, bytearray)):
                fast.put_flat(self._ws28xx_colors, self._ws28xx_layout, where, values)
                return
            flat = values
            values = (flat[at : at + bpp] for at in range(0, len(flat), bpp))
        colors = iter(values)
        for index in where:
            self._ws28xx_set_one(index, next(colors))

    def _ws28xx_draw(self, change: "Callable[..., None]", a: object, b: object, c: object) -> None:
        """Call ``change(self, a, b, c)`` as one change, of which no frame shows only a part."""
        was_busy, self._ws28xx_is_busy = self._ws28xx_is_busy, True
        auto_write, self.auto_write = self.auto_write, False
        try:
            change(self, a, b, c)
        finally:
            self.auto_write = auto_write
            self._ws28xx_is_busy = was_busy
        if auto_write:
            self.show()
        elif not was_busy:
            self._ws28xx_catch_up()

    def _ws28xx_fill(self, color: object, colors: bytearray, bpp: int) -> None:
        had_greys, self._ws28xx_has_greys = self._ws28xx_has_greys, False
        try:
            self._ws28xx_set_one(0, color)
        except BaseException:
            self._ws28xx_has_greys = had_greys
            raise
        if fast:
            fast.spread(colors, bpp, len(colors))
        else:
            colors[WHOLE] = bytes(colors[:bpp]) * len(self._ws28xx_indices)

    def fill(self, color: object) -> None:
        """Set every pixel to one colour."""
        self._ws28xx_draw(PixelBuf._ws28xx_fill, color, self._ws28xx_colors, self._ws28xx_layout[1])

    def _ws28xx_get_any(self, index: "int | slice") -> "Any":
        """The colour of a pixel, or a tuple of those of a slice."""
        where = self._ws28xx_indices[index]
        if isinstance(where, range):
            return tuple([PixelBuf.__getitem__(self, each) for each in where])
        layout = self._ws28xx_layout
        places = layout[2 : 2 + layout[1]]
        return tuple([self._ws28xx_colors[where * layout[1] + place] for place in places])

    __getitem__ = fast.get_item if fast else _ws28xx_get_any
    _ws28xx_accessors: "tuple[object, object]" = __setitem__, __getitem__

    def __len__(self) -> int:
        return len(self._ws28xx_indices)

    def _ws28xx_drawable(self) -> "Any":
        """The PixelBuf that has this one's bytes."""
        return self


def direct(strip: "Any") -> "Any":
    """The PixelBuf with a strip's bytes. ``None`` if its class sets or reads them its own way."""
    if not isinstance(strip, PixelBuf):
        return None
    kind = type(strip)
    set_item, get_item = kind._ws28xx_accessors
    if kind.__setitem__ is not set_item or kind.__getitem__ is not get_item:
        return None
    pixels = strip._ws28xx_drawable()
    return pixels if len(strip) == pixels._ws28xx_layout[0] else None
