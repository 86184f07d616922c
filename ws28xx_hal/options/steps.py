"""Chooses the steps that a strip's settings and its part call for, and runs them in order."""

import sys

from ..transports.contract import Request

if False:  # Type checker only; a board compiles this away.
    from typing import Any

    from ..transports.contract import FastMath

_DEFAULTS = {
    "gamma": None,
    "balance": None,
    "auto_white": False,
    "dither": False,
    "white_mix": 0.5,
    "max_ma": None,
}


def _plain(value: "Any") -> "Any":
    """NumPy's numbers and arrays as Python's own."""
    if isinstance(value, (list, tuple)):
        return [_plain(each) for each in value]
    return value.tolist() if hasattr(value, "tolist") else value


def _color_step(request: Request, words: "Any", settings: "Any", fast_math: "FastMath") -> "Any":
    order, frame = request.order, request.frame
    if words or settings["dither"]:
        from ..shaping.deep import DeepColor

        return DeepColor(frame, words, order, settings, fast_math)
    tables = []
    if settings["gamma"] is not None:
        from ..gamma import tables_of

        tables = tables_of(settings["gamma"], order)
    if settings["auto_white"] or settings["balance"] is not None:
        from ..shaping.white import WhiteBalance

        return WhiteBalance(frame, order, tables, settings, fast_math)
    if tables:
        from ..shaping.tables import LookUp

        return LookUp(frame, order, tables, fast_math)
    return None


def _limits(request: Request, words: "Any", max_ma: "Any", fast_math: "FastMath") -> "list[Any]":
    if max_ma is None:
        return []
    limit: "Any"
    if words:
        from ..shaping.deep import WordLimit as limit
    else:
        from ..shaping.current_limit import CurrentLimit as limit
    part, order, frame, shares = request[:4]
    counts = [count for _, count in shares]
    if not isinstance(max_ma, list):
        counts, max_ma = [sum(counts)], [max_ma]
    if len(max_ma) != len(counts):
        raise ValueError(
            "max_ma must have %d entries, one per output: %.40r" % (len(counts), max_ma)
        )
    limits, end = [], 0
    for count, budget in zip(counts, max_ma):
        start, end = end, end + count * len(order)
        if budget is not None:
            share = memoryview(words or frame)[start:end]
            limits.append(limit(part, share, count, budget, fast_math(share, order)))
    return limits


class _Steps:
    def __init__(
        self, request: Request, settings: "Any", changed: "set[str]", old: "Any", math: "FastMath"
    ) -> None:
        """What the change leaves as it is comes from ``old``: tables take a board time to make."""
        self.pixel: "Any" = old and old.pixel
        if request.part.pixel and not old:
            from ..shaping.pixel_format import PixelFormat

            self.pixel = PixelFormat(request, math)
        self.words = words = self.pixel and self.pixel.words
        if sys.implementation.name == "cpython":  # A board takes every brightness as it is.
            self.is_deep = bool(words or settings["dither"])
        keeps_color = old and not changed - {"max_ma", "white_mix"}
        self.color: "Any" = (
            old.color if keeps_color else _color_step(request, words, settings, math)
        )
        keeps_limits = old and "max_ma" not in changed
        self.limits: "list[Any]" = (
            old.limits if keeps_limits else _limits(request, words, settings["max_ma"], math)
        )
        if self.color:
            from ..gamma import copy_colors

            self._copy_colors = copy_colors
        self._frame = request.frame
        if self.pixel:
            self.pixel.configure(settings)

    def __call__(self, pixels: "Any", buffer: bytearray) -> "Any":
        brightness = pixels.brightness
        if self.color:
            self._copy_colors(pixels, buffer, self._frame)
            self.color.apply(brightness)
        for limit in self.limits:
            limit.apply(brightness)
        return self.pixel.apply() if self.pixel else self._frame


def update(strip: "Any", settings: "Any", changes: "dict[str, Any]", fast_math: "Any") -> "Any":
    """As ``shaper.update``, whose ``settings`` already have the ``changes`` in them."""
    request, is_start = strip._ws28xx_request, len(changes) > 1
    # What a subclass sets before Strip.__init__ is its own, as it would be on neopixel.
    own = set(settings.pop("own", ())) | set(() if request else changes)
    if is_start:
        # Unless the subclass also passes it on.
        own = {name for name in own if repr(changes[name]) in ("None", repr(_DEFAULTS[name]))}
        settings.update({name: strip._ws28xx_settings[name] for name in own})
    if own:
        settings["own"] = own
    if not is_start and own & set(changes):
        strip._ws28xx_settings = settings
        return None
    active = {name: _plain((_DEFAULTS if name in own else settings)[name]) for name in _DEFAULTS}
    old = strip._ws28xx_shape if isinstance(strip._ws28xx_shape, _Steps) and not is_start else None
    steps = _Steps(Request(*request), active, set(changes), old, fast_math or (lambda *_: None))
    strip._ws28xx_settings, strip._ws28xx_shape = settings, steps
    return steps.pixel.sent if steps.pixel else request
