"""Runs the steps of a check in order."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from pathlib import Path

from ....parts import get_variant, variant_names
from ....variant import Variant
from ...files.quoting import about_file, printable, quoted
from ..default_part import part_named
from .buses import by_name, by_neighbours
from .channels import Choice, choose_channel
from .decode import first_frame_bytes, guess_bpp, hex_colors, one_threshold_ns
from .foreign import INVERTED, Foreign
from .formats import open_capture
from .frames import SHORTEST_RESET_NS
from .judge import judge, reject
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
    :param bpp: 3 for RGB or 4 for RGBW. By default the part or the data decides.
    :param sample_hz: The analyser's sample rate, in place of what the file states or suggests.
    :param plot: A ``.png``, ``.svg`` or ``.pdf`` file to draw the pulse widths to.
    :param progress: Called now and then with the share of the file read, from 0 to 1.
    :raises ValueError: If the file is not a capture, is damaged or too large, or has no pulses.
    """
    _check_options(channel, bpp, sample_hz)
    part = None if variant is None else part_named(variant)
    if plot is not None:
        prepare_plot(Path(plot))
    progress = progress or _no_progress
    known_bpp = bpp or (len(part.order) if part else None)
    pixel_bits = 8 * (known_bpp or 3)
    reset_ns = min(SHORTEST_RESET_NS, part.timing.reset_us * 1000) if part else SHORTEST_RESET_NS

    with about_file(path):
        capture = open_capture(Path(path), sample_hz)
        choice = choose_channel(capture, channel, progress)
        signal = measure(capture, choice.channel, reset_ns, pixel_bits, progress)
        stranger = None
        if may_be_inverted(signal):
            turned_capture = capture.upside_down()
            turned = measure(turned_capture, choice.channel, reset_ns, pixel_bits, progress)
            if is_inverted(signal, turned):
                capture, signal, stranger = turned_capture, turned, INVERTED
        stranger = stranger or recognise(signal, choice.pulses, bool(capture.sample_hz))
        if not (stranger and stranger.rule in _NAMED_BUSES) and not has_zeros_and_ones(signal):
            stranger = _by_surroundings(capture, choice.channel, signal) or stranger
        if stranger and stranger is not INVERTED:
            signal.forget_frames()
        threshold_ns = one_threshold_ns(signal, part)
        wire = first_frame_bytes(capture, choice.channel, signal, threshold_ns)

    notes = [] if signal.too_coarse else _channel_notes(capture, choice)
    if stranger in (None, INVERTED) and may_be_a_clock(signal):
        notes.append(
            "Every bit is a one that is high for half of its time, which is also how a clock "
            "looks. If you did not send full white, check the probe and --channel."
        )
    found_bpp, ambiguous = (known_bpp, False) if known_bpp else guess_bpp(signal.lengths, wire)
    if ambiguous:
        notes.append("Frames this long can be RGB or RGBW. Say which with --bpp or --variant.")
    if wire and signal.too_coarse:
        notes.append("At this resolution zeros and ones look alike, so the colours may be wrong.")
    order = _order(part, found_bpp)
    parts = [part] if part else [get_variant(name) for name in variant_names()]
    if not part and bpp:
        parts = [each for each in parts if len(each.order) == bpp]
    judgements = [
        reject(each, stranger)
        if stranger
        else judge(signal, each, bpp or len(each.order), threshold_ns)
        for each in parts
    ]

    name = capture.names[choice.channel]
    if plot is not None:
        title = f"{printable(Path(path).name)}, {channel_text(name)}"
        title += ", turned over" * (stranger is INVERTED)
        draw(Path(plot), title, signal, threshold_ns, judgements)
    colors = hex_colors(wire, order)
    return CheckReport(
        name, signal, threshold_ns, order, colors, judgements, bool(part), notes, stranger
    )


def _check_options(channel: object, bpp: object, sample_hz: float | None) -> None:
    if isinstance(channel, bool):
        raise ValueError(f"channel must be a name or a number, not {channel}.")
    if bpp not in (None, 3, 4):
        raise ValueError(f"bpp must be 3 for RGB or 4 for RGBW, not {quoted(bpp)}.")
    if isinstance(sample_hz, (bool, str)):
        raise ValueError(f"sample_hz must be a number such as 24e6, not {quoted(sample_hz)}.")
    if sample_hz is not None and not 1000 <= sample_hz < math.inf:
        raise ValueError(f"a sample rate of {sample_hz:g} Hz is too low. Did you mean MHz?")


def _by_surroundings(capture: Capture, channel: int, signal: Signal) -> Foreign | None:
    error_ns = signal.resolution.error_ns
    clock = None if signal.too_coarse else by_neighbours(capture, channel, error_ns)
    return clock or by_name(capture.names[channel])


def _no_progress(share_read: float) -> None:
    pass


def _order(part: Variant | None, bpp: int) -> str:
    order = part.order if part else "GRB"
    return order if len(order) == bpp else (order.replace("W", "") + "W")[:bpp]


def _channel_notes(capture: Capture, choice: Choice) -> list[str]:
    if not choice.others:
        return []
    names = ", ".join(printable(capture.names[other]) for other in choice.others[:_OTHERS_LISTED])
    more = " and others" if len(choice.others) > _OTHERS_LISTED else ""
    return [f"There is LED data on {names}{more} too. Choose with --channel."]
