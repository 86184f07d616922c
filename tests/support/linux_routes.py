"""Every kind of output that a computer has, with the frames that reach each of its wires."""

import contextlib
import importlib
import time
from types import SimpleNamespace

import pytest
from controllers import Controller, decoded
from hardware import Bus
from linux_boards import linux_board, needs_pi_5_back_end
from linux_bridges import usb_bridge
from linux_drivers import SharedList
from recorder import Recorder

ROUTES = [
    *("object", "list", "bus", "network", "u2if pin", "ftdi spi", "pi4 pin", "pi4 spi", "pi4 pins"),
    *[pytest.param(name, marks=needs_pi_5_back_end) for name in ("pi5 pin", "pi5 pins")],
]


class SlowWire(Recorder):
    """Reads its frame a pixel at a time, and lets other threads and signals in between."""

    def send(self, frame):
        assert not self.released
        sent = b""
        try:
            for at in range(0, len(frame), 3):
                time.sleep(0)
                sent += bytes(frame[at : at + 3])
        finally:
            self.frames.append(sent)


def from_spi(transfer):
    """Four SPI bits per bit, of which the second is the bit."""
    bits = "".join(f"{byte >> 6 & 1}{byte >> 2 & 1}" for byte in transfer.strip(b"\0"))
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def _outputs(name, folder, logs, faults, stack):
    """Returns what makes an output, and what turns one wire's log into its frames."""
    kind, _, way = name.partition(" ")
    if kind == "object":
        return (lambda: SlowWire(frames=logs[0])), list
    if kind == "list":
        return (lambda: [SlowWire(frames=log) for log in logs]), list
    if kind == "bus":
        bus = Bus([3_230_000])
        bus.writes = logs[0]
        return (lambda: bus), lambda log: list(map(from_spi, log))
    if kind == "network":
        controller = stack.enter_context(contextlib.closing(Controller()))
        return (lambda: controller.url), lambda log: _with_arrivals(controller, log)
    chip = {"ftdi": "FT232H", "u2if": "RP2040_U2IF"}.get(kind)
    device = stack.enter_context(usb_bridge(chip) if chip else linux_board(kind, folder))
    device.faults, board = faults, importlib.import_module("board")
    if kind == "ftdi":
        device.transfers = logs[0]
        return board.SPI, lambda log: [from_spi(transfer) for _, _, transfer in log]
    if way == "spi":
        device.spi.transfers = logs[0]
        return board.SPI, lambda log: list(map(from_spi, log))
    pins = [board.GP2] if chip else [board.D18, board.D13]
    device.on_pin.update(zip([pin.id for pin in pins], logs))
    return (lambda: pins if way == "pins" else pins[0]), list


def _with_arrivals(controller, log):
    with contextlib.suppress(BlockingIOError):
        while True:
            log.append(decoded(controller.packet(0)).data)
    return list(filter(None, log))


@contextlib.contextmanager
def route(name, folder):
    """``output()`` is for a new strip. ``wires()`` has the frames since then, from any process."""
    logs = [SharedList() for _ in range(2 if name in ("list", "pi4 pins", "pi5 pins") else 1)]
    faults = SharedList()
    with contextlib.ExitStack() as stack:
        make, read = _outputs(name, folder, logs, faults, stack)

        def output():
            for log in logs:
                read(log)
                log.clear()
            return make()

        yield SimpleNamespace(output=output, wires=lambda: list(map(read, logs)), faults=faults)
