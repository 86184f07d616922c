"""Gamma and brightness, as one look-up for each byte."""

if False:  # Type checker only; a board compiles this away.
    from typing import Any  # The PixelBuf's private names, and what users wrote, unchecked.


def _table(exponent: float) -> bytes:
    table = bytearray(256)
    for value in range(256):
        share = value / 255
        table[value] = int(255 * share**exponent + 0.5)
    return bytes(table)


def tables_of(gamma: "Any", order: str) -> "list[bytes]":
    """One table for all channels, or one for each, in wire order."""
    exponents = [gamma]
    if type(gamma) not in (int, float) or not 0 < gamma <= 10:
        from .shaping.channels import exponents_of

        exponents = exponents_of(gamma, order)
    return list(map(_table, exponents))


def copy_colors(pixels: "Any", buffer: bytearray, frame: bytearray) -> None:
    """Copy a PixelBuf's colours as they were set. ``buffer`` has them with brightness applied."""
    if hasattr(pixels, "_parse_color"):
        frame[:] = pixels._pre_brightness_buffer or buffer
        return
    # The native class hides them, but at full brightness they are the buffer.
    brightness, auto_write = pixels.brightness, pixels.auto_write
    pixels.auto_write = False
    try:
        pixels.brightness = 1
        frame[:] = buffer
    finally:
        pixels.brightness = brightness
        pixels.auto_write = auto_write


def look_up(pixels: "Any", buffer: bytearray, frame: bytearray, tables: "list[bytes]") -> None:
    copy_colors(pixels, buffer, frame)
    level, count = int(pixels.brightness * 256), len(tables)
    for at in range(len(frame)):
        table, value = tables[at % count], frame[at]
        frame[at] = table[value] * level >> 8
