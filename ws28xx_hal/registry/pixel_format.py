"""How a part's pixels lie on the wire: a header, if it has one, and then the pixels."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .variant import Variant


class PixelFormat:
    """The channels of a pixel, their size, and the bytes that come before the first pixel."""

    def __init__(self, channels: str, channel_bytes: int, header: bytes) -> None:
        #: In wire order. Of two whites, W is the warm one and C the cool one.
        self.channels = channels
        #: 1 or 2. Of two bytes, the high one comes first.
        self.channel_bytes = channel_bytes
        self.header = header
        self.bpp = len(channels) * channel_bytes

    def wire_size(self, n: int) -> int:
        """The bytes that one wire with ``n`` pixels is sent."""
        return len(self.header) + n * self.bpp

    def pixels_in(self, size: int) -> int:
        """The number of whole pixels in ``size`` bytes on the wire."""
        return (size - len(self.header)) // self.bpp


def format_of(part: "Variant", order: str = "") -> PixelFormat:
    """A part's format. Give ``order`` if the strip's colour order is not the part's."""
    pixel = part.pixel
    channels = (order or part.order).replace("W", pixel.get("whites", "W"))
    return PixelFormat(channels, pixel.get("bits", 8) // 8, bytes(pixel.get("header", ())))
