"""What is particular to the Raspberry Pi."""

from __future__ import annotations

import mmap
import os
from pathlib import Path

DEVICES = Path("/dev")

# The GPIO numbers on which rpi_ws281x can send, as Blinka sets it up. PWM has two channels.
PWM_CHANNELS = {12: 0, 13: 1, 18: 0, 19: 1}
PWM_PINS = tuple(PWM_CHANNELS)
PCM_PINS = (21,)
MOSI = 10
# On the spare header of the 26-pin boards of revision 2.
SPARE_HEADER_PINS = (31,)
HEADER_PINS = range(28)

# What Blinka's back end for the Pi 5 takes: a 16-bit length in whole 32-bit words, and this Python.
PI_5_MOST_BYTES = 65532
PI_5_LEAST_PYTHON = (3, 11)

# Before the Pi 5: the kernel's spi-bcm2835 splits a longer transfer.
SPI_MOST_BYTES = 65532
# What rpi_ws281x's one DMA transfer holds. PWM interleaves both channels, even if one is unused.
PCM_MOST_BYTES = 65536
PWM_MOST_BYTES = PCM_MOST_BYTES // 2

PI_5 = "Raspberry Pi 5"
OLDER_PI = "Raspberry Pi 4 and older"

# The back end of neopixel_write, and what has to be run first. rpi_ws281x comes only as C source.
BACK_ENDS = {
    PI_5: ("Adafruit-Blinka-Raspberry-Pi5-Neopixel", ""),
    OLDER_PI: ("rpi_ws281x", "sudo apt install gcc python3-dev && "),
}
# rpi_ws281x asks for 2.4 MHz. A Pi 4's PWM and PCM get 54 MHz / 22 instead, which is faster.
WS281X_PULSES_ELSEWHERE = 417, 833, 833, 417

# The device, word and bits that say what MOSI is connected to, and their value for SPI0.
_MOSI_FUNCTION = {PI_5: ("gpiomem0", 2 * MOSI + 1, 31, 0), OLDER_PI: ("gpiomem", MOSI // 10, 7, 4)}

# SPI divides this clock by an even number. Before the Pi 5 it is the core clock, which differs by
# model and by setting, so a request must work for each of these.
_SPI_SOURCE_HZ = {
    PI_5: (200_000_000,),
    OLDER_PI: (250_000_000, 400_000_000, 500_000_000, 550_000_000),
}


def platform_name() -> str:
    """``PI_5``, ``OLDER_PI``, or a name for anything else."""
    from adafruit_blinka.agnostic import detector

    if detector.board.any_raspberry_pi_5_board:
        return PI_5
    is_pi = detector.board.any_raspberry_pi or detector.board.any_raspberry_pi_40_pin
    return OLDER_PI if is_pi else "this computer"


def is_pi_4() -> bool:
    from adafruit_blinka.agnostic import detector

    return str(detector.board.id).removeprefix("RASPBERRY_PI_") in ("4B", "400", "CM4", "CM4S")


def spi_clocks(platform: str, request: int) -> tuple[float, ...]:
    """The clocks that a Pi's kernel may set for a request; none if this is no Pi."""
    sources = _SPI_SOURCE_HZ.get(platform, ())
    return tuple(source / (2 * -(-source // (2 * request))) for source in sources)


def in_whole_pixels(frame_bytes: int) -> int:
    """The next length that rpi_ws281x can send, as it knows only pixels of three or four bytes."""
    return frame_bytes + min(-frame_bytes % 3, -frame_bytes % 4)


def rpi_ws281x_bytes(frame_bytes: int) -> int:
    """The size of its buffer: 3 bits per bit, room for 4 colours per pixel, and a 55 us reset."""
    frame_bytes = in_whole_pixels(frame_bytes)
    # Blinka takes any frame that divides by three for RGB.
    pixels = frame_bytes // 3 if frame_bytes % 3 == 0 else frame_bytes // 4
    bits = pixels * 4 * 8 * 3 + 132
    return (bits >> 3 & ~7) + 8


def mosi_has_left_spi(platform: str) -> bool:
    """Any program that claims GPIO 10 as an ordinary pin takes it from SPI, until the next boot."""
    try:
        device, word, mask, on_spi = _MOSI_FUNCTION[platform]
        with open(DEVICES / device, "rb", buffering=0) as file:
            registers = mmap.mmap(file.fileno(), 4096, access=mmap.ACCESS_READ)
    except (KeyError, OSError, ValueError):  # It is no Pi, or its registers cannot be read.
        return False
    with registers, memoryview(registers).cast("I") as words:  # Registers are read whole.
        return words[word] & mask != on_spi


def has_pio_open() -> bool:
    """Whether any library in this process has."""
    device = (DEVICES / "pio0").resolve()
    return any(os.path.realpath(each) == str(device) for each in Path("/proc/self/fd").glob("*"))
