"""The SPI route on a real kernel, below the real Blinka and PureIO, which take it for a Pi 4.

The controller toggles GPIO lines at its own pace, so a bit's length is taken from the clock that
the kernel was asked for.
"""

import errno
import itertools
import os
import re
import signal

import linux_kernel
import pytest
from datasheets import WINDOWS, decode, wire_bytes

pytestmark = pytest.mark.slow

# Not a multiple of 128, so that it shows how the kernel rounds.
RAISED_BUFSIZ = 10_000
STOPS = ["terminated", "terminated_in_background"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    if reason := linux_kernel.why_absent():
        (pytest.fail if os.environ.get("WS28XX_REQUIRE_KERNEL") else pytest.skip)(reason)
    folder = tmp_path_factory.mktemp("kernel")
    linux_kernel.prepare(folder)
    return folder


@pytest.fixture(scope="module")
def default(folder):
    programs = ["longest_strip", "plain_writes", "rgbw_on_mosi_pin", "dead_controller", *STOPS]
    return linux_kernel.boot(folder, programs)


@pytest.fixture(scope="module")
def raised(folder):
    programs = ["longest_strip", "plain_writes"]
    return linux_kernel.boot(folder, programs, f"spidev.bufsiz={RAISED_BUFSIZ}")


def frames_of(run, part):
    """Asserts that each transfer is one frame inside the part's windows, between two resets."""
    (clock_hz,) = run.clocks_hz
    frames = []
    for transfer in run.transfers:
        bits = "".join(f"{byte:08b}" for byte in transfer)
        pulses = [
            (int(bit), len([*same]) * 1e9 / clock_hz) for bit, same in itertools.groupby(bits)
        ]
        assert pulses[0][0] == 0 and pulses[0][1] >= WINDOWS[part].reset_us * 1000
        (frame,) = decode(WINDOWS[part], pulses)
        frames.append(frame)
    return frames


def test_blinka_alone_cuts_a_long_write_whatever_the_kernel_allows(raised):
    first, second = raised["plain_writes"].transfers[:2]
    assert len(first) == 4096
    assert first + second == bytes(range(250)) * 20


def test_the_kernel_counts_a_transfer_in_blocks_of_128_bytes(default, raised):
    assert default["plain_writes"].result == dict.fromkeys(["4097", "9984", "9985"], errno.EMSGSIZE)
    assert raised["plain_writes"].result == {"9985": errno.EMSGSIZE}


@pytest.mark.parametrize(("boot", "least_pixels"), [("default", 320), ("raised", 800)])
def test_each_frame_of_the_longest_strip_is_one_transfer(request, boot, least_pixels):
    run = request.getfixturevalue(boot)["longest_strip"]
    shown = run.result["frames"]
    assert len(shown[0]) >= least_pixels
    assert frames_of(run, "WS2812B") == [wire_bytes("WS2812B", colors) for colors in shown]


@pytest.mark.parametrize(
    ("boot", "bufsiz", "most_bytes"), [("default", 4096, 4096), ("raised", RAISED_BUFSIZ, 9984)]
)
def test_a_strip_is_refused_only_past_the_kernels_limit(request, boot, bufsiz, most_bytes):
    run = request.getfixturevalue(boot)["longest_strip"]
    with_one_more_pixel = len(run.transfers[0]) + 12
    assert with_one_more_pixel > most_bytes
    assert str(bufsiz) in run.result["refusal"]
    assert int(re.search(r"spidev\.bufsiz=(\d+)", run.result["refusal"])[1]) > with_one_more_pixel


def test_the_mosi_pin_sends_rgbw_in_the_background_and_closes_dark(default):
    run = default["rgbw_on_mosi_pin"]
    shown = [wire_bytes("SK6812-RGBW", colors) for colors in run.result]
    assert frames_of(run, "SK6812-RGBW") == [*shown, bytes(80)]


@pytest.mark.parametrize("program", STOPS)
def test_sigterm_leaves_whole_frames_and_a_dark_last_one(default, program):
    run = default[program]
    assert run.result == -signal.SIGTERM
    frames = frames_of(run, "WS2812B")
    lit = list(itertools.takewhile(any, frames))
    assert len(lit) >= 2
    assert lit == [wire_bytes("WS2812B", [(step, 0x55, 0xF0)] * 30) for step in range(len(lit))]
    assert set(frames[len(lit) :]) == {bytes(90)}


def test_a_controllers_time_out_is_an_os_error(default):
    first, second = default["dead_controller"].result
    assert first == second
    assert first[0] == errno.ETIMEDOUT and "SPI controller timed out" in first[1]
