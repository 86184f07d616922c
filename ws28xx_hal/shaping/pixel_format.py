"""The last step: from RGB or RGBW to the pixel that the part's ``pixel`` table describes."""

from array import array

from ..transports.contract import Request
from ..variant import Variant

if False:  # Type checker only; a board compiles this away.
    from typing import Any

    from ..transports.contract import FastMath

    # Every step-th value of the frame from start to end, times factor / 256, goes to every
    # stride-th byte of the wire: (start, end, step, first byte, stride, factor).
    Lane = tuple[int, int, int, int, int, int]

# With dither, the two whites take turns at the step that rounding leaves, over this many frames.
_PHASES = 8


def wire_size(part: Variant, order: str, n: int) -> int:
    """The bytes that one wire with ``n`` pixels is sent."""
    channels = len(order) + ("whites" in part.pixel)
    width = 2 if part.pixel.get("bits") == 16 else 1
    return len(part.pixel.get("header", ())) + n * channels * width


def _with_ordinary_pixels(part: Variant) -> Variant:
    names = "order timing channel_ma idle_ma supply_v pins dual_data series"
    return Variant(part.name, **{name: getattr(part, name) for name in names.split()})


class PixelFormat:
    """Transports get the request ``sent``. On a 16-bit part, the steps before fill ``words``."""

    def __init__(self, request: Request, fast_math: "FastMath") -> None:
        part, order, frame, shares, exact, background, invert = request
        urls = [isinstance(output, str) for output, _ in shares]
        if all(urls):  # A controller knows its own LEDs, and takes RGB or RGBW.
            part = _with_ordinary_pixels(part)
        elif any(urls):
            raise ValueError(
                "For %s, a controller gets other bytes than a wire does. Give each its own strip"
                % part.name
            )
        is_deep = part.pixel.get("bits") == 16
        self.words = array("H", bytearray(2 * len(frame))) if is_deep else None
        self._values = self.words or frame
        wire = bytearray() if part.pixel else frame
        for _, count in shares if part.pixel else ():
            header = bytes(part.pixel.get("header", ()))
            wire += header + bytes(wire_size(part, order, count) - len(header))
        # A program's own transport gets bytes, which have no polarity.
        if part.pixel.get("inverted") and not all(hasattr(each, "send") for each, _ in shares):
            invert = not invert
        self.sent = Request(part, order, wire, shares, exact, background, invert)
        math = fast_math(self._values, order)
        self._math = math if hasattr(math, "copy_lane") else self
        self._phase = 0

    def configure(self, settings: "dict[str, Any]") -> None:
        part, order, _, shares = self.sent[:4]
        mix, whites = settings["white_mix"], part.pixel.get("whites", "")
        if isinstance(mix, bool) or not isinstance(mix, (int, float)) or not 0 <= mix <= 1:
            raise ValueError("white_mix must be from 0 (warm) to 1 (cool), not %.40r" % (mix,))
        cool, width = int(mix * 256 + 0.5), 2 if self.words else 1
        channels = order.replace("W", whites or "W")
        turns = _PHASES if whites and settings["dither"] and not self.words else 1
        bpp, stride = len(order), len(channels) * width
        lanes: "list[tuple[Lane, str, int]]" = []
        start, to = 0, 0
        for _, count in shares if part.pixel else ():
            to += len(part.pixel.get("header", ()))
            end = start + count * bpp
            for place, name in enumerate(channels):
                is_shared = name in whites
                factor = 256 if not is_shared else cool if name == "C" else 256 - cool
                every = turns if is_shared else 1
                for turn in range(min(every, count)):
                    source = start + turn * bpp + order.index("W" if is_shared else name)
                    target = to + turn * stride + place * width
                    lane = source, end, bpp * every, target, stride * every, factor
                    lanes.append((lane, name if is_shared else "", turn))
            start, to = end, to + count * stride
        self._lanes, self._turns = lanes, turns

    def apply(self) -> bytearray:
        wire: bytearray = self.sent.frame
        turns = self._turns
        self._phase = (self._phase + 1) % turns
        for lane, white, turn in self._lanes:
            # What one white rounds up the other rounds down, so together they draw just W.
            rounding = (2 * ((self._phase + 3 * turn) % turns) + 1) * 128 // turns if white else 0
            self._math.copy_lane(wire, lane, 255 - rounding if white == "W" else rounding)
        return wire

    def copy_lane(self, wire: bytearray, lane: "Lane", rounding: int) -> None:
        at, end, step, to, stride, factor = lane
        frame = self._values
        if self.words:
            while at < end:
                value = frame[at] if factor == 256 else (frame[at] * factor + rounding) >> 8
                wire[to] = value >> 8
                wire[to + 1] = value & 255
                at += step
                to += stride
        else:
            while at < end:
                wire[to] = frame[at] if factor == 256 else (frame[at] * factor + rounding) >> 8
                at += step
                to += stride
