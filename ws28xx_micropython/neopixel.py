"""What ``import neopixel`` gives after ``replace_neopixel()``: MicroPython's own ``NeoPixel``.

Programs change the stock class's attributes at any time, and their subclasses use names such as
``brightness`` and ``show`` for their own ends. So a ``NeoPixel`` does not send by itself. It keeps
a plain ``Strip`` that no subclass can disturb, and makes that anew when an attribute has changed.
"""

from collections import namedtuple

from ws28xx_hal.registry.lookup import get_variant
from ws28xx_hal.registry.variant import Timing, Variant
from ws28xx_hal.strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

try:
    from . import viper_neopixel as fast
except (SyntaxError, MemoryError):  # The port has no native emitter, or no room for its code.
    fast = None  # type: ignore[assignment]

_GRBW = 1, 0, 2, 3
_FAST, _SLOW = (400, 850, 800, 450), (800, 1700, 1600, 900)
_SLACK_NS = 50  # A state machine's tick is 40 ns or so.
_set_item, _get_item = Strip.__setitem__, Strip.__getitem__
_MadeFor = namedtuple("_MadeFor", ("output", "pin", "timing", "order", "bpp", "size", "is_first"))
_NOTHING = _MadeFor(None, object(), None, None, 0, 0, False)
# Some programs make a NeoPixel for every frame, and making a strip takes longer than a frame does.
# So the latest one on each pin is kept with its arguments, and an equal one takes over its strip.
_latest: "dict[object, tuple[object, NeoPixel]]" = {}


def _copy(values: "Any") -> "Any":
    """A list may be changed in place, which only a copy can show."""
    return values if type(values) is tuple else values[:]


def _not_passed_on(own: "dict[str, Any]", given: "dict[str, Any]") -> "dict[str, Any]":
    """Of the names that a subclass stored before ``__init__``, those that stay its own."""
    kept = {name: value for name, value in own.items() if name not in given}
    if "max_ma" in kept and kept["max_ma"] is None:  # As in Strip, it acts once it is set.
        del kept["max_ma"]
    return kept


def _timed(part: Variant, pulses: "Any") -> Variant:
    """The part, with its windows around these pulses."""
    if not isinstance(pulses, (tuple, list)) or len(pulses) != 4:
        raise ValueError("timing must be four lengths in ns, not %.40r" % (pulses,))
    t0h, t0l, t1h, t1l = [(max(0, ns - _SLACK_NS), ns + _SLACK_NS) for ns in pulses]
    timing = Timing(t0h, t1h, t0l, t1l, (None, None), part.timing.reset_us, part.timing.latch_us)
    fields: "Any" = dict(part.__dict__, timing=timing)
    return Variant(**fields)


def _pixel_order(places: "Any", bpp: int) -> "tuple[int, ...]":
    """From ``ORDER``, which has each channel's place, to each place's channel."""
    places = tuple(places)
    if sorted(places[:bpp]) != list(range(bpp)):
        raise ValueError("ORDER must be like (1, 0, 2, 3), not %.40r" % (places,))
    return tuple([places.index(place) for place in range(bpp)])


def _added(name: str, can_act: bool = True) -> "Any":
    """An attribute that the stock class lacks. It is the strip's, or else the program's own."""

    def read(self: "NeoPixel") -> object:
        if name in self._ws28xx_own:
            return self._ws28xx_own[name]
        if self._ws28xx_strip is None:
            raise AttributeError(name)
        return getattr(self._ws28xx_current(), name)

    def write(self: "NeoPixel", value: object) -> None:
        if can_act and self._ws28xx_strip is not None and self._ws28xx_lets_act(name):
            setattr(self._ws28xx_follow(), name, value)
            self._ws28xx_changed = dict(self._ws28xx_changed, **{name: value})
        else:
            self._ws28xx_own = dict(self._ws28xx_own, **{name: value})

    return property(read, write)


class NeoPixel(Strip):
    """It is a ``Strip`` in name and in what it offers, but it passes all work on to its own."""

    ORDER: "Any" = _GRBW
    n = 0  # A subclass may set it, which Strip's property would not allow.
    pin: "Any"
    _ws28xx_defaults: "dict[str, Any]"
    _ws28xx_strip: "Any" = None
    # The options that were passed to this object, and those that have been set since.
    _ws28xx_given: "dict[str, Any]" = {}
    _ws28xx_changed: "dict[str, Any]" = {}
    # What the strip was made for.
    _ws28xx_made_for = _NOTHING
    # The ORDER that the strip has, and the buf that it is known to be able to draw into.
    _ws28xx_order = _ws28xx_buf = None

    def __init__(
        self, pin: "Any", n: int, bpp: "int | None" = None, timing: "Any" = 1, **options: "Any"
    ) -> None:
        if options or self._ws28xx_strip is not None:
            self._ws28xx_given, self._ws28xx_changed, self._ws28xx_strip = options, {}, None
        if self._ws28xx_own:
            self._ws28xx_own = _not_passed_on(self._ws28xx_own, options)
        self.pin, self.n = pin, n
        self.timing = (_FAST if timing else _SLOW) if isinstance(timing, int) else timing
        call = n, bpp, self.timing, self.ORDER, self._ws28xx_defaults
        is_repeatable = not options and hasattr(pin, "init") and type(self.ORDER) is tuple
        latest = _latest.get(pin) if is_repeatable else None
        if latest and latest[0] == call and latest[1]._ws28xx_can_hand_over():
            strip = self._ws28xx_take_over(latest[1])
        else:
            strip = self._ws28xx_open(n, bpp)
        self.bpp = strip.bpp
        self.buf = self._ws28xx_buf = strip._ws28xx_colors
        if is_repeatable:
            _latest[pin] = call, self

    def _ws28xx_can_hand_over(self) -> bool:
        """Whether its strip is still just as it was made."""
        strip = self._ws28xx_strip
        is_unchanged = self._ws28xx_made_for.is_first and not self._ws28xx_changed
        return bool(is_unchanged and strip._ws28xx_is_open and not strip._ws28xx_is_busy)

    def _ws28xx_take_over(self, earlier: "NeoPixel") -> "Any":
        """Take the strip of an equal object. That one makes itself another if it is used again."""
        self._ws28xx_strip = strip = earlier._ws28xx_strip
        self._ws28xx_made_for = made_for = earlier._ws28xx_made_for
        earlier._ws28xx_made_for, earlier._ws28xx_buf = _NOTHING, None
        self._ws28xx_order = made_for.order
        if self.ORDER is not made_for.order:
            self.ORDER = made_for.order
        strip._ws28xx_colors = bytearray(made_for.size)
        if strip._ws28xx_wire.blocks:  # The stock class does this too. PIO does it for each frame.
            self.pin.init(self.pin.OUT)
        return strip

    def _ws28xx_open(self, n: int, bpp: "int | None") -> "Any":
        """Make the strip for the present attributes."""
        is_first, before = self._ws28xx_strip is None, self._ws28xx_made_for
        options: "dict[str, Any]" = {"auto_write": False}
        for more in self._ws28xx_defaults, self._ws28xx_given, self._ws28xx_changed:
            options.update(more)
        options["bpp"] = bpp = bpp or options.get("bpp")
        order = options.get("pixel_order")
        if self.ORDER is not _GRBW or not is_first:
            options["pixel_order"] = _pixel_order(self.ORDER, bpp or 3)
        elif order and bpp == 4 and len(order) == 3:
            options["pixel_order"] = order + ("W" if isinstance(order, str) else (3,))
        if self.timing != _FAST:
            options["variant"] = _timed(get_variant(options.get("variant", "WS2812B")), self.timing)
        # For a list of pins or an object with send(), the attribute pin is None.
        output = before.output if not is_first and self.pin is before.pin else self.pin
        self._ws28xx_strip = strip = Strip(output, n, **options)

        if self.ORDER is _GRBW and strip.byteorder not in ("GRB", "GRBW"):
            self.ORDER = tuple([(strip.byteorder + "W").index(name) for name in "RGBW"])
        self.pin = strip.pin
        order, timing, size = _copy(self.ORDER), _copy(self.timing), len(strip._ws28xx_colors)
        self._ws28xx_made_for = _MadeFor(
            output, strip.pin, timing, order, strip.bpp, size, is_first
        )
        self._ws28xx_order = order
        return strip

    def _ws28xx_follow(self) -> "Any":
        """The strip, in step with all that the stock class reads at each ``write()``."""
        strip, buf, made_for = self._ws28xx_strip, self.buf, self._ws28xx_made_for
        if (
            self.pin is not made_for.pin
            or self.timing != made_for.timing
            or made_for.order != self.ORDER
            or self.bpp != made_for.bpp
            or len(buf) != made_for.size
        ):
            if self.bpp not in (3, 4) or not buf or len(buf) % self.bpp:
                raise ValueError(
                    "buf must have bpp bytes for each pixel, and bpp must be 3 or 4. They are %d "
                    "and %.40r" % (len(buf), self.bpp)
                )
            if made_for is not _NOTHING and not strip._ws28xx_is_open:
                raise ValueError("Strip used after deinit()")
            strip = self._ws28xx_open(len(buf) // self.bpp, self.bpp)
            self._ws28xx_buf = None
        if buf is not strip._ws28xx_colors:
            strip._ws28xx_colors, self._ws28xx_buf = buf, None
        return strip

    def _ws28xx_current(self) -> "Any":
        """The strip as it is, unless a later object has taken it over."""
        return self._ws28xx_follow() if self._ws28xx_made_for is _NOTHING else self._ws28xx_strip

    def _ws28xx_drawable(self) -> "Any":
        """The same, where the strip is about to write into ``buf``."""
        strip, buf = self._ws28xx_follow(), self.buf
        buf[0] = buf[0]  # Machine code would write even into bytes. This refuses them.
        self._ws28xx_buf = buf
        return strip

    def _ws28xx_lets_act(self, name: str) -> bool:
        """Whether setting this name changes the strip.

        In a subclass it is the subclass's own attribute, as on the stock class, unless it was also
        passed on. ``max_ma`` acts even there, because ignoring a limit could do harm.
        """
        if name in self._ws28xx_own:
            return False
        return type(self) is NeoPixel or name in self._ws28xx_given or name == "max_ma"

    def __len__(self) -> int:
        return self.n

    def _ws28xx_set_item(self, index: "int | slice", color: object) -> None:
        _set_item(self._ws28xx_drawable(), index, color)

    def __getitem__(self, index: "int | slice") -> "Any":
        if self.buf is self._ws28xx_buf and self.ORDER is self._ws28xx_order:
            return _get_item(self._ws28xx_strip, index)
        return _get_item(self._ws28xx_follow(), index)

    __setitem__ = fast.set_item if fast else _ws28xx_set_item
    _ws28xx_accessors = __setitem__, __getitem__

    def fill(self, color: object) -> None:
        """Set every pixel to one colour."""
        self._ws28xx_drawable().fill(color)

    def write(self) -> None:
        """Send the frame."""
        self._ws28xx_follow().show()

    show = write

    def flush(self) -> None:
        """Wait until the last frame has left."""
        self._ws28xx_current().flush()

    def timing_report(self) -> "Any":
        """Compare what is sent with each of the part's timing windows."""
        return self._ws28xx_follow().timing_report()

    def deinit(self) -> None:
        """Blank the LEDs and release the pin."""
        self._ws28xx_drawable().deinit()

    brightness = _added("brightness")
    auto_write = _added("auto_write")
    max_ma = _added("max_ma")
    gamma = _added("gamma")
    balance = _added("balance")
    auto_white = _added("auto_white")
    dither = _added("dither")
    white_mix = _added("white_mix")
    byteorder = _added("byteorder", can_act=False)
    current_ma = _added("current_ma", can_act=False)
    variant = _added("variant", can_act=False)
