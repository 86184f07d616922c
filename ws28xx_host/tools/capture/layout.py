"""Reads a captured frame's bytes as pixels of some format."""

from __future__ import annotations

from ws28xx_hal.registry.pixel_format import PixelFormat, format_of
from ws28xx_hal.registry.variant import Variant

BYTES_PER_PIXEL = (3, 4, 5, 6, 8)
MAX_LISTED_PIXELS = 65_536


class Layout(PixelFormat):
    @property
    def kind(self) -> str:
        return "16-bit " * (self.channel_bytes == 2) + "RGBWW"[: len(self.channels)]

    def split(self, bits: int) -> tuple[int, int]:
        """The whole pixels in this many bits of a frame, and the bits left over."""
        return divmod(max(bits - 8 * len(self.header), 0), 8 * self.bpp)

    def fits(self, bits: int) -> bool:
        return bits >= 8 * len(self.header) and not self.split(bits)[1]

    def may_be_a_frame(self, bits: int) -> bool:
        """Whether the bits are whole pixels of this kind, or of any other."""
        return self.fits(bits) or any(bits % (8 * bpp) == 0 for bpp in BYTES_PER_PIXEL)

    def takes_header(self, wire: bytes) -> bool:
        """A header that repeats itself inverted holds settings, which another sender may change."""
        seen = wire[: len(self.header)]
        is_setting = len(seen) == len(self.header) and _is_mirrored(self.header)
        return seen == self.header or (is_setting and _is_mirrored(seen))

    def hex_colors(self, wire: bytes) -> list[str]:
        size = self.channel_bytes
        places = [size * self.channels.index(name) for name in "RGBWC" if name in self.channels]
        starts = range(len(self.header), len(wire) - self.bpp + 1, self.bpp)[:MAX_LISTED_PIXELS]
        pixels = (wire[start : start + self.bpp] for start in starts)
        return ["#" + "".join(pixel[at : at + size].hex() for at in places) for pixel in pixels]


def _is_mirrored(header: bytes) -> bool:
    half = len(header) // 2
    return bytes(byte ^ 255 for byte in header[:half]) == header[half:]


def layout_of(part: Variant | None, bpp: int | None = None) -> Layout:
    """The part's own, or the nearest with ``bpp`` bytes per pixel. Without a part it is GRB."""
    own = format_of(part) if part else PixelFormat("GRB", 1, b"")
    channels, size = own.channels, own.channel_bytes
    if bpp and bpp != own.bpp:
        size = 2 if bpp > 5 else 1
    if bpp and bpp // size != len(channels):
        channels = (channels.replace("W", "").replace("C", "") + "WC")[: bpp // size]
    return Layout(channels, size, own.header)
