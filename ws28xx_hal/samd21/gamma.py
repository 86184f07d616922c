"""Gamma and brightness, as one look-up for each byte."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def update(strip: "Any", name: str, gamma: "Any") -> None:
    """Give the strip the step that applies this gamma to its frame, or none."""
    exponents, tables = [gamma], []
    if gamma is None:
        exponents = []
    elif type(gamma) not in (int, float) or not 0 < gamma <= 10:
        from ..arguments.gamma_and_limit import exponents_of

        exponents = exponents_of(gamma, strip.byteorder)
    for gamma in exponents:
        table = bytearray(256)
        for value in range(256):
            table[value] = int(255 * (value / 255) ** gamma + 0.5)
        tables.append(table)

    def step(strip: "Any", buffer: bytearray, data: bytearray) -> None:
        brightness, auto_write = strip.brightness, strip.auto_write
        if hasattr(strip, "_parse_color"):
            data[:] = strip._pre_brightness_buffer or buffer
        else:  # The native PixelBuf hides the colours, but at full brightness they are the buffer.
            try:
                strip.auto_write = False
                strip.brightness = 1
                data[:] = buffer
            finally:
                strip.brightness, strip.auto_write = brightness, auto_write
        level = int(brightness * 256)
        for at in range(len(data)):
            data[at] = tables[at % len(tables)][data[at]] * level >> 8

    strip._ws28xx_gamma = tables and step
