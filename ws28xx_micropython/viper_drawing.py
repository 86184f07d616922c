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
    red, green = layout[2], layout[3]
    blue, white = layout[4], layout[5]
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
    red, green = layout[2], layout[3]
    blue, white = layout[4], layout[5]
    has_white = width == 4 and bpp == 4
    # Viper divides slowly, so the place is kept as a whole part and a remainder.
    whole_step, rest_step = 2 * int(ramp[2]) // divisor, 2 * int(ramp[2]) % divisor
    place, rest = int(ramp[4]), divisor >> 1
    at, end = first * bpp, (first + count) * bpp
    while at < end:
        # Between two stops, each channel is start + rise * share, in 256ths.
        sector = place >> 8
        low = sector * width
        red_start, red_rise = stops[low] * 256 + 128, stops[low + width] - stops[low]
        low += 1
        green_start, green_rise = stops[low] * 256 + 128, stops[low + width] - stops[low]
        low += 1
        blue_start, blue_rise = stops[low] * 256 + 128, stops[low + width] - stops[low]
        low += width - 3  # W, if the stops have one.
        white_start, white_rise = stops[low] * 256 + 128, stops[low + width] - stops[low]
        share = place & 255
        while share < 256 and at < end:
            colors[at + red] = (red_start + red_rise * share) >> 8
            colors[at + green] = (green_start + green_rise * share) >> 8
            colors[at + blue] = (blue_start + blue_rise * share) >> 8
            if has_white:
                colors[at + white] = (white_start + white_rise * share) >> 8
            share += whole_step
            rest += rest_step
            if rest >= divisor:
                rest -= divisor
                share += 1
            at += bpp
        place = sector * 256 + share
    if width < bpp:
        _finish_greys(pixels, first * bpp, end)
