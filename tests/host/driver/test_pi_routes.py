"""What reaches each pin of a Raspberry Pi, as strips come, share drivers and go."""

import errno
import gc
import importlib
import itertools
import json
import os
import random
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from interpreters import ROOT
from linux_boards import PIS_WITH_NEOPIXEL_WRITE, needs_pi_5_back_end
from recorder import Recorder

from ws28xx_hal import Strip, get_variant
from ws28xx_hal.transports import Request
from ws28xx_host.driver import platform
from ws28xx_host.driver.sending import repeating

pytestmark = pytest.mark.filterwarnings("error")
each_pi = pytest.mark.parametrize("pi", PIS_WITH_NEOPIXEL_WRITE)


def pin(number):
    return getattr(importlib.import_module("board"), f"D{number}")


def bus(clock=11, mosi=10):
    return importlib.import_module("busio").SPI(pin(clock), pin(mosi))


def strip_on(number, n=1, order="RGB", **options):
    return Strip(pin(number), n, pixel_order=order, **options)


def is_clean(machine):
    return (machine.faults, machine.claimed, machine.ws281x.running) == ([], set(), [])


@pytest.mark.parametrize("background", [False, True])
@pytest.mark.parametrize("pins", [(12, 13), (12, 19), (18, 13), (19, 18)])
def test_list_of_two_pwm_pins_sends_both_in_one_transfer(linux, pins, background):
    machine = linux("pi4")
    outputs = [(pin(pins[0]), 1), pin(pins[1])]
    with Strip(outputs, 3, pixel_order="RGB", background=background) as strip:
        report = strip.timing_report()
        for level in (1, 2):
            strip[:] = [(level, 0, 0), (0, level, 0), (0, 0, level)]
    assert machine.on_pin[pins[0]][:3] == [b"\1\0\0", b"\2\0\0", bytes(3)]
    assert machine.on_pin[pins[1]][:3] == [b"\0\1\0\0\0\1", b"\0\2\0\0\0\2", bytes(6)]
    assert (machine.ws281x.inits, machine.ws281x.renders) == (1, len(machine.on_pin[pins[0]]))
    assert report.together and "PWM channel 1" in str(report) and is_clean(machine)


@pytest.mark.slow
@pytest.mark.parametrize(("made", "closed"), [*itertools.product([(18, 13), (13, 18)], repeat=2)])
@pytest.mark.parametrize(("rgb", "rgbw"), [(1, 3), (4, 5), (70, 2)])
def test_two_strips_made_and_closed_in_any_order(linux, made, closed, rgb, rgbw):
    machine, random_ = linux("pi4"), random.Random(1)
    shapes, strips, showing = {18: (rgb, "RGB"), 13: (rgbw, "RGBW")}, {}, {}

    def draw():
        for _ in range(3):
            for number, strip in strips.items():
                showing[number] = random_.randbytes(len(strip) * strip.bpp)
                strip[:] = showing[number]
                assert {each: machine.on_pin[each][-1] for each in showing} == showing

    for number in made:
        strips[number] = strip_on(number, *shapes[number])
        draw()
    for number in closed:
        strips.pop(number).deinit()
        showing[number] = bytes(len(showing[number]))
        draw()
    assert machine.ws281x.inits == 3 and is_clean(machine)  # One, both, one.
    assert not any(machine.on_pin[18][-1] + machine.on_pin[13][-1])


def test_a_strip_that_has_not_shown_is_sent_nothing(linux):
    machine = linux("pi4")
    first, _second = strip_on(18), strip_on(13)
    first.fill(1)
    assert dict(machine.on_pin) == {18: [b"\0\0\1"]}


def test_two_strips_from_two_threads(linux):
    machine, errors = linux("pi4"), []

    def draw(number, n, order):
        try:
            for _ in range(4):
                with strip_on(number, n, order) as strip:
                    for level in range(1, 9):
                        strip[:] = bytes([level]) * (n * len(order))
                        assert machine.on_pin[number][-1][0] == level
        except BaseException as error:
            errors.append(error)

    pin(18)
    jobs = [(18, 30, "RGB"), (19, 7, "RGBW")]
    threads = [threading.Thread(target=draw, args=job) for job in jobs]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert not errors and is_clean(machine)
    for number, n, order in jobs:
        assert all(frame == frame[:1] * n * len(order) for frame in machine.on_pin[number])
        assert not any(machine.on_pin[number][-1])


@pytest.mark.parametrize("numbers", [(18, 21), (12, 18), (13, 19), (18, 13, 21)])
def test_other_mixes_take_turns_and_name_the_better_pins(linux, numbers):
    machine = linux("pi4")
    with pytest.warns(UserWarning, match="GPIO 12 or 18 with 13 or 19"):
        strips = [strip_on(number) for number in numbers]
    for number, strip in [*zip(numbers, strips)] * 2:
        strip.fill(number)
    for strip in strips:
        strip.deinit()
    for number in numbers:  # Two pins on one channel must not carry each other's frames.
        assert set(machine.on_pin[number]) == {bytes((0, 0, number)), bytes(3)}
    assert is_clean(machine)


def test_a_warning_that_is_an_error_leaves_nothing_claimed(linux):
    machine = linux("pi4")
    with strip_on(18), pytest.raises(UserWarning):
        strip_on(21)
    assert is_clean(machine)


def test_neopixel_beside_two_channels_gets_the_driver_back(linux):
    machine = linux("pi4")
    with Strip([pin(18), pin(13)], 2) as strip:
        strip.show()
        importlib.import_module("neopixel").NeoPixel(pin(21), 1).show()
        strip.fill(5)
        assert len(machine.ws281x.running) == 1 and machine.on_pin[13][-1] == b"\0\0\5"


@pytest.mark.slow
@each_pi
def test_a_dropped_strip_ends_its_frame_and_frees_its_pin(linux, pi):
    machine = linux(pi)
    for level in (1, 2):
        strip_on(18, 4).fill(level)
        gc.collect()
    assert machine.on_pin[18] == [b"\0\0\1" * 4, b"\0\0\2" * 4]


def test_two_channels_that_fail_to_start_say_why(linux):
    machine = linux("pi4")
    machine.ws281x.init_result = -5
    with pytest.raises(RuntimeError, match="sudo"), Strip([pin(18), pin(13)], 2) as strip:
        strip.show()
    assert is_clean(machine)


@pytest.mark.slow
@pytest.mark.parametrize(("number", "fits", "too_many"), [(18, 2700, 2800), (21, 5400, 5500)])
def test_more_than_one_dma_transfer_is_warned_of(linux, number, fits, too_many):
    """The lengths are those of rpi_ws281x's README."""
    linux("pi4")
    strip_on(number, fits).deinit()
    with pytest.warns(UserWarning, match="one DMA transfer"):
        assert strip_on(number, too_many).timing_report().inside is None


@pytest.mark.parametrize("number", [12, 13, 18, 19])
def test_inverted_pwm_rests_high_from_first_to_last(linux, number):
    machine = linux("pi4")
    resting = machine.ws281x.resting_level
    with strip_on(number, invert=True) as strip:
        levels = [resting(number)]
        strip.fill(0x010203)
        levels.append(resting(number))
    assert (levels + [resting(number)], machine.on_pin[number][0]) == ([1, 1, 1], b"\1\2\3")
    assert is_clean(machine)


def test_one_channel_inverted_and_the_other_not(linux):
    machine = linux("pi4")
    with strip_on(13, invert=True) as inverted:
        inverted.fill(1)
        with strip_on(18) as plain:
            plain.fill(2)
            assert list(map(machine.ws281x.resting_level, (13, 18))) == [1, 0]
        assert list(map(machine.ws281x.resting_level, (13, 18))) == [1, 0]
    assert is_clean(machine)


@pytest.mark.parametrize(("name", "number"), [("pi4", 21), ("pi4", 10), ("pi5", 18), ("pi4", None)])
def test_invert_is_refused_where_the_line_rests_low(linux, name, number):
    machine = linux(name)
    with pytest.raises(ValueError, match="GPIO 12, 13, 18 or 19"):
        Strip(pin(number) if number else bus(), 1, invert=True)
    assert is_clean(machine)


def test_invert_does_not_slip_past_exact_timing(linux):
    linux("pi4")
    with pytest.raises(ValueError, match="board.MOSI without invert"):
        strip_on(18, invert=True, exact_timing=True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "program",
    [
        "Strip(board.D18, 200, off_at_exit=True).fill(7)",
        "Strip(board.D18, 200, off_at_exit=True, background=True, invert=True).fill(7)",
        "Strip([board.D18, board.D13], 400, off_at_exit=True).fill(7)",
        "atexit.register(lambda: s.fill(0)); s = Strip(board.D18, 200); s.fill(7)",
        "s = Strip(board.D18, 200); atexit.register(s.deinit); s.fill(7)",
        "atexit.register(lambda: [*map(Strip(board.D18, 200).fill, (7, 0))])",
        "atexit.register(lambda: [*map(Strip(board.D18, 200, background=True).fill, (7, 0))])",
        "s = Strip(board.D18, 200, off_at_exit=True); s.fill(7)\n"
        "Thread(target=lambda: [s.fill(7) for _ in range(9999)], daemon=True).start()",
    ],
)
def test_at_exit_the_dark_frame_goes_out_whole_and_the_driver_stops(tmp_path, program):
    assert ends_of("pi4", program, tmp_path) == [[[7, 0]] * program.count("board.D"), [], 0]


@pytest.mark.slow
@needs_pi_5_back_end
@pytest.mark.parametrize(
    "program",
    [
        "Strip([board.D18, board.D19], 8, off_at_exit=True).fill(7)",
        "s = Strip([board.D18, board.D19], 8, background=True)\n"
        "atexit.register(s.deinit); s.fill(7)",
        "atexit.register(lambda: [*map(Strip([board.D18, board.D19], 8).fill, (7, 0))])",
    ],
)
def test_exit_handlers_can_change_pins_on_a_pi_5(tmp_path, program):
    assert ends_of("pi5", program, tmp_path) == [[[7, 0]] * 2, [], 0]


def ends_of(pi, program, folder):
    """Each pin's first and last level, the faults, and the drivers that were left running."""
    before = """
import atexit, json, pathlib, sys
from threading import Thread
from linux_boards import linux_board
from ws28xx_hal import Strip
pi = linux_board(sys.argv[1], pathlib.Path(sys.argv[2]))
machine = pi.__enter__()
def tell():
    ends = [[max(each[0]), max(each[-1])] for each in machine.on_pin.values()]
    print(json.dumps([ends, machine.faults, len(machine.ws281x.running)]))
atexit.register(tell)
import board
"""
    paths = os.pathsep.join([str(ROOT), str(ROOT / "tests" / "support")])
    done = subprocess.run(
        [sys.executable, "-c", before + program, pi, folder],
        env={**os.environ, "PYTHONPATH": paths},
        capture_output=True,
        timeout=60,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@needs_pi_5_back_end
@pytest.mark.parametrize("lengths", [(4, 4, 4), (32, 32, 8), (8, 4, 8)])
def test_pi_5_pin_serves_one_strip_after_another(linux, lengths):
    machine, expected = linux("pi5"), []
    for n in lengths:
        with strip_on(4, n) as strip:
            strip.fill(0x010101)
        expected += [b"\1\1\1" * n, bytes(3 * n), bytes(3 * n)]  # deinit() fills, then shows.
    assert machine.on_pin[4] == expected and is_clean(machine)


@needs_pi_5_back_end
def test_pi_5_strip_that_stays_open_outlives_its_neighbours(linux):
    machine = linux("pi5")
    with strip_on(5) as staying:
        staying.fill(1)
        for _ in range(2):
            strip_on(4).deinit()
        staying.fill(2)
    assert machine.on_pin == {5: [b"\0\0\1\0", b"\0\0\2\0", *[bytes(4)] * 2], 4: [bytes(4)] * 4}
    assert is_clean(machine)


def in_a_new_thread(action, *arguments):
    with ThreadPoolExecutor(1) as threads:
        threads.submit(action, *arguments).result()


@needs_pi_5_back_end
@pytest.mark.parametrize("background", [False, True])
def test_pi_5_back_end_is_called_by_one_thread_whichever_thread_draws(linux, background):
    machine = linux("pi5")
    with strip_on(18, 4) as first, strip_on(19, 4, background=background) as second:
        for level in (1, 2, 3):
            for strip in (first, second):
                in_a_new_thread(strip.fill, (level,) * 3)
    expected = [bytes([level]) * 12 for level in (1, 2, 3, 0, 0)]
    assert machine.on_pin == {18: expected, 19: expected}
    assert len(machine.pi5.callers) == 1 and is_clean(machine)


@needs_pi_5_back_end
@pytest.mark.parametrize("order", [(4, 5), (5, 4)])
def test_pi_5_neopixel_and_a_strip_take_turns_whichever_came_first(linux, order):
    machine, made = linux("pi5"), {}
    kinds = {4: importlib.import_module("neopixel").NeoPixel, 5: Strip}
    for level in (1, 2):
        for number in order:
            if level == 1:
                made[number] = kinds[number](pin(number), 4)
            made[number].fill((level,) * 3)
    assert machine.on_pin == {number: [b"\1" * 12, b"\2" * 12] for number in order}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["WS2805", "WS2816", "UCS8904", "TM1814"])
@pytest.mark.parametrize("numbers", [[18], [21], [18, 13]])
@each_pi
def test_wide_pixels_reach_a_pin_as_they_reach_a_transport_object(
    linux, monkeypatch, pi, numbers, name
):
    monkeypatch.setattr(repeating, "_PAUSE_S", 600)
    warnings.filterwarnings("ignore", "These outputs send one after another")
    machine, expected = linux(pi), {number: [] for number in numbers}
    if name == "TM1814" and (pi == "pi5" or numbers == [21]):
        with pytest.raises(ValueError, match="GPIO 12, 13, 18 or 19"):
            Strip(list(map(pin, numbers)), 14, variant=name)
        return
    objects = [Recorder(frames=to) for to in expected.values()]
    for outputs in (objects, list(map(pin, numbers))):
        with Strip(outputs, 14 if numbers[1:] else 7, variant=name) as strip:
            strip.fill((1, 2, 3))
    for number, frames in expected.items():
        size = len(frames[0])
        assert [each[:size] for each in machine.on_pin[number]] == frames
        assert {each[size:] for each in machine.on_pin[number]} <= {bytes(n) for n in range(4)}
    assert is_clean(machine)


@pytest.mark.slow
@each_pi
@pytest.mark.parametrize("size", [1, 2, 5, 7, 10, 11, 13, 25, 35])
def test_a_frame_of_any_length_is_followed_by_less_than_a_word_of_zeros(linux, pi, size):
    machine, frame = linux(pi), bytearray(range(1, size + 1))
    ways = [(18, False), (21, False)] + [(13, True)] * (pi == "pi4")
    for number, invert in ways:
        request = Request(get_variant("WS2812B"), "GRB", frame, [(pin(number), 1)], 0, 0, invert)
        wire = platform.open_wire(request)
        wire.send(frame)
        wire.deinit()
        (sent,) = machine.on_pin[number]
        assert sent.rstrip(b"\0") == frame and len(sent) - size < 4
    assert is_clean(machine)


@pytest.mark.parametrize("pi", ["pi4", "pi5"])
def test_gpio_10_stays_with_spi_and_needs_no_back_end(linux, pi):
    machine = linux(pi, back_end=False, root=False)
    with strip_on(10) as strip:
        digitalio = importlib.import_module("digitalio")
        assert isinstance(strip.pin, digitalio.DigitalInOut) and strip.timing_report().inside
        assert (strip.pin.direction, strip.pin.value) == (digitalio.Direction.OUTPUT, False)
        strip.pin.switch_to_output()
    strip.pin.deinit()
    Strip(bus(), 1).show()
    assert len(machine.spi.transfers) == 3 and is_clean(machine)


def test_gpio_10_still_takes_the_lengths_that_only_rpi_ws281x_fits(linux):
    machine = linux("pi4", root=False)
    with strip_on(10, 339) as strip:
        strip.fill(0x010101)
        importlib.import_module("neopixel_write").neopixel_write(strip.pin, bytearray(b"abc"))
    assert machine.on_pin[10][:3] == [b"\1" * 1017, b"abc", bytes(1017)]
    Strip(bus(), 1).show()
    assert len(machine.spi.transfers) == 1 and is_clean(machine)


@pytest.mark.parametrize("back_end", [True, False])
def test_gpio_10_names_bufsiz_for_a_strip_too_long(linux, back_end):
    linux("pi4", back_end=back_end)
    with pytest.raises(RuntimeError, match="Add spidev.bufsiz=32768"):
        strip_on(10, 340).show()


@needs_pi_5_back_end
def test_gpio_10_of_a_pi_5_takes_pio_where_spi_cannot_carry_the_strip(linux):
    machine = linux("pi5")
    with pytest.warns(UserWarning, match="lost to SPI.*spidev.bufsiz"):
        strip_on(10, 400).deinit()
    machine.spi.open_error = errno.ENOENT
    strip_on(10, 1).deinit()
    assert machine.on_pin[10][::2] == [bytes(1200), bytes(4)]


@each_pi
def test_gpio_10_that_an_earlier_program_took_from_spi(linux, pi):
    machine = linux(pi)
    importlib.import_module("digitalio").DigitalInOut(pin(10)).deinit()
    with pytest.warns(UserWarning, match="not connected to SPI.*Reboot"):
        assert Strip(bus(), 1).timing_report().inside is None
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "GPIO 10 goes to PIO")
        strip_on(10, 4).fill(1)
    assert machine.on_pin[10] == [b"\0\0\1" * 4]


@pytest.mark.parametrize(
    ("clock", "mosi", "rests"), [(21, 20, "three bytes"), (7, 6, "every byte")]
)
def test_spi_without_dma_is_warned_of_and_never_called_inside(linux, clock, mosi, rests):
    machine = linux("pi4")
    with pytest.warns(UserWarning, match=f"no DMA.*{rests}.*GPIO 10"):
        strip = Strip(bus(clock, mosi), 1)
    strip.show()
    assert (strip.timing_report().inside, len(machine.spi.transfers)) == (None, 1)
    with pytest.raises(ValueError, match="no DMA"):
        strip_on(mosi, exact_timing=True)


def test_a_bus_is_known_by_its_device_file_too(linux, tmp_path):
    linux("pi4")
    extended = bus()  # As adafruit_extended_bus makes one: any port, and no pins.
    del extended._pins
    with open(tmp_path / "spidev1.0", "w") as device:
        os.dup2(device.fileno(), extended._spi._spi.handle)
    with pytest.warns(UserWarning, match="SPI1"):
        Strip(extended, 1)


def test_spi1_of_a_pi_5_has_dma(linux):
    linux("pi5")
    assert Strip(bus(21, 20), 1).timing_report().inside


def test_transfer_that_the_kernel_splits(linux):
    machine = linux("pi4", bufsiz=131072)
    whole = Strip(bus(), 5400)
    with pytest.warns(UserWarning, match="pauses after 65532"):
        split = Strip(bus(), 5500)
    for strip, pieces, inside in ((whole, 1, True), (split, 2, None)):
        del machine.spi.transfers[:]
        strip.show()
        assert (len(machine.spi.transfers), strip.timing_report().inside) == (pieces, inside)


@pytest.mark.parametrize(("pi", "advice"), [("pi4", "Share it out"), ("pi5", "bufsiz=131072")])
def test_no_bufsiz_is_recommended_that_would_lead_to_a_split(linux, pi, advice):
    linux(pi)
    with pytest.raises(ValueError, match=advice):
        Strip(bus(), 5500)
