"""The last step: from RGB or RGBW to the pixel that the part's ``pixel`` table describes."""

from array import array

from ..registry.pixel_format import format_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..arguments.settings import Settings
    from ..transports import Request
    from .loops import Arithmetic, Lane

# With dither, the two whites take turns at the step that rounding leaves, over this many frames.
_TURNS = 8


def _every_nth(lane: "Lane", n: int, first: int) -> "Lane":
    """The lane of every ``n``-th pixel of a lane, from pixel ``first`` on."""
    start, end, step, to, stride = lane
    return start + first * step, end, n * step, to + first * stride, n * stride


class Layout:
    """Fills a request's frame from its own ``frame`` or, on a 16-bit part, from ``words``."""

    def __init__(self, request: "Request", arithmetic: "Arithmetic") -> None:
        self._format = pixel = format_of(request.part, request.order)
        self._counts = counts = [count for _, count in request.shares]
        self._wire, self._phase = request.frame, 0
        self._wire[:] = b"".join([pixel.header + bytes(count * pixel.bpp) for count in counts])
        self.frame = frame = bytearray(sum(counts) * len(request.order))
        self.words = array("H", bytearray(2 * len(frame))) if pixel.channel_bytes == 2 else None
        self._math = arithmetic(self.words or frame, request.order)

    def configure(self, settings: "Settings") -> None:
        """Work out where each value of the frame goes."""
        pixel, order = self._format, settings.order
        turns = _TURNS if settings.dither and not self.words else 1
        copies: "list[Lane]" = []
        whites: "list[tuple[Lane, bool, int]]" = []
        start, to = 0, len(pixel.header)
        for count in self._counts:
            end = start + count * len(order)
            if "C" not in pixel.channels:
                copies.append((start, end, 1, to, pixel.channel_bytes))
            else:
                for place, name in enumerate(pixel.channels):
                    source = start + order.index("W" if name == "C" else name)
                    lane = source, end, len(order), to + place * pixel.channel_bytes, pixel.bpp
                    if name in "WC":
                        for turn in range(min(turns, count)):
                            whites.append((_every_nth(lane, turns, turn), name == "C", turn))
                    else:
                        copies.append(lane)
            start = end
            to += pixel.wire_size(count)
        self._copies, self._whites, self._turns = copies, whites, turns
        self._cool = int(settings.white_mix * 256 + 0.5)

    def apply(self) -> None:
        """Write the bytes that are sent."""
        math, wire = self._math, self._wire
        cool, turns = self._cool, self._turns
        for lane in self._copies:
            math.copy_lane(wire, lane)
        self._phase = (self._phase + 1) % turns
        for lane, is_cool, turn in self._whites:
            # Where one white is rounded up the other is rounded down, so their sum is exactly W.
            phase = (self._phase + 3 * turn) % turns
            rounding = (2 * phase + 1) * 128 // turns
            if is_cool:
                math.scale_lane(wire, lane, cool, rounding)
            else:
                math.scale_lane(wire, lane, 256 - cool, 255 - rounding)
