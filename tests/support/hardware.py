"""Stand-ins for the last hardware calls: an SPI bus and an RP2040's state machine."""

import sys
from collections import deque
from dataclasses import replace
from itertools import groupby
from types import SimpleNamespace

import pytest

from ws28xx_hal import circuitpython
from ws28xx_hal.circuitpython import pio
from ws28xx_hal.platforms import platform


def runs(levels, tick_ns):
    return [(level, len(list(run)) * tick_ns) for level, run in groupby(levels)]


def spi_pulses(data, clock_hz):
    return runs((byte >> bit & 1 for byte in data for bit in range(7, -1, -1)), 1e9 / clock_hz)


class Bus:
    """Gives the fastest of its clocks that is not above the request; with none, any clock."""

    def __init__(self, clocks=None):
        self.clocks = clocks
        self.locked = False
        self.writes = []

    @classmethod
    def dividing(cls, source_hz):
        return cls([source_hz / divider for divider in range(2, 1000, 2)])

    def try_lock(self):
        was, self.locked = self.locked, True
        return not was

    def unlock(self):
        self.locked = False

    def configure(self, *, baudrate=100000, polarity=0, phase=0, bits=8):
        assert self.locked and (polarity, phase, bits) == (0, 0, 8)
        clocks = self.clocks or [baudrate]
        self.clock_hz = max((hz for hz in clocks if hz <= baudrate), default=min(clocks))
        self.frequency = int(self.clock_hz)

    def write(self, data):
        assert self.locked
        self.writes.append(bytes(data))

    def pulses(self):
        return spi_pulses(b"".join(self.writes), self.clock_hz)


class StateMachine:
    """Runs the program in rp2040-pio-emulator. DMA reads the caller's buffer as late as it can."""

    def __init__(
        self,
        program,
        frequency,
        *,
        first_sideset_pin,
        out_shift_right=True,
        auto_pull=False,
        initial_sideset_pin_state=0,
    ):
        self.pioemu = pytest.importorskip("pioemu", reason="the PIO emulator needs Python 3.10")
        assert len(program) <= 32
        self.program, self.frequency, self.shift_right = list(program), frequency, out_shift_right
        self.auto_pull, self.first_level = auto_pull, initial_sideset_pin_state
        self.words, self.in_flight, self.released, self.looping = [], None, False, False

    def background_write(self, words=None, *, loop=None, swap):
        """A loop is played once: its repeats would add nothing to the recording."""
        while self.looping and self.pending:  # rp2pio waits for that itself.
            pass
        assert self.in_flight is None and (words or loop).itemsize == 4
        self.in_flight, self.looping = (words or loop, swap), bool(loop)

    @property
    def pending(self):
        return int(self.in_flight is not None and self.writing)

    @property
    def writing(self):
        if self.in_flight is None:
            return not self.words  # As rp2pio does before the first write.
        (words, swap), self.in_flight = self.in_flight, None
        raw = words.tobytes()
        order = "big" if swap else "little"
        self.words += [int.from_bytes(raw[at : at + 4], order) for at in range(0, len(raw), 4)]
        return True

    def clear_txstall(self):
        self.txstall = self.in_flight is None

    def deinit(self):
        assert self.in_flight is None
        self.released = True

    def pulses(self):
        """Run until the machine waits for a frame that does not come."""
        start = replace(self.pioemu.State(), transmit_fifo=deque(self.words))
        steps = self.pioemu.emulate(
            self.program,
            initial_state=start,
            stop_when=lambda _, state: (
                state.program_counter == 0
                and not state.transmit_fifo
                and state.output_shift_register.counter == 32
            ),
            auto_pull=self.auto_pull,
            shift_osr_right=self.shift_right,
            side_set_count=1,
        )
        levels = (
            after.pin_values & 1
            for before, after in steps
            for _ in range(after.clock - before.clock)
        )
        return runs(levels, 1e9 / self.frequency)


def add_pio(monkeypatch, system_hz):
    """Make this an RP2 board, with CircuitPython's routes. Returns its list of state machines."""
    machines = []

    def make(program, frequency, **options):
        assert system_hz % frequency == 0, "a fractional divider jitters"
        machines.append(StateMachine(program, frequency, **options))
        return machines[-1]

    def make_or_hold(program, frequency, **options):
        return make(program, frequency, **options) if options else SimpleNamespace(deinit=list)

    make_or_hold.background_write = StateMachine.background_write
    cpu = SimpleNamespace(frequency=system_hz)
    monkeypatch.setattr(platform, "open_wire", circuitpython.open_wire)
    monkeypatch.setitem(sys.modules, "rp2pio", SimpleNamespace(StateMachine=make_or_hold))
    monkeypatch.setitem(sys.modules, "microcontroller", SimpleNamespace(cpu=cpu))
    monkeypatch.setattr(pio, "running", [])
    monkeypatch.setattr(pio, "borrowers", [])
    return machines
