"""Holds a signal against one part's windows, allowing for the capture's resolution."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import inf
from typing import NamedTuple, Optional

from ws28xx_hal.registry.variant import Variant
from ws28xx_hal.timing import room

from ..text import counted, span_text
from .foreign import INVERTED, Foreign
from .layout import BYTES_PER_PIXEL, Layout, layout_of
from .measure import PULSE_RULES, Signal, widths_of

PASS, CANNOT_TELL, FAIL = "pass", "cannot tell", "fail"
BEST_FIRST = (PASS, CANNOT_TELL, FAIL)
_FLOAT_NOISE_NS = 1e-6

Window = tuple[Optional[float], Optional[float]]


class Finding(NamedTuple):
    rule: str
    verdict: str
    message: str


class Widths:
    """All the widths that one window applies to."""

    def __init__(self, window: Window) -> None:
        self.window = window
        self.shortest_ns, self.longest_ns = inf, 0.0
        self._verdicts: Counter[str] = Counter()

    def add(self, width_ns: float, verdict: str, times: int) -> None:
        self.shortest_ns = min(self.shortest_ns, width_ns)
        self.longest_ns = max(self.longest_ns, width_ns)
        self._verdicts[verdict] += times

    @property
    def verdict(self) -> str:
        return max(self._verdicts, key=BEST_FIRST.index)

    def worst_text(self) -> str:
        """How many of them have the worst verdict, and why."""
        place = "outside" if self.verdict == FAIL else "too near the edge of"
        return f"{self._verdicts[self.verdict]:,} of {sum(self._verdicts.values()):,} {place}"


class Judgement(NamedTuple):
    part: Variant
    widths: dict[str, Widths]
    #: Every rule that did not pass.
    findings: list[Finding]

    @property
    def verdict(self) -> str:
        return max((each.verdict for each in self.findings), key=BEST_FIRST.index, default=PASS)

    def rules(self, verdict: str) -> list[str]:
        return [finding.rule for finding in self.findings if finding.verdict == verdict]

    def is_near_miss(self) -> bool:
        """Whether the only faults are widths so near their windows that a part often takes them."""
        t0h, t1h = self.part.timing[:2]
        between_ns = (t0h[1] + t1h[0]) / 2
        # A high beyond the middle of the gap is read as the other bit.
        highs = {"T0H": (t0h[0] / 2, between_ns), "T1H": (between_ns, t1h[1] * 1.25)}
        for rule in set(self.rules(FAIL)) - {"pause"}:
            if not (seen := self.widths.get(rule)):
                return False
            if rule in highs and seen.longest_ns > 1.8 * seen.shortest_ns:
                return False  # The sender's zeros and ones are both taken for the same bit.
            least, most = highs.get(rule, ((seen.window[0] or 0) / 2, inf))
            if seen.shortest_ns < least or seen.longest_ns > most:
                return False
        return True


def windows_of(part: Variant) -> dict[str, Window]:
    timing = part.timing
    windows = (timing.t0h_ns, timing.t0l_ns, timing.t1h_ns, timing.t1l_ns, timing.period_ns)
    return dict(zip(PULSE_RULES, windows))


def microseconds(duration_ns: float) -> str:
    return f"{duration_ns / 1000:,.1f}".removesuffix(".0") + " us"


def pause_text(signal: Signal, layout: Layout) -> str:
    pixels, bits = layout.split(signal.longest_pause.after_bits)
    place = f"{counted(bits, 'bit')} into pixel {pixels + 1}" if bits else f"after pixel {pixels}"
    place = place if pixels or bits else "before the first pixel"
    which = "A pause" if signal.pauses == 1 else f"The longest of {signal.pauses:,} pauses"
    return (
        f"{which} in mid-frame lasts {microseconds(signal.longest_pause.duration_ns)}, "
        f"{place} of frame {signal.frame_of_longest_pause}."
    )


def judge(signal: Signal, part: Variant, layout: Layout) -> Judgement:
    if signal.too_coarse:
        message = "Pulses can fall between the samples, so no width can be trusted."
        return Judgement(part, {}, [Finding("resolution", CANNOT_TELL, message)])
    widths = _judge_pulses(signal, part)
    findings = [_width_finding(rule, seen) for rule, seen in widths.items()]
    findings += _judge_long_lows(signal, part, layout)
    findings += _judge_frames(signal, part, layout)
    return Judgement(part, widths, [finding for finding in findings if finding.verdict != PASS])


def reject(part: Variant, stranger: Foreign) -> Judgement:
    message = f"This looks like {stranger.looks_like}. {stranger.advice}"
    return Judgement(part, {}, [Finding(stranger.rule, FAIL, message)])


def _verdict(width_ns: float, window: Window, error_ns: float) -> str:
    room_ns = room(width_ns, (window[0] or None, window[1] or None)) + _FLOAT_NOISE_NS
    return PASS if room_ns >= error_ns else CANNOT_TELL if room_ns >= -error_ns else FAIL


def _judge_pulses(signal: Signal, part: Variant) -> dict[str, Widths]:
    widths = {rule: Widths(window) for rule, window in windows_of(part).items()}
    error_ns = signal.resolution.error_ns

    def read_as(high: float, low: float, is_one: bool) -> list[tuple[str, float, str]]:
        rules = widths_of(high, low, is_one)
        return [(rule, ns, _verdict(ns, widths[rule].window, error_ns)) for rule, ns in rules]

    for (high, low), times in signal.pulses.items():
        reading = read_as(high, low, high > signal.threshold_ns)
        if any(verdict == FAIL for _, _, verdict in reading):
            # A coarse high can be either bit, and a pulse is at fault only if it is neither.
            other = read_as(high, low, high <= signal.threshold_ns)
            reading = reading if any(verdict == FAIL for _, _, verdict in other) else other
        for rule, width_ns, verdict in reading:
            widths[rule].add(width_ns, verdict, times)
    return {rule: seen for rule, seen in widths.items() if seen.shortest_ns < inf}


def _width_finding(rule: str, seen: Widths) -> Finding:
    measured, allowed = span_text(seen.shortest_ns, seen.longest_ns), span_text(*seen.window)
    return Finding(rule, seen.verdict, f"{rule} is {measured}, with {seen.worst_text()} {allowed}.")


def _judge_long_lows(signal: Signal, part: Variant, layout: Layout) -> Iterator[Finding]:
    timing, error_ns = part.timing, signal.resolution.error_ns
    if (reset_ns := signal.shortest_reset_ns) is not None:
        needed_ns = timing.reset_us * 1000
        message = (
            f"The shortest reset is {microseconds(reset_ns)}, and the part asks for "
            f"{microseconds(needed_ns)}. Frames may run together: wait longer between them."
        )
        yield Finding("reset", _verdict(reset_ns, (needed_ns, None), error_ns), message)
    if not signal.pauses:
        return
    pause_ns, latch_ns = signal.longest_pause.duration_ns, timing.latch_us * 1000
    latches = _verdict(pause_ns, (None, latch_ns - 2 * _FLOAT_NOISE_NS), error_ns)
    pause = pause_text(signal, layout)
    message = (
        f"{pause} The part may take a pause of {microseconds(latch_ns)} for the end of the frame, "
        "and then shows the rest from the first pixel on. Send each frame in one piece."
    )
    yield Finding("latch", latches, message)
    if latches != FAIL:
        longest_low = max(timing.t0l_ns[1] or inf, timing.t1l_ns[1] or inf)
        longest_low = min(longest_low, timing.period_ns[1] or inf)
        message = "That is longer than the datasheet lets the line stay low within a frame."
        verdict = _verdict(pause_ns, (None, longest_low), error_ns)
        yield Finding("pause", verdict, f"{pause} {message}")


def _judge_frames(signal: Signal, part: Variant, layout: Layout) -> Iterator[Finding]:
    lengths, wire, header = signal.lengths, signal.wire, layout.header
    if not lengths:
        message = "The capture holds no whole frame. Capture for longer."
        yield Finding("frames", CANNOT_TELL, message)
    if ragged := {bits: times for bits, times in lengths.items() if not layout.fits(bits)}:
        bits = max(ragged, key=ragged.__getitem__)
        others = [layout_of(None, bpp) for bpp in BYTES_PER_PIXEL if bits % (8 * bpp) == 0]
        cause = (
            f"That fits {others[0].kind} pixels: check the part and the program's colour order."
            if others
            else "A pause has split a frame, or noise has added or swallowed bits."
        )
        message = (
            f"In {sum(ragged.values()):,} of {counted(sum(lengths.values()), 'frame')}, the data "
            f"ends inside a {8 * layout.bpp}-bit pixel. One has {counted(bits, 'bit')}. {cause}"
        )
        yield Finding("pixels", FAIL, message)
    if signal.is_turned != ("inverted" in part.pixel):
        seen, needed = ("high", "low") if signal.is_turned else ("low", "high")
        message = f"The line rests {seen}, and this part needs one that rests {needed}."
        yield Finding("polarity", FAIL, f"{message} {INVERTED.advice}")
    if wire and not layout.takes_header(wire):
        message = (
            f"The first frame starts with {wire[: len(header)].hex(' ')}, and the part needs a "
            f"header such as {header.hex(' ')}. Check the part that the program names."
        )
        yield Finding("header", FAIL, message)
    if not signal.has_ones():
        message = "Every bit is a zero, so the timing of a one was not seen. Light some pixels."
        yield Finding("ones", CANNOT_TELL, message)
