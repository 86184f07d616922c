"""A pin of a Raspberry Pi 4 or older, which rpi_ws281x drives through DMA.

A process has one such driver. A pin by itself goes through Blinka. Blinka cannot use both PWM
channels or turn a level over, so for those the same library is called from here.

Each PWM channel has a sender of its own, so that one can offer its frame while the other waits for
the wire. They take turns at the driver, which is not tied to a thread.
"""

from __future__ import annotations

import atexit
import mmap
import os
import struct
import time
import weakref
from typing import TYPE_CHECKING, Any

from ws28xx_hal.arguments.warning import warn

from ...process import exiting
from ...process.sender import Turns
from ...process.signals import uninterrupted
from . import raspberry_pi, spidev
from .blinka import USE_SPI, BlinkaTransport, neopixel_write, unclaimed

if TYPE_CHECKING:
    from ws28xx_hal.transports import Request, Signal

_NEEDS_ROOT = (
    "neopixel_write needs root on this pin. Run the program with sudo and this environment's "
    f"python, or {USE_SPI}, which needs no root"
)
_BYTE_S = 10e-6
# What rpi_ws281x leaves between frames, and the time that it takes to start its DMA.
_LEAST_RESET_S, _START_S = 300e-6, 100e-6
_CANNOT_MAP_MEMORY, _SPI_TRANSFER_FAILED = "code -5 ", "code -14 "
# What a process and its forks all know: which set-up the hardware has, and who sent last.
_SET_UP, _LAST_PROCESS = 0, 1


def _sleep_until(moment: float) -> None:
    if (left_s := moment - time.monotonic()) > 0:
        time.sleep(left_s)


def _words(frame: bytes, width: int) -> tuple[int, ...]:
    """rpi_ws281x sends the bytes of 0xWWRRGGBB in the order R, G, B and, if asked to, W."""
    count = -(-len(frame) // width)
    frame, packed = frame.ljust(count * width, b"\0"), bytearray(4 * count)
    for place in range(width):
        packed[(2 - place) % 4 :: 4] = frame[place::width]
    return struct.unpack(f"<{count}I", packed)


def _duration_s(team: list[Ws281xTransport]) -> float:
    """From the start of their frames until those have latched."""
    longest = raspberry_pi.in_whole_pixels(max(len(each.frame) for each in team))
    return _START_S + longest * _BYTE_S + max(each.reset_s for each in team)


class _Pwm:
    """rpi_ws281x, set up for one wire on each of the PWM channels that are in use."""

    def __init__(self, back_end: Any, wires: list[Ws281xTransport]) -> None:
        ws = self._ws = back_end.ws
        self.handle = ws.new_ws2811_t()
        self._channels: list[tuple[Any, int]] = []  # Each with the bytes in one of its words.
        self._held = [b""] * len(wires)
        for wire in wires:
            # Only the bytes count, and its DMA takes as long for a word of three as for four.
            size = raspberry_pi.in_whole_pixels(len(wire.frame))
            width = 3 if size % 4 else 4
            channel = ws.ws2811_channel_get(self.handle, wire.channel)
            ws.ws2811_channel_t_count_set(channel, size // width)
            ws.ws2811_channel_t_gpionum_set(channel, wire.gpio)
            ws.ws2811_channel_t_invert_set(channel, int(wire.inverted))
            ws.ws2811_channel_t_brightness_set(channel, 255)
            kind = ws.SK6812_STRIP_RGBW if width == 4 else ws.WS2811_STRIP_RGB
            ws.ws2811_channel_t_strip_type_set(channel, kind)
            self._channels.append((channel, width))
        ws.ws2811_t_freq_set(self.handle, back_end.LED_FREQ_HZ)
        ws.ws2811_t_dmanum_set(self.handle, back_end.LED_DMA_NUM)
        try:
            self._call("ws2811_init")
        except RuntimeError:
            ws.delete_ws2811_t(self.handle)
            raise

    def _call(self, name: str) -> None:
        code = getattr(self._ws, name)(self.handle)
        if code != self._ws.WS2811_SUCCESS:
            reason = self._ws.ws2811_get_return_t_str(code)
            raise RuntimeError(f"{name} failed with code {code} ({reason})")

    def render(self, frames: list[bytes]) -> None:
        """Only once the last frame is out: it writes over what the DMA reads before it waits."""
        set_led = self._ws.ws2811_led_set
        for (channel, width), frame, held in zip(self._channels, frames, self._held):
            if frame != held:
                for index, word in enumerate(_words(frame, width)):
                    set_led(channel, index, word)
        self._held = frames
        self._call("ws2811_render")


class _Driver:
    """Decides what the DMA is set up for. It keeps no strip alive, which would hold its line."""

    def __init__(self, back_end: Any) -> None:
        self._blinka = back_end
        self._wires: list[weakref.ref[Ws281xTransport]] = []
        self._running: list[weakref.ref[Ws281xTransport]] = []
        self._pwm: _Pwm | None = None
        #: When the last frame will have latched.
        self.idle_at = 0.0
        self.turns = Turns()
        self._shared = memoryview(mmap.mmap(-1, 16)).cast("q")
        self._set_up = 0
        self._become_starter()

    def _become_starter(self) -> None:
        self._starter = os.getpid()
        self._has_exited = exiting.in_exit_handler()
        exiting.at_exit(self._at_exit)

    def add(self, wire: Ws281xTransport) -> None:
        self._wires.append(weakref.ref(wire, self._wires.remove))
        # The line of a strip that is dropped stays claimed until the last frame has latched.
        weakref.finalize(wire, lambda line: _sleep_until(self.idle_at), wire.pin)

    def others(self, wire: Ws281xTransport) -> list[Ws281xTransport]:
        alive = filter(None, [each() for each in self._wires[:]])
        return [other for other in alive if other is not wire and other.is_open]

    def team(self, wire: Ws281xTransport) -> list[Ws281xTransport]:
        """The wires that send when this one does. One that has never shown is left as it is."""
        partners = [each for each in self.others(wire) if each.frame and wire.sends_with(each)]
        return sorted([wire] + partners[:1], key=lambda each: each.gpio)

    def send(self, wire: Ws281xTransport) -> None:
        if wire.frame is wire.sent:  # It has gone out with the other channel's.
            return
        team = self.team(wire)
        needs_pwm = len(team) > 1 or wire.inverted
        running = [weakref.ref(each) for each in team]
        self._take_over(team)
        is_new = running != self._running or self._set_up != self._shared[_SET_UP]
        # Another library may have started Blinka's driver over this one.
        if is_new or (needs_pwm and self._blinka._led_strip is not None):
            self.stop()
            if self._starter != os.getpid():
                self._become_starter()
            self._running = running
            self._set_up = self._shared[_SET_UP] = time.monotonic_ns()
        try:
            if needs_pwm:
                self._send_on_pwm(team)
            else:
                self._send_through_blinka(wire, is_new)
        finally:
            if self._has_exited:  # Nothing may come after this frame.
                self.stop()

    def _take_over(self, team: list[Ws281xTransport]) -> None:
        """DMA goes on with the last frame of a parent, or of a worker that has been terminated."""
        last, self._shared[_LAST_PROCESS] = self._shared[_LAST_PROCESS], os.getpid()
        if last not in (0, os.getpid()):
            time.sleep(_duration_s(team))

    def _send_through_blinka(self, wire: Ws281xTransport, is_new: bool) -> None:
        try:
            BlinkaTransport.transmit(wire)
        except RuntimeError as error:
            if "sudo" in str(error) or "ws2811_init" in str(error):
                # Blinka would take its half-made driver for a ready one, and crash.
                self._blinka._led_strip = None
            raise
        if is_new:  # Its own would not wait for a thread that is sending.
            atexit.unregister(self._blinka.neopixel_cleanup)
        self.idle_at = time.monotonic() + wire.reset_s

    def _send_on_pwm(self, team: list[Ws281xTransport]) -> None:
        if not self._pwm:
            self._pwm = _Pwm(self._blinka, team)
            # The line is low while PWM starts, which an inverted strip takes for a bit.
            self.idle_at = time.monotonic() + max(each.reset_s for each in team)
        _sleep_until(self.idle_at)
        frames = [each.frame for each in team]
        self._pwm.render(frames)
        self.idle_at = time.monotonic() + _duration_s(team)
        for each, frame in zip(team, frames):
            each.sent = frame

    def stop(self) -> None:
        """rpi_ws281x leaves its pins on PWM, where they would fall low or carry another's frame."""
        _sleep_until(self.idle_at)
        blinka, running = self._blinka, self._running
        handles = [self._pwm and self._pwm.handle, blinka._led_strip]
        self._running, self._pwm, blinka._led_strip = [], None, None
        self._shared[_SET_UP] = 0
        try:
            for wire in filter(None, [each() for each in running]):
                wire.rest()
        finally:
            for handle in filter(None, handles):
                if self._starter == os.getpid():  # A child must not free its parent's memory.
                    blinka.ws.ws2811_fini(handle)
                blinka.ws.delete_ws2811_t(handle)

    def leave(self, wire: Ws281xTransport) -> None:
        wire.is_open = False
        if weakref.ref(wire) in self._running:
            self.stop()

    def _at_exit(self) -> None:
        self._has_exited = True
        uninterrupted(self.turns.take, self._stop_if_running)

    def _stop_if_running(self) -> None:
        if self._running:
            self.stop()


_drivers: dict[object, _Driver] = {}


def _check(gpio: int) -> None:
    header = sorted(raspberry_pi.PWM_PINS + raspberry_pi.PCM_PINS + (raspberry_pi.MOSI,))
    if gpio not in header and gpio not in raspberry_pi.SPARE_HEADER_PINS:
        names = ", ".join(f"board.D{number}" for number in header)
        raise ValueError(f"This Raspberry Pi cannot drive LEDs on GPIO {gpio}. Use one of {names}")
    # rpi_ws281x maps /dev/mem for all but SPI.
    has_rights = os.geteuid() == 0 or os.access("/dev/mem", os.R_OK | os.W_OK)
    if not has_rights and gpio != raspberry_pi.MOSI:
        raise RuntimeError(_NEEDS_ROOT)


def _why_cut(gpio: int, size: int) -> str:
    """Why a frame of this size may not go out whole."""
    needed = raspberry_pi.rpi_ws281x_bytes(size)
    if gpio == raspberry_pi.MOSI:
        return spidev.splits(raspberry_pi.OLDER_PI, needed)
    is_pwm = gpio in raspberry_pi.PWM_PINS
    most = raspberry_pi.PWM_MOST_BYTES if is_pwm else raspberry_pi.PCM_MOST_BYTES
    if needed <= most:
        return ""
    return (
        f"On GPIO {gpio} a frame takes {needed} bytes, and one DMA transfer holds {most}, so the "
        "end of the strip may not get it. Share it out over a list of outputs"
    )


class Ws281xTransport(BlinkaTransport):
    def __init__(self, pin: Any, size: int, request: Request, platform: str) -> None:
        _check(pin.id)
        self.gpio: int = pin.id
        self.channel = raspberry_pi.PWM_CHANNELS.get(pin.id)
        self.inverted = bool(request.invert)
        self.reset_s = max(request.part.timing.reset_us / 1e6, _LEAST_RESET_S)
        #: The frame that last went out on PWM, perhaps in another wire's turn.
        self.sent: bytes | None = None
        self.is_open = True
        self._size, self._doubt = size, _why_cut(pin.id, size)
        self.hardware = "SPI0" if pin.id == raspberry_pi.MOSI else "DMA channel 10"
        super().__init__(pin, raspberry_pi.in_whole_pixels(size), request, platform)
        self.device = self.back_end, self.channel
        known = _drivers.get(self.back_end)
        self._driver = known or _drivers.setdefault(self.back_end, _Driver(self.back_end))
        try:
            self._warn()
        except BaseException:  # The program has made warnings errors.
            self.deinit()
            raise
        self._driver.add(self)

    def take_line(self, pin: Any, request: Request, platform: str) -> None:
        if self.gpio == raspberry_pi.MOSI:
            self._write, self._platform = neopixel_write().neopixel_write, platform
            self._reset_us = round(self.reset_s * 1e6)
            self.pin = unclaimed(pin)
        else:
            super().take_line(pin, request, platform)
            self.pin.value = self.inverted

    def _warn(self) -> None:
        if self._doubt:
            warn(self._doubt)
        others = self._driver.others(self)
        if len(others) > 1 or not all(map(self.sends_with, others)):
            pins = " and ".join(str(each.gpio) for each in others + [self])
            warn(
                f"GPIO {pins} take turns on one DMA driver, which starts afresh for each frame. "
                "For two outputs at once use GPIO 12 or 18 with 13 or 19, "
                "and board.SPI() for a third"
            )

    def sends_with(self, other: BlinkaTransport) -> bool:
        return {self.channel, getattr(other, "channel", None)} == {0, 1}

    def flush(self) -> None:
        _sleep_until(self._driver.idle_at)

    def send_offered(self) -> None:
        super().send_offered()
        if self.frame is self.sent:  # Outside the lock, where the other channel can join in.
            _sleep_until(self._driver.idle_at)

    def transmit(self) -> None:
        self._driver.turns.take(self._driver.send, self)

    def explain(self, failure: str) -> str:
        if "sudo" in failure or _CANNOT_MAP_MEMORY in failure:
            return _NEEDS_ROOT
        needed = raspberry_pi.rpi_ws281x_bytes(self._size)
        if _SPI_TRANSFER_FAILED in failure and spidev.counted_size(needed) > spidev.kernel_bufsiz():
            return spidev.too_long(raspberry_pi.OLDER_PI, needed)
        return super().explain(failure)

    def signals(self) -> list[Signal]:
        ((route, pulses, reset_us),) = super().signals()
        if self.inverted or any(map(self.sends_with, self._driver.others(self))):
            route = route.replace("neopixel_write", f"rpi_ws281x's PWM channel {self.channel}")
        if self.gpio == raspberry_pi.MOSI or not raspberry_pi.is_pi_4():
            pulses = raspberry_pi.WS281X_PULSES_ELSEWHERE
        return [(route, None if self._doubt else pulses, reset_us)]

    def deinit(self) -> None:
        try:
            self._driver.turns.take(self._driver.leave, self)
        finally:
            super().deinit()
