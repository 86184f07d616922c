"""What CircuitPython and MicroPython both do about a state machine that is kept waiting."""

from ..timing import longest_bit_ns

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..registry.variant import Variant
    from . import Signal

_PSRAM_START, _PSRAM_END = 0x10000000, 0x20000000  # Where an RP2350 reads its outside chips.


def stalled_error(pin: object) -> RuntimeError:
    """The error for a state machine that does not take its frame."""
    return RuntimeError(
        "The frame on %s does not go out. Other code has stopped the strip's PIO state machine or "
        "DMA channel. Give that code another, or start it before you make the strip" % pin
    )


def most_polls(part: "Variant", size: int) -> int:
    """How often to ask whether a frame of ``size`` bytes has gone, before giving up.

    Asking takes a board over a microsecond, so this lasts at least four frames and 20 ms. Unlike a
    deadline, it is not used up while an interrupt runs or the board sleeps.
    """
    frame_us = size * 8 * longest_bit_ns(part.timing) / 1000 + part.timing.reset_us
    return int(min(4 * frame_us + 20000, 1e9))


def signal_from(address: int, signal: "Signal", is_exact: bool) -> "Signal":
    """What is sure of the signal if DMA reads the frame at this address.

    Where a board has PSRAM, a write to flash keeps DMA from reading it. The state machine then
    waits with its line at rest, so only the high pulses are certain.
    """
    route, pulses, reset_us = signal
    if not pulses or not _PSRAM_START <= address < _PSRAM_END:
        return signal
    route += " (from PSRAM, which a write to flash may pause)"
    if is_exact:
        from ..arguments.warning import warn

        warn("exact_timing is not certain through " + route)
    return route, (pulses[0], None, pulses[2], None), reset_us
