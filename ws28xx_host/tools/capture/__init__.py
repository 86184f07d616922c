"""Judges logic-analyser captures: file -> levels -> pulses -> frames -> verdict."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from pathlib import Path

from ws28xx_hal.registry.lookup import get_variant, variant_names
from ws28xx_hal.registry.variant import Variant

from ...files.quoting import about_file, printable, quoted
from ..default_part import part_named
from .buses import by_name, by_neighbours
from .channels import Choice, choose_channel
from .decode import first_frame_bytes, guess_bpp, one_threshold_ns
from .foreign import INVERTED, RESTING_HIGH, Foreign
from .formats import open_capture
from .frames import SHORTEST_RESET_NS
from .judge import judge, reject
from .layout import BYTES_PER_PIXEL, Layout, layout_of
from .measure import Signal, measure
from .plot import draw, prepare_plot
from .recognise import has_zeros_and_ones, is_inverted, may_be_a_clock, may_be_inverted, recognise
from .report import CheckReport
from .source import Capture, channel_text

_OTHERS_LISTED = 8
_NAMED_BUSES = ("clock", "clocked data", "uart")


def check(
    path: str | os.PathLike[str],
    *,
    variant: str | os.PathLike[str] | Variant | None = None,
    channel: str | int | None = None,
    bpp: int | None = None,
    sample_hz: float | None = None,
    plot: str | os.PathLike[str] | None = None,
    progress: Callable[[float], None] | None = None,
) -> CheckReport:
    """Decode a logic-analyser capture and judge every pulse against a part's datasheet.

    :param path: A sigrok session, a VCD file, or a CSV file from Saleae Logic or sigrok.
    :param variant: A part, its name or its TOML file. By default every known part is tried.
    :param channel: The data line's name or number. By default it is searched for.
    :param bpp: Bytes per pixel: 3, 4, 5, 6 or 8. By default the part or the data decides.
    :param sample_hz: The analyser's sample rate, in place of what the file states or suggests.
    :param plot: A ``.png``, ``.svg`` or ``.pdf`` file to draw the pulse widths to.
    :param progress: Called now and then with the share of the file read, from 0 to 1.
    :raises ValueError: If the file is not a capture, is damaged or too large, or has no pulses.
    """
    _check_options(channel, bpp, sample_hz)
    part = None if variant is None else part_named(variant)
    if plot is not None:
        prepare_plot(Path(plot))
    parts = [part] if part else [get_variant(name) for name in variant_names()]
    if not part and bpp:
        parts = [each for each in parts if layout_of(each).bpp == bpp]

    with about_file(path):
        capture = open_capture(Path(path), sample_hz)
        capture = capture._replace(progress=progress or capture.progress)
        choice = choose_channel(capture, channel)
        signal, stranger = _read(capture, choice, part, layout_of(part, bpp))

    shown_as, wire = part, signal.wire
    if stranger in (INVERTED, RESTING_HIGH):
        # Unless the part was named, only its header tells its signal from a wiring mistake.
        for each in parts:
            if "inverted" in each.pixel and (part or (wire and layout_of(each).takes_header(wire))):
                shown_as, stranger = each, None
    bpp_shown, is_in_doubt = (bpp, False) if bpp or shown_as else guess_bpp(signal.lengths, wire)
    layout = layout_of(shown_as, bpp_shown)
    notes = _notes(signal, stranger, layout, [capture.names[other] for other in choice.others])
    if is_in_doubt:
        notes.append("Frames this long fit more than one kind of pixel. Add --bpp or --variant.")
    judgements = [
        reject(each, stranger) if stranger else judge(signal, each, layout_of(each, bpp))
        for each in parts
    ]

    name = capture.names[choice.channel]
    if plot is not None:
        title = f"{printable(Path(path).name)}, {channel_text(name)}"
        title += ", turned upside down" * signal.is_turned
        draw(Path(plot), title, signal, judgements)
    return CheckReport(name, signal, layout, judgements, bool(part), notes, stranger)


def _read(
    capture: Capture, choice: Choice, part: Variant | None, layout: Layout
) -> tuple[Signal, Foreign | None]:
    """The signal, decoded the right way up, and what it looks like if not plain LED data."""
    reset_ns = min(SHORTEST_RESET_NS, part.timing.reset_us * 1000) if part else SHORTEST_RESET_NS
    signal = measure(capture, choice.channel, reset_ns, layout)
    stranger = None
    if may_be_inverted(signal):
        turned = measure(capture.upside_down(), choice.channel, reset_ns, layout)
        if is_inverted(signal, turned):
            capture, signal, stranger = capture.upside_down(), turned, INVERTED
            signal.is_turned = True
    stranger = stranger or recognise(signal, choice.pulses, bool(capture.sample_hz))
    if not (stranger and stranger.rule in _NAMED_BUSES) and not has_zeros_and_ones(signal):
        error_ns = signal.resolution.error_ns
        clock = None if signal.too_coarse else by_neighbours(capture, choice.channel, error_ns)
        stranger = clock or by_name(capture.names[choice.channel]) or stranger
    if stranger and stranger is not INVERTED:
        signal.forget_frames()
    signal.threshold_ns = one_threshold_ns(signal, part)
    signal.wire = first_frame_bytes(capture, choice.channel, signal)
    return signal, stranger


def _notes(signal: Signal, stranger: Foreign | None, layout: Layout, also: list[str]) -> list[str]:
    """``also`` names the other channels that have LED data."""
    notes, wire = [], signal.wire
    if also and not signal.too_coarse:
        names = ", ".join(map(printable, also[:_OTHERS_LISTED]))
        more = " and others" if len(also) > _OTHERS_LISTED else ""
        notes.append(f"There is LED data on {names}{more} too. Choose with --channel.")
    if stranger in (None, INVERTED) and may_be_a_clock(signal):
        notes.append(
            "Every bit is a one that is high for half of its time, which is also how a clock "
            "looks. If you did not send full white, check the probe and --channel."
        )
    if wire and signal.too_coarse:
        notes.append("At this resolution zeros and ones look alike, so the colours may be wrong.")
    if signal.is_turned and not stranger:
        notes.append("The line rests high, so T0H and T1H are the widths of its low pulses.")
    if not wire.startswith(layout.header) and layout.takes_header(wire):
        notes.append(
            f"The header is {wire[: len(layout.header)].hex(' ')}, where this library sends "
            f"{layout.header.hex(' ')}. The part takes it, but may draw another current."
        )
    return notes


def _check_options(channel: object, bpp: object, sample_hz: float | None) -> None:
    if isinstance(channel, bool):
        raise ValueError(f"channel must be a name or a number, not {channel}.")
    if bpp is not None and bpp not in BYTES_PER_PIXEL:
        raise ValueError(f"bpp must be 3 (RGB), 4 (RGBW), 5, 6 or 8, not {quoted(bpp)}.")
    if isinstance(sample_hz, (bool, str)) or not (sample_hz or 0) < math.inf:
        raise ValueError(f"sample_hz must be a number such as 24e6, not {quoted(sample_hz)}.")
    if sample_hz is not None and sample_hz < 1000:
        raise ValueError(f"a sample rate of {sample_hz:g} Hz is too low. Did you mean MHz?")
