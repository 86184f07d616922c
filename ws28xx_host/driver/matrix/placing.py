"""Puts a picture's bytes on a strip with slices, so that no pixel passes through Python."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ..pixels.buffer import FastPixelBuf


def _runs(numbers: Iterable[int]) -> list[range]:
    """Distinct numbers, in their order, as runs of even steps."""
    runs: list[range] = []
    for number in numbers:
        if runs and (len(runs[-1]) == 1 or runs[-1].stop == number):
            step = number - runs[-1][-1]
            runs[-1] = range(runs[-1].start, number + step, step)
        else:
            runs.append(range(number, number + 1))
    return runs


def placer(strip: Any, cells: Sequence[int]) -> Callable[[Any], None]:
    """A function that sets the pixels of these cells from R, G, B bytes."""
    pairs = sorted((index, place) for place, index in enumerate(cells) if index >= 0)
    stretches = _runs(index for index, _ in pairs)
    runs = _runs(place * 3 for _, place in pairs)
    slices = [slice(run.start, run.stop if run.stop >= 0 else None, run.step) for run in runs]
    runs_of = operator.itemgetter(slice(0), *slices)  # With two or more it always gives a tuple.
    # W stays dark, because the exact greys of a photograph would stand out on the white LED.
    bpp = 4 if getattr(strip, "bpp", 3) == 4 else 3

    def place(picture: Any) -> None:
        rgb, flat = bytes(picture), bytearray(len(pairs) * bpp)
        for channel in range(3):
            flat[channel::bpp] = b"".join(runs_of(rgb[channel:]))
        for stretch in stretches:
            colors: Any = flat[: len(stretch) * bpp]
            del flat[: len(colors)]
            if not isinstance(strip, FastPixelBuf):  # Other libraries' pixels take no flat bytes.
                colors = list(zip(*[colors[at::bpp] for at in range(bpp)]))
            strip[stretch.start : stretch.stop : stretch.step] = colors

    return place
