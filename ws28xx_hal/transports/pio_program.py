"""Derives the PIO program for a part. Pure arithmetic.

A frame in the FIFO is the number of its bits less one, the bits, and the length of the reset. The
state machine times the reset, so frames can queue. A program has eight instructions wherever it
can, so that the four machines of a PIO block, which share 32, can each drive another part.
"""

from ..timing import ROUNDING_NS, best_at_clock, in_ns, margin_ns, why_not

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..registry.variant import Timing, Variant
    from . import Signal

# Encodings from the RP2040 datasheet, section 3.4. A target or a bit count is added to its opcode.
_JMP = 0x0000
_JMP_IF_X_ZERO = 0x0020
_JMP_Y_DOWN = 0x0080
_OUT_X = 0x6020
_OUT_Y = 0x6040
_NOP = 0xA042
MOST_CYCLES = 16  # One side-set bit leaves four for the delay.
_FAIR_SHARE = 8
_MOST_INSTRUCTIONS = 32
_TICK_NS = (24, 160)
# With a finer tick, a one's high does not fit into two instructions.
_SHORT_PROGRAM_NS = 36
_LONGEST_COUNT = 0xFFFF
# Deriving takes a Pico some time, so wires of one timing share the result.
_derived: "dict[tuple[Timing, int], tuple[int, Sequence[int]]]" = {}


def assemble(
    ticks: "Sequence[int]",
    head_bits: int = 32,
    tail_bits: int = 32,
    reset_step: int = MOST_CYCLES,
    invert: bool = False,
) -> "list[int]":
    """The instructions for these pulses.

    A frame's head has ``head_bits`` and counts its bits. Its tail has ``tail_bits`` and counts its
    reset, in steps of ``reset_step`` cycles.
    """
    t0h, t0l, t1h, t1l = ticks
    program: "list[int]" = []

    def emit(opcode: int, level: int, cycles: int) -> int:
        """Hold the line at ``level`` for ``cycles``, ending in ``opcode``. Return its address."""
        while cycles > MOST_CYCLES:
            emit(_NOP, level, MOST_CYCLES)
            cycles -= MOST_CYCLES
        if cycles:
            side_set = 1 - level if invert else level
            program.append(opcode | side_set << 12 | (cycles - 1) << 8)
        return len(program) - 1

    shared_low = min(t0l, t1l)
    opening_low = min(shared_low - 1, MOST_CYCLES)
    emit(_OUT_Y | head_bits % 32, 0, 1)
    next_bit = emit(_OUT_X | 1, 0, opening_low)
    to_zero = emit(_JMP_IF_X_ZERO, 1, t0h)
    to_end = emit(_JMP if t1l == shared_low else _NOP, 1, t1h - t0h)
    if t1l > shared_low:
        to_end = emit(_JMP, 0, t1l - shared_low)
    program[to_zero] |= len(program)
    emit(_NOP, 0, t0l - shared_low)
    program[to_end] |= len(program)
    emit(_JMP_Y_DOWN | next_bit, 0, shared_low - opening_low)
    emit(_OUT_Y | tail_bits % 32, 0, 1)
    emit(_JMP_Y_DOWN | len(program), 0, reset_step)
    return program


def _dividers(system_hz: int) -> "list[int]":
    """The clock dividers to try, with those too fine for a short program last.

    Each is a whole number, because a fraction would make the pulses uneven.
    """
    ticks_ns = [(each, each * 1e9 / system_hz) for each in range(1, 64) if system_hz % each == 0]
    usual = [each for each, ns in ticks_ns if _SHORT_PROGRAM_NS <= ns <= _TICK_NS[1]]
    return usual + [each for each, ns in ticks_ns if _TICK_NS[0] <= ns < _SHORT_PROGRAM_NS]


def derive(part: "Variant", system_hz: int) -> "tuple[int, Sequence[int]]":
    """The state machine's clock and the pulses in its ticks.

    Of the waveforms that fit, it prefers one with a short program. Next it prefers one whose zeros
    and ones last equally long, and then the one with the best margin.
    """
    timing = part.timing
    options: "list[tuple[tuple[bool, bool, bool, int], int, Sequence[int]]]" = []
    ideal_dividers: "list[int]" = []
    for divider in _dividers(system_hz):
        clock_hz = system_hz // divider
        is_too_fine = 1e9 / clock_hz < _SHORT_PROGRAM_NS
        # A multiple of an ideal divider gives no waveform that the ideal one could not.
        if any(is_too_fine or divider % each == 0 for each in ideal_dividers):
            continue
        t0h, t0l, t1h, t1l = ticks = best_at_clock(timing, clock_hz)
        if min(t0l, t1l) < 2 or t1h <= t0h:  # The program has no way to make such pulses.
            continue
        length = len(assemble(ticks))
        if length > _MOST_INSTRUCTIONS:
            continue
        margin = margin_ns(timing, in_ns(ticks, clock_hz))
        fits = margin >= -ROUNDING_NS
        is_short = fits and length <= _FAIR_SHARE
        is_steady = fits and t0h + t0l == t1h + t1l
        options.append(((fits, is_short, is_steady, round(margin)), divider, ticks))
        if is_short and is_steady:
            ideal_dividers.append(divider)
    reason = "no program is short enough"
    if options:
        (fits, _, _, _), divider, best_ticks = max(options)
        if fits:
            return system_hz // divider, best_ticks
        reason = why_not(timing, best_ticks, system_hz // divider)
    raise ValueError(
        "PIO cannot give the timing of %s: %s. Check its timing windows" % (part.name, reason)
    )


def plan(
    part: "Variant", system_hz: int, size: int, invert: bool
) -> "tuple[Signal, int, tuple[int, ...], bytes, bytes]":
    """For frames of ``size`` bytes: the signal, the clock, the program, the head and the tail."""
    key = part.timing, system_hz
    if key not in _derived:
        _derived[key] = derive(part, system_hz)
    clock_hz, ticks = _derived[key]
    reset_us = part.timing.reset_us
    route = "PIO at %.4g MHz%s" % (clock_hz / 1e6, ", inverted" if invert else "")
    # The counts fill out the first and the last word, and the tail gets at least two bytes.
    head = 3 if size % 4 == 3 else 4
    tail = 4 - (head + size) % 4
    reset_cycles = int(reset_us * (clock_hz / 1e6))
    step = max(MOST_CYCLES, reset_cycles // _LONGEST_COUNT + 1)
    return (
        (route, in_ns(ticks, clock_hz), reset_us),
        clock_hz,
        tuple(assemble(ticks, 8 * head, 8 * tail, step, invert)),
        (size * 8 - 1).to_bytes(head, "big"),
        (reset_cycles // step).to_bytes(tail, "big"),
    )
