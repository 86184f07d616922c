"""The loops of ``ws28xx_hal/draw/plain.py`` as machine code, on a PixelBuf's bytes."""

from .viper_pixels import dim

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .viper import micropython, ptr8, ptr32


def fade(pixels, first: int, count: int, level: int) -> None:
    """Scale by ``level`` 256ths."""
    bpp = pixels._ws28xx_layout[1]
    dim(pixels._ws28xx_colors, level, first * bpp, (first + count) * bpp)


@micropython.viper
def _reverse(values: ptr8, low: int, end: int):
    high = end - 1
    while low < high:
        kept = values[low]
        values[low] = values[high]
        values[high] = kept
        low += 1
        high -= 1


def rotate(pixels, first: int, count: int, steps: int) -> None:
    """Reversing all bytes, and then each of the two pieces, needs no second buffer."""
    colors, bpp = pixels._ws28xx_colors, pixels._ws28xx_layout[1]
    start, middle, end = first * bpp, (first + steps) * bpp, (first + count) * bpp
    _reverse(colors, start, end)
    _reverse(colors, start, middle)
    _reverse(colors, middle, end)


@micropython.viper
def _finish_greys(pixels, at: int, end: int):
    """Give W to the pixels that were drawn with three values, as setting each of them would."""
    colors, layout = ptr8(pixels._ws28xx_colors), ptr32(pixels._ws28xx_layout)
    moves_greys, found = not pixels._ws28xx_keeps_greys, False
    red, green, blue, white = layout[2], layout[3], layout[4], layout[5]
    while at < end:
        level = colors[at + red]
        colors[at + white] = 0
        if level == colors[at + green] and level == colors[at + blue] and level:
            found = True
            if moves_greys:
                colors[at + white] = level
                colors[at + red] = colors[at + green] = colors[at + blue] = 0
        at += 4
    if found:
        pixels._ws28xx_has_greys = True


@micropython.viper
def ramp(pixels, first: int, count: int, ramp):
    """Set each pixel to its place on the ramp."""
    colors, layout = ptr8(pixels._ws28xx_colors), ptr32(pixels._ws28xx_layout)
    stops, width, divisor = ptr8(ramp[0]), int(ramp[1]), 2 * int(ramp[3])
    bpp = layout[1]
    red, green, blue, white = layout[2], layout[3], layout[4], layout[5]
    has_white = width == 4 and bpp == 4
    # Viper divides slowly, so the place is kept as a whole part and a remainder.
    whole_step, rest_step = 2 * int(ramp[2]) // divisor, 2 * int(ramp[2]) % divisor
    place, rest = int(ramp[4]), divisor >> 1
    at, end = first * bpp, (first + count) * bpp
    while at < end:
        low = (place >> 8) * width
        high = low + width
        share = place & 255
        other = 256 - share
        colors[at + red] = (stops[low] * other + stops[high] * share + 128) >> 8
        colors[at + green] = (stops[low + 1] * other + stops[high + 1] * share + 128) >> 8
        colors[at + blue] = (stops[low + 2] * other + stops[high + 2] * share + 128) >> 8
        if has_white:
            colors[at + white] = (stops[low + 3] * other + stops[high + 3] * share + 128) >> 8
        place += whole_step
        rest += rest_step
        if rest >= divisor:
            rest -= divisor
            place += 1
        at += bpp
    if width < bpp:
        _finish_greys(pixels, first * bpp, end)
