"""The one waveform that ``neopixel_write`` sends, on each platform."""

from ..timing import fits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..registry.variant import Variant
    from . import Request, Signal

# Nominal pulses in ns, from each back end's source; by sys.platform on a board.
NATIVE_PULSES = {
    "RP2040": (312, 938, 703, 547),
    "RP2350": (312, 938, 703, 547),
    "Espressif": (316, 948, 700, 564),
    "nRF52840": (312, 938, 750, 500),
    "nRF52833": (312, 938, 750, 500),
    "Raspberry Pi 4 and older": (407, 815, 815, 407),
    "Raspberry Pi 5": (375, 875, 875, 375),
}


def native_fits(part: "Variant", platform: str) -> bool:
    """Whether this platform's waveform is known, and is inside all of the part's windows."""
    return platform in NATIVE_PULSES and fits(part.timing, NATIVE_PULSES[platform])


def native_signal(platform: str, reset_us: float, waited_for: bool) -> "Signal":
    """The reset is known where the platform is, or where the transport waits for it itself."""
    pulses = NATIVE_PULSES.get(platform)
    route = "neopixel_write on %s, nominal" % (platform or "this board")
    return route, pulses, reset_us if pulses or waited_for else None


def no_route(pin: object, request: "Request", pins: str) -> ValueError:
    """The error for a pin whose waveform will not do. ``pins`` names those that would."""
    if request.exact:
        return ValueError(
            "No method on pin %s is known to be inside the timing of %s. Use %s, or leave out "
            "exact_timing" % (pin, request.part.name, pins)
        )
    return ValueError(
        "By its datasheet, %s cannot read the fixed 800 kHz waveform that pin %s gives. Use %s. "
        'To try that all the same, pass variant="WS2812B", pixel_order="%s"'
        % (request.part.name, pin, pins, request.order)
    )


def cannot_invert(output: object, part: "Variant") -> ValueError:
    """The error for an output that cannot send its signal upside down."""
    message = (
        "%s needs a line that rests high, which output %.80r cannot give. Use any pin of an RP2040 "
        "or RP2350, or GPIO 12, 13, 18 or 19 of a Raspberry Pi 4 or older"
    )
    if part.pixel.get("inverted"):
        shifter = ". Any output will do behind an inverting level shifter, with invert=True"
        return ValueError(message % (part.name, output) + shifter)
    return ValueError(message % ("invert=True", output) + ", or leave out invert")
