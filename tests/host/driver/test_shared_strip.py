"""Threads that share a strip: every setting, every reading and every frame is of one state."""

import random
import struct
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from recorder import Recorder

from ws28xx_hal import Strip

N, TURNS = 8, 30
# From the datasheets: idle mA, mA a channel, and the bytes of one channel.
PARTS = {"SK6812-RGBW": (1, 18, 1), "WS2805": (0.6, 14, 1), "UCS8904": (1, 18, 2)}
MOST_MA = 120
VALUES = {
    "max_ma": [60, 90, MOST_MA],
    "brightness": [0.05, 0.5, 1.0],
    "gamma": [None, 2.2, (1, 2, 3, 1)],
    "balance": [None, (1, 0.5, 0.2)],
    "auto_white": [False, True, (255, 160, 80)],
    "dither": [False, True],
    "white_mix": [0.1, 0.5, 1],
}


def drawn_ma(name, frame):
    idle_ma, channel_ma, width = PARTS[name]
    values = struct.unpack(f">{len(frame) // width}{' BH'[width]}", frame)
    return N * idle_ma + sum(values) / (256**width - 1) * channel_ma


@pytest.fixture(autouse=True)
def _restless_threads():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


@pytest.mark.slow
@pytest.mark.parametrize("name", PARTS)
def test_every_setting_is_set_and_read_during_frames(name):
    wire, done = Recorder(), threading.Event()
    strip = Strip(wire, N, variant=name, max_ma=MOST_MA, auto_write=False)

    def set_and_read(setting):
        generator = random.Random(setting)
        for _ in range(TURNS):
            value = generator.choice(VALUES[setting])
            setattr(strip, setting, value)
            assert strip.current_ma <= MOST_MA
            assert getattr(strip, setting) == value

    def draw():
        generator = random.Random(name)
        while not done.is_set():
            color = (generator.randrange(200, 256),) * 4
            where = generator.choice([0, -1, slice(None), slice(None, None, 3), slice(6, 0, -3)])
            strip[where] = list(color) if where == -1 else color
            strip.show()

    def read_pixels():
        while not done.is_set():
            assert all(len(set(color)) == 1 for color in [*strip, *strip[:]])

    with ThreadPoolExecutor(len(VALUES) + 2) as pool:
        endless = [pool.submit(draw), pool.submit(read_pixels)]
        try:
            list(pool.map(set_and_read, VALUES))
        finally:
            done.set()
        for each in endless:
            each.result()
    assert max(drawn_ma(name, frame) for frame in wire.frames) <= MOST_MA


@pytest.mark.slow
@pytest.mark.parametrize("action", [*VALUES, "current_ma"])
def test_no_setting_changes_and_no_current_is_read_in_the_middle_of_a_frame(action):
    others, was_kept_waiting = [], []

    def act():
        if action in VALUES:
            return setattr(strip, action, VALUES[action][1])
        return strip.current_ma

    def pause(frame):
        others.append(threading.Thread(target=act, name="ws28xx"))  # As our own are named.
        others[0].start()
        others[0].join(0.05)
        was_kept_waiting.append(others[0].is_alive())

    strip = Strip(Recorder(pause), N, variant="WS2805", auto_write=False)
    strip.show()
    others[0].join()
    assert was_kept_waiting == [True]


def test_16_bit_loads_between_two_bytes_are_held_to_the_limit():
    wire = Recorder()
    strip = Strip(wire, N, variant="UCS8904", auto_write=False)
    strip[0] = (255, 0, 0, 0)
    for load in range(1, 250, 7):
        # Just enough for this many 255ths of a channel, while the frame asks for half a step more.
        strip.max_ma = N + (load + 0.01) / 255 * 18
        strip.brightness = (load + 0.5) / 255
        strip.show()
        assert drawn_ma("UCS8904", wire.frames[-1]) <= strip.max_ma


@pytest.mark.parametrize("options", [{"background": True}, {}], ids=["background", "two wires"])
def test_a_transport_may_read_the_current_from_a_senders_thread(options):
    readings = []
    meter = Recorder(lambda frame: readings.append(strip.current_ma))
    strip = Strip([meter, Recorder()], 2, auto_write=False, **options)
    drawing = threading.Thread(target=lambda: (strip.show(), strip.deinit()), daemon=True)
    drawing.start()
    drawing.join(30)
    assert readings == [2, 2]
