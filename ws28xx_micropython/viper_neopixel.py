"""Setting a pixel of the replaced ``NeoPixel``, as machine code."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .viper import micropython, ptr8, ptr32

_type, _len, _tuple = type, len, tuple


@micropython.viper
def set_item(neopixel, index, color):
    """The usual case is written out, because passing it on would be slower than the stock class."""
    buf, strip = neopixel.buf, neopixel._ws28xx_strip
    if buf is not neopixel._ws28xx_buf or neopixel.ORDER is not neopixel._ws28xx_order:
        return neopixel._ws28xx_set_item(index, color)
    layout, at = ptr32(strip._ws28xx_layout), -1
    if layout[1] == 3 and _type(color) is _tuple and int(_len(color)) == 3:
        try:
            red, green, blue = int(color[0]), int(color[1]), int(color[2])
            at = int(index)
        except TypeError:
            pass
    if at < 0 or at >= layout[0] or bool(strip.auto_write):
        strip[index] = color
        return None
    colors = ptr8(buf)
    at *= 3
    colors[at + layout[2]] = red
    colors[at + layout[3]] = green
    colors[at + layout[4]] = blue
