"""Reads bits from the highs' widths, and colours from the bits."""

from __future__ import annotations

from collections import Counter
from itertools import islice
from operator import sub

from ws28xx_hal.registry.variant import Variant

from .layout import BYTES_PER_PIXEL, MAX_LISTED_PIXELS
from .measure import Signal
from .pulses import read_highs
from .source import Capture

#: At 800 kbit/s the sheets put the line between a zero's high and a one's in this span.
_THRESHOLD_NS = (420.0, 560.0)


def one_threshold_ns(signal: Signal, part: Variant | None) -> float:
    """Longer highs are ones. Comparing a high with its low would misread a legal 640/640 ns one."""
    rare = max(signal.highs.values(), default=0) / 1000
    common = [high for high, times in signal.highs.items() if times > rare] or [0.0]
    shortest, longest = min(common), max(common)

    error_ns = signal.resolution.error_ns
    half_speed = signal.usual_period_ns() > 2000 and longest > 1050
    least, most = (ns * (2 if half_speed else 1) for ns in _THRESHOLD_NS)
    if part is not None:
        longest_zero, shortest_one = part.timing.t0h_ns[1], part.timing.t1h_ns[0]
        if longest_zero and shortest_one and longest_zero + 2 * error_ns < shortest_one:
            least, most = longest_zero + error_ns, shortest_one - error_ns - 1
    if longest - shortest < max(1.5 * error_ns, 150):
        return float(most)  # All bits are alike, so there is no gap to put the line in.
    return float(min(max((shortest + longest) / 2, least), most))


def first_frame_bytes(capture: Capture, channel: int, signal: Signal) -> bytes:
    frame = signal.first_frame
    if frame is None:
        return b""
    most_bytes = len(signal.layout.header) + MAX_LISTED_PIXELS * max(BYTES_PER_PIXEL)
    bits = 8 * min(frame.bits // 8, most_bytes)
    highs = islice(read_highs(capture, channel), frame.first_bit, frame.first_bit + bits)
    width_ns = signal.resolution.width_ns
    digits = bytes(b"01"[width_ns(high) > signal.threshold_ns] for high in highs)
    return int(digits or b"0", 2).to_bytes(bits // 8, "big")


def guess_bpp(lengths: Counter[int], first_frame: bytes) -> tuple[int, bool]:
    """Bytes per pixel, and whether that is in doubt. A 16-bit pixel passes for two 8-bit ones."""
    fitting = {bpp: sum(lengths[n] for n in lengths if n % (8 * bpp) == 0) for bpp in (3, 4, 5)}
    likely = [bpp for bpp in fitting if fitting[bpp] == max(fitting.values())]
    if not any(fitting.values()):
        return 3, False
    # Neighbouring pixels tend to be alike. The smallest are the most common, so they get a bonus.
    roughness = {bpp: sum(map(abs, map(sub, first_frame[bpp:], first_frame))) for bpp in likely}
    best = min(likely, key=lambda bpp: roughness[bpp] * (1 if bpp == likely[0] else 4))
    return best, best != likely[0] or likely[:2] == [3, 4]
