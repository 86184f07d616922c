"""The last step: from RGB or RGBW to the pixel that the part's ``pixel`` table describes."""

from array import array

from ..transports.contract import Request
from ..variant import Variant

if False:  # Type checker only; a board compiles this away.
    from typing import Any

    from ..transports.contract import FastMath

    # Every step-th value of the frame from start to end goes to every stride-th byte of the wire,
    # as one byte or two: (start, end, step, first byte, stride).
    Lane = tuple[int, int, int, int, int]

# With dither, the two whites take turns at the step that rounding leaves, over this many frames.
_TURNS = 8


def wire_size(part: Variant, order: str, n: int) -> int:
    """The bytes that one wire with ``n`` pixels is sent."""
    channels = len(order) + ("whites" in part.pixel)
    width = 2 if "bits" in part.pixel else 1
    return len(part.pixel.get("header", ())) + n * channels * width


def _with_ordinary_pixels(part: Variant) -> Variant:
    names = "order timing channel_ma idle_ma supply_v pins dual_data series"
    return Variant(part.name, **{name: getattr(part, name) for name in names.split()})


def _request_to_send(request: Request) -> Request:
    part, order, frame, shares, exact, background, invert = request
    urls = [isinstance(output, str) for output, _ in shares]
    if all(urls):  # A controller knows its own LEDs, and takes RGB or RGBW.
        return Request(_with_ordinary_pixels(part), *request[1:])
    if any(urls):
        raise ValueError(
            "For %s, a controller gets other bytes than a wire does. Give each its own strip"
            % part.name
        )
    header, wire = bytes(part.pixel.get("header", ())), bytearray()
    for _, count in shares:
        wire += header + bytes(wire_size(part, order, count) - len(header))
    if "inverted" in part.pixel:
        # A program's own transport gets bytes, which have no polarity.
        invert = not invert and not all(hasattr(output, "send") for output, _ in shares)
    return Request(part, order, wire, shares, exact, background, invert)


class PixelFormat:
    """Transports get the request ``sent``. On a 16-bit part, the steps before fill ``words``.

    The platform's math may take over the last two methods.
    """

    def __init__(self, request: Request, fast_math: "FastMath") -> None:
        self.sent = _request_to_send(request)
        is_deep = "bits" in self.sent.part.pixel
        self.words = array("H", bytearray(2 * len(request.frame))) if is_deep else None
        self._values = self.words or request.frame
        math = fast_math(self._values, request.order)
        self._copier = math if hasattr(math, "copy_lane") else self
        self._scaler = math if hasattr(math, "scale_lane") else self
        self._phase = 0

    def configure(self, settings: "dict[str, Any]") -> None:
        mix = settings["white_mix"]
        if isinstance(mix, bool) or not isinstance(mix, (int, float)) or not 0 <= mix <= 1:
            raise ValueError("white_mix must be from 0 (warm) to 1 (cool), not %.40r" % (mix,))
        part, order, _, shares = self.sent[:4]
        whites, width = part.pixel.get("whites", ""), 2 if self.words else 1
        channels, bpp = order.replace("W", whites or "W"), len(order)
        stride = len(channels) * width
        turns = _TURNS if settings["dither"] and not self.words else 1
        copies: "list[Lane]" = []
        halves: "list[tuple[Lane, bool, int]]" = []
        start, to = 0, 0
        for _, count in shares if part.pixel else ():
            to += len(part.pixel.get("header", ()))
            end = start + count * bpp
            if not whites:
                copies.append((start, end, 1, to, width))
            for place, name in enumerate(channels if whites else ""):
                source, target = start + order.index(name.replace("C", "W")), to + place * width
                if name not in whites:
                    copies.append((source, end, bpp, target, stride))
                for turn in range(min(turns, count) if name in whites else 0):
                    lane = (
                        source + turn * bpp,
                        end,
                        turns * bpp,
                        target + turn * stride,
                        turns * stride,
                    )
                    halves.append((lane, name == "C", turn))
            start, to = end, to + count * stride
        self._copies, self._halves = copies, halves
        self._cool, self._turns = int(mix * 256 + 0.5), turns

    def apply(self) -> bytearray:
        wire: bytearray = self.sent.frame
        cool, turns = self._cool, self._turns
        for lane in self._copies:
            self._copier.copy_lane(wire, lane)
        self._phase = (self._phase + 1) % turns
        for lane, is_cool, turn in self._halves:
            # What one white rounds up the other rounds down, so together they draw just W.
            rounding = (2 * ((self._phase + 3 * turn) % turns) + 1) * 128 // turns
            if is_cool:
                self._scaler.scale_lane(wire, lane, cool, rounding)
            else:
                self._scaler.scale_lane(wire, lane, 256 - cool, 255 - rounding)
        return wire

    def copy_lane(self, wire: bytearray, lane: "Lane") -> None:
        start, end, _, to, stride = lane
        if stride == 1:
            wire[to : to + end - start] = memoryview(self._values)[start:end]
        else:
            self.scale_lane(wire, lane, 256, 0)

    def scale_lane(self, wire: bytearray, lane: "Lane", factor: int, rounding: int) -> None:
        """Each value becomes ``(value * factor + rounding) // 256``."""
        at, end, step, to, stride = lane
        values, is_deep = self._values, bool(self.words)
        while at < end:
            value = (values[at] * factor + rounding) >> 8
            if is_deep:
                wire[to] = value >> 8
                wire[to + 1] = value & 255
            else:
                wire[to] = value
            at += step
            to += stride
