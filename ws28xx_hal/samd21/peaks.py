"""For LEDs in series, through which one current flows for as long as the brightest is on."""


def read(data: bytearray, values: bytearray) -> bytearray:
    """Fill ``values`` with the highest value of each pixel in ``data``."""
    bpp = len(data) // len(values)
    for pixel in range(len(values)):
        at = pixel * bpp
        values[pixel] = max(data[at], data[at + 1], data[at + 2], data[at + bpp - 1])
    return values
