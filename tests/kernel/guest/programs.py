"""What runs in the guest. Each program uses the public API alone, and returns what it saw."""

import json
import random
import subprocess
import sys
import time

import board
import busio

from ws28xx_hal import Strip


def _show_random(strip, seed):
    chance = random.Random(seed)
    colors = [tuple(chance.randbytes(strip.bpp)) for _ in range(len(strip))]
    strip[:] = colors
    strip.show()
    return colors


def longest_strip():
    """Two frames on the longest strip that is not refused, and why the next longer one is."""
    bus, fits, too_long = board.SPI(), 1, 2000
    while too_long - fits > 1:
        pixels = (fits + too_long) // 2
        try:
            Strip(bus, pixels, auto_write=False)
            fits = pixels
        except ValueError as error:
            too_long, refusal = pixels, str(error)
    strip = Strip(bus, fits, auto_write=False)
    return {"frames": [_show_random(strip, seed) for seed in (1, 2)], "refusal": refusal}


def rgbw_on_mosi_pin():
    with Strip(board.D10, 20, variant="SK6812-RGBW", auto_write=False, background=True) as strip:
        return [_show_random(strip, seed) for seed in (3, 4)]


def plain_writes():
    """Blinka without the library: its own pieces, then the kernel's limit from both sides."""
    bus = board.SPI()
    bus.try_lock()
    bus.configure(baudrate=1_000_000)
    bus.write(bytes(range(250)) * 20)
    device, errors = bus._spi._spi, {}
    for size in (4096, 4097, 9984, 9985):
        device.chunk_size = size
        try:
            bus.write(bytes(size))
        except OSError as error:
            errors[size] = error.errno
    return errors


def animate(background=""):
    strip = Strip(board.SPI(), 30, auto_write=False, off_at_exit=True, background=bool(background))
    for step in range(256):
        strip.fill((step, 0x55, 0xF0))
        strip.show()
        if step == 2:
            print("lit", flush=True)


def terminated(*arguments):
    command = [sys.executable, __file__, "animate", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        time.sleep(0.002)  # The signal comes in the middle of the animation.
        child.terminate()
    return child.returncode


def terminated_in_background():
    return terminated("background")


def dead_controller():
    strip = Strip(busio.SPI(board.SCLK_1, board.MOSI_1), 30, auto_write=False)
    errors = []
    for _ in range(2):  # The first failure must not leave the bus locked.
        try:
            strip.show()
        except OSError as error:
            errors.append([error.errno, error.strerror])
    return errors


if __name__ == "__main__":
    print("@result", json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
