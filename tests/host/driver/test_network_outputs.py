"""Strips whose outputs are URLs, against controllers on loopback."""

import collections
import contextlib
import errno
import gc
import io
import itertools
import os
import queue
import random
import re
import signal
import socket
import subprocess
import sys
import textwrap
import threading
import time
import warnings
from types import SimpleNamespace

import pytest
from controllers import Controller, decoded
from interpreters import ROOT

from ws28xx_hal import Strip
from ws28xx_hal.host import VirtualChain
from ws28xx_host.files.installing import install_command
from ws28xx_host.network import display, last_drawer, link

pytestmark = pytest.mark.filterwarnings("error")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's loopback")
can_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")


@pytest.fixture
def controller():
    with contextlib.ExitStack() as stack:
        yield lambda *where: stack.enter_context(contextlib.closing(Controller(*where)))


@pytest.fixture(autouse=True)
def table(monkeypatch, tmp_path):
    """The file of last drawers. Another run of these tests must not count as one."""
    monkeypatch.setattr(last_drawer, "_table_path", lambda: tmp_path / "table")
    last_drawer._table.cache_clear()
    yield tmp_path / "table"
    last_drawer._table.cache_clear()


def repeat_every(monkeypatch, seconds):
    monkeypatch.setattr(display, "_REPEAT_S", seconds)
    monkeypatch.setattr(display, "_QUICK_REPEAT_S", seconds)


@pytest.fixture
def no_repeats(monkeypatch):
    repeat_every(monkeypatch, 60)


@pytest.fixture
def quick_repeats(monkeypatch):
    repeat_every(monkeypatch, 0.02)


@pytest.fixture
def wire(monkeypatch, no_repeats):
    """Keeps what would be sent, as (address, packet). ``fault`` may raise in a call's place."""

    class Wire(socket.socket):
        sent = []
        fault = staticmethod(lambda call, address: None)

        def connect(self, address):
            self.fault("connect", address)
            self.peer = address

        def send(self, data):
            return self.sendto(data, self.peer)

        def sendmsg(self, buffers, control):
            ((level, option, value),), data = control, b"".join(buffers)
            assert (level, option) == (socket.IPPROTO_UDP, 103)  # UDP_SEGMENT
            self.fault("segment", self.peer)
            size = int.from_bytes(value, sys.byteorder)
            for at in range(0, len(data), size):
                self.send(data[at : at + size])
            return len(data)

        def sendto(self, data, address):
            self.fault("send", address)
            self.sent.append((address, bytes(data)))
            return len(data)

    monkeypatch.setattr(socket, "socket", Wire)
    return Wire


@pytest.fixture
def clock(monkeypatch):
    """Time stands still, and the test makes the repeats in place of their thread."""
    displays = []

    def repeat():
        """Move on to the newest strip's next repeat, and return how long that took."""
        pause_s = displays[-1].repeat_if_due()
        fake.now += pause_s + 1e-9
        displays[-1].repeat_if_due()
        return pause_s

    fake = SimpleNamespace(now=0, monotonic=lambda: fake.now, sleep=lambda _: None, repeat=repeat)
    monkeypatch.setattr(display.Display, "_start_repeating", lambda self: displays.append(self))
    monkeypatch.setattr(display, "time", fake)
    monkeypatch.setattr(link, "time", fake)
    return fake


@pytest.fixture
def names(monkeypatch):
    """From a name to its address, in place of DNS and mDNS. It notes the threads that ask."""
    known = SimpleNamespace(addresses={}, askers=[])

    def look_up(host, port, **_):
        known.askers.append(threading.current_thread())
        address = host if host.startswith("127.") else known.addresses.get(host)
        if not address:
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return [(socket.AF_INET, socket.SOCK_DGRAM, 17, "", (address, port))]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    monkeypatch.setattr(link, "_LOOK_UP_PAUSE_S", 0.01)
    return known


def wait_until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def noise(size):
    return random.Random(size).randbytes(size)


def test_packet_is_the_protocols(controller):
    wled = controller()
    with Strip(wled.url, 2, variant="WS2812B", auto_write=False) as strip:
        strip[:] = [(1, 2, 3), (4, 5, 6)]
        strip.show()
        assert wled.packet().hex(" ") == "41 01 0b 01 00 00 00 00 00 06 01 02 03 04 05 06"


@pytest.mark.slow
@pytest.mark.parametrize("n", [1, 480, 481, 1500])
def test_packets_are_those_of_ledfx(controller, no_repeats, n):
    senders = pytest.importorskip("ledfx_senders", reason="it needs Python 3.11")
    ours, theirs = controller(), controller()
    peer = senders.DDPSender(3 * n, destination="127.0.0.1", port=theirs.port)
    peer.send(noise(3 * n))
    peer.close()
    with Strip(ours.url, n) as strip:
        strip[:] = noise(3 * n)
        unnumbered = [[p[:1] + p[2:] for p in each.packets()] for each in (ours, theirs)]
    assert unnumbered[0] == unnumbered[1] != []


@pytest.mark.slow
@pytest.mark.parametrize("order", ["RGB", "GRB", "BRG", "GBR", "GRBW", "WBGR", "RGBW"])
@pytest.mark.parametrize("background", [False, True])
def test_whole_pixels_go_out_in_rgb_order(controller, no_repeats, order, background):
    wled, bpp = controller(), len(order)
    with Strip(wled.url, 1001, pixel_order=order, background=background) as strip:
        strip[:] = noise(1001 * bpp)
        packets = [decoded(wled.packet()) for _ in range(3)]
    assert b"".join(each.data for each in packets) == noise(1001 * bpp)
    assert [each.offset for each in packets] == [0, 1440, 2880]
    assert [each.flags for each in packets] == [0x40, 0x40, 0x41]
    assert {each.kind for each in packets} == {0x1B if bpp == 4 else 0x0B}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "order"),
    [
        ({}, "RGB"),
        ({"gamma": (1, 2, 3), "balance": (1, 0.5, 0.8), "brightness": 0.7}, "RGB"),
        ({"dither": True, "gamma": (3, 1, 2), "max_ma": 200}, "RGB"),
        ({"bpp": 4, "gamma": (1, 2, 3, 1.5), "auto_white": (255, 160, 80)}, "RGBW"),
        ({"variant": "SK6812-RGBW", "balance": (0.2, 1, 0.6, 0.9), "auto_white": True}, "RGBW"),
        ({"pixel_order": "BRG", "gamma": (1, 2, 3)}, "BRG"),
    ],
)
def test_strip_of_controllers_differs_from_one_on_a_wire_only_in_byteorder(wire, options, order):
    frames, size = [], 20 * len(order)
    local = Strip(SimpleNamespace(send=lambda frame: frames.append(bytes(frame))), 20, **options)
    with Strip("ddp://127.0.0.1", 20, **options) as strip:
        strip[:] = local[:] = noise(size)
        assert (strip.byteorder, strip.bpp, strip[:]) == (order, local.bpp, local[:])
        assert strip.current_ma == local.current_ma
    places = [local.byteorder.index(channel) for channel in "RGBW"[: len(order)]]
    expected = [frames[0][at + place] for at in range(0, size, len(order)) for place in places]
    assert decoded(wire.sent[0][1]).data == bytes(expected)


def test_frame_on_its_way_and_the_stored_colours_leave_each_other_alone(wire):
    class Masked(Strip):
        def _transmit(self, buffer):
            buffer[0] = 0
            self[1] = 0xFFFFFF  # As another thread might.
            super()._transmit(buffer)

    with Masked("ddp://127.0.0.1", 2, auto_write=False) as strip:
        strip[:] = b"abcdef"
        strip.show()
        assert (decoded(wire.sent[0][1]).data, bytes(strip[0])) == (b"\0bcdef", b"abc")


def suits_wled_and_fpp(packets):
    """Both pass over a packet whose number is 0."""
    numbered, pushed = [each for each in packets if each.sequence], 0
    for each in numbered:
        # WLED can be set to drop the four numbers before the last push's.
        if pushed and (pushed - each.sequence) % 15 in (1, 2, 3, 4):
            return False
        pushed = each.sequence if each.flags & 1 else pushed
    return all(b.sequence == a.sequence % 15 + 1 for a, b in zip(numbered, numbered[1:]))


@pytest.mark.slow
@pytest.mark.parametrize("n", [1, 1000, 4320, 4321, 6000])
@pytest.mark.parametrize("outputs", [1, 2])
def test_sequence_numbers_suit_wled_and_fpp(wire, n, outputs):
    with Strip(["ddp://127.0.0.1", "ddp://127.0.0.2"][:outputs], n * outputs) as strip:
        for level in range(16):
            strip.fill(level)
    packets = [decoded(data) for address, data in wire.sent if address == ("127.0.0.1", 4048)]
    assert suits_wled_and_fpp(packets)
    assert all(each.sequence for each in packets) == (n <= 4320)


@pytest.mark.slow
@pytest.mark.parametrize("n", [1, 500, 1000, 2000])
@pytest.mark.parametrize("one_strip", [True, False])
def test_wled_skips_nothing_from_two_outputs(wire, n, one_strip):
    urls = ["ddp://127.0.0.1", "ddp://127.0.0.1?channel=901"]
    with contextlib.ExitStack() as stack:
        made = [Strip([(urls[0], 300), urls[1]], 300 + n)] if one_strip else None
        strips = [stack.enter_context(each) for each in made or map(Strip, urls, (300, n))]
        for level in range(60):
            for strip in strips:
                strip.fill(level)
    assert suits_wled_and_fpp([decoded(data) for _, data in wire.sent])


def test_no_controller_shows_a_frame_before_all_have_it(wire):
    hosts = ["127.0.0.1", "127.0.0.2", "127.0.0.3"]
    with Strip([f"ddp://{host}" for host in hosts], 1500) as strip:
        strip.fill(1)
        sent = [(address[0], decoded(data)) for address, data in wire.sent]
    assert [(each.flags, len(each.data)) for _, each in sent] == (
        [(0x40, 1440), (0x40, 60)] * 3 + [(0x41, 0)] * 3
    )
    assert [host for host, _ in sent[6:]] == hosts


def test_same_colours_as_a_local_wire_with_a_budget_each(controller):
    first, last, local = controller(), controller(), VirtualChain("WS2812B", 20)
    options = {"gamma": 2.2, "brightness": 0.9, "max_ma": [100, 200, None]}
    twins = [VirtualChain("WS2812B", count) for count in (10, 20, 30)]
    with Strip(list(zip(twins, (10, 20, 30))), 60, **options) as strip:
        strip[:] = noise(180)
        expected = [bytes(itertools.chain(*twin.colors)) for twin in twins]
    with Strip([(first.url, 10), (local, 20), last.url], 60, **options) as strip:
        strip[:] = noise(180)
        got = [first.frame(), bytes(itertools.chain(*local.colors)), last.frame()]
        report, part = strip.timing_report(), strip.variant
    assert got == expected
    assert 95 < 10 * part.idle_ma + sum(got[0]) / 255 * part.channel_ma <= 100
    assert report.inside is None and report.together and first.url in str(report)


def test_two_shares_of_one_controller(controller):
    fpp = controller()
    with pytest.raises(ValueError, match=r"ends at channel 6 .*\?channel=7"):
        Strip([fpp.url, fpp.url + "/"], 4)
    assert not fpp.packets()
    with Strip([fpp.url, fpp.url + "?channel=7"], 4) as strip:
        strip[:] = noise(12)
        assert fpp.frame() == noise(12)


def test_ipv6_and_letter_case(controller):
    try:
        wled = controller(0, "::1")
    except OSError:
        pytest.skip("loopback has no IPv6 address")
    with Strip(f" DDP://{wled.where}/?Channel=1\n", 1) as strip:
        strip.fill(0x010203)
        assert wled.frame() == b"\1\2\3"


def test_name_prefers_ipv4(wire, monkeypatch):
    found = [(socket.AF_INET6, 2, 17, "", ("::1", 9, 0, 0)), (2, 2, 17, "", ("127.0.0.1", 9))]
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: found)
    Strip("ddp://porch:9", 1).deinit()
    assert {address for address, _ in wire.sent} == {("127.0.0.1", 9)}


def test_last_change_is_repeated_quickly_and_then_often_enough_for_fpp(controller, clock):
    fpp = controller()
    with Strip(fpp.url, 1, auto_write=False) as strip:
        for color in b"abc", b"def":
            strip[:] = color
            strip.show()
            strip.fill(0xFFFFFF)  # Not shown, so not sent.
            pauses = [clock.repeat() for _ in range(6)]
            assert [fpp.frame() for _ in range(7)] == [color] * 7
            assert max(pauses[:3]) < 0.1 < min(pauses[3:])
            assert sum(pauses[3:]) < 0.9  # With two lost, FPP's second is not over.


@pytest.mark.slow
def test_a_change_does_not_wait_out_the_pause_of_a_still_picture(controller, monkeypatch):
    monkeypatch.setattr(display, "_REPEAT_S", 60)
    wled = controller()
    with Strip(wled.url, 1) as strip:
        for color in b"abc", b"def":
            strip[:] = color
            assert [wled.frame() for _ in range(4)] == [color] * 4


def test_repeats_never_mix_two_frames(controller, monkeypatch):
    repeat_every(monkeypatch, 0.0002)
    pair = controller(), controller()
    with Strip([each.url for each in pair], 1000) as strip:
        for level in range(1, 40):
            strip.fill((level,) * 3)
            seen = None
            while seen != {level}:
                seen = set(pair[0].frame() + pair[1].frame())
                assert len(seen) == 1


def repeaters():
    return [each for each in threading.enumerate() if each.name == "ws28xx-network"]


def test_deinit_ends_dark_and_silent(controller, quick_repeats):
    wled = controller()
    with Strip(wled.url, 1) as strip:
        strip.fill(0xFFFFFF)
        assert wled.frame() == wled.frame() == b"\xff" * 3
        threads = repeaters()
    frames = [decoded(each).data for each in wled.packets(0.1)]
    assert frames[-3:] == [bytes(3)] * 3 and frames == sorted(frames, reverse=True)
    assert threads and not any(each.is_alive() for each in threads)


@pytest.mark.slow
def test_dropped_strip_falls_silent(controller, quick_repeats):
    wled = controller()
    Strip(wled.url, 1).fill(1)
    gc.collect()
    assert 1 <= len(wled.packets(0.1)) < 50


@pytest.mark.slow
@pytest.mark.parametrize(
    ("off_at_exit", "ending", "status", "last"),
    [
        (False, "pass", 0, b"\1\2\3"),
        (True, "pass", 0, bytes(3)),
        (True, "os.kill(os.getpid(), 15); time.sleep(9)", -signal.SIGTERM, bytes(3)),
    ],
)
def test_program_ends(controller, off_at_exit, ending, status, last):
    wled = controller()
    program = (
        "import os, time, ws28xx_hal\n"
        f"strip = ws28xx_hal.Strip({wled.url!r}, 1, off_at_exit={off_at_exit})\n"
        f"strip.fill(0x010203)\n{ending}"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=20)
    assert (done.returncode, done.stderr) == (status, b"")
    frames = [decoded(each).data for each in wled.packets()]
    assert (frames[0], frames[-1]) == (b"\1\2\3", last)


def run_program(text, *arguments):
    start = """
        import os, subprocess, sys, time
        from ws28xx_hal import Strip
        from ws28xx_host.network import display
        display._REPEAT_S = display._QUICK_REPEAT_S = 0.01
        strip = Strip(sys.argv[1], 1)
    """
    program = textwrap.dedent(start) + textwrap.dedent(text)
    subprocess.run([sys.executable, "-c", program, *arguments, program], timeout=60, check=True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "worker",
    [
        pytest.param("os.wait() if os.fork() else work()", marks=can_fork, id="forked"),
        pytest.param(
            "subprocess.run([sys.executable, '-c', sys.argv[2], sys.argv[1]])", id="reloader"
        ),
    ],
)
def test_only_the_last_process_to_draw_repeats(controller, worker):
    wled = controller()
    program = f"""
        def work():
            strip[:] = b"new"
            time.sleep(0.4)
            os._exit(0)
        if len(sys.argv) == 2:
            work()
        strip[:] = b"old"
        {worker}
        time.sleep(0.1)
        strip[:] = b"end"
        time.sleep(0.4)
    """
    run_program(program, wled.url)
    frames = [decoded(each).data for each in wled.packets()]
    since = frames[frames.index(b"new") :]
    # One repeat may have been on its way as the worker drew.
    assert since.count(b"old") <= 1 < min(since.count(b"new"), since.count(b"end"))


@pytest.mark.slow
@can_fork
def test_child_that_never_drew_leaves_the_stream_alone(controller):
    falcon = controller()
    program = """
        strip = Strip(sys.argv[1], 1, off_at_exit=True)
        strip[:] = b"abc"
        if os.fork():
            os.wait()
            time.sleep(0.2)
            os._exit(0)
    """
    run_program(program, "sacn://" + falcon.where)
    assert {(each[112], each[126:129]) for each in falcon.packets()} == {(0, b"abc")}


@pytest.mark.slow
@can_fork
@pytest.mark.parametrize("first", ["pass", "strip.fill(1)"])
def test_child_that_closes_its_copy_blanks_the_stream_but_does_not_end_it(controller, first):
    falcon = controller()
    program = f"""
        strip[:] = b"abc"
        if not os.fork():
            with strip:
                {first}
            os._exit(0)
        os.wait()
        for step in "dark", "lit":
            frames = strip._ws28xx_wire._display._count
            goal = frames[0] + 10
            while frames[0] < goal:  # Only a repeat counts on.
                time.sleep(0.01)
            strip[:] = b"end"
    """
    run_program(program, "sacn://" + falcon.where)
    packets = falcon.packets()
    frames = [each[126:129] for each in packets]
    still = frames[: frames.index(b"end")]
    assert not any(each[112] for each in packets)
    assert still[-9:] == [bytes(3)] * 9 and set(frames[len(still) :]) == {b"end"}


@pytest.mark.slow
@can_fork
def test_numbers_run_on_across_a_fork(controller):
    node = controller()
    program = """
        display._REPEAT_S = display._QUICK_REPEAT_S = 60
        strip.fill(1)
        if not os.fork():
            strip.fill(2), strip.fill(3), os._exit(0)
        os.wait()
        strip.fill(4)
    """
    run_program(program, "artnet://" + node.where)
    assert [each[12] for each in node.packets()] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("first", "second", "goes_on"),
    [
        ("ddp://127.0.0.1", "ddp://porch:4048", False),
        ("ddp://127.0.0.1", "ddp://127.0.0.2", True),
        ("ddp://127.0.0.1", "ddp://127.0.0.1?channel=4", True),
        ("artnet://127.0.0.1", "artnet://127.0.0.1?universe=1", True),
        ("sacn://127.0.0.1", "sacn://127.0.0.1?priority=100", False),
        ("sacn://127.0.0.1", "sacn://127.0.0.1?priority=150", True),
    ],
)
def test_strip_gives_way_only_to_one_on_its_own_pixels(wire, clock, names, first, second, goes_on):
    names.addresses["porch"] = "127.0.0.1"
    with Strip(second, 1) as other, Strip(first, 1) as strip:
        other.fill(1), strip.fill(2), other.fill(3)
        clock.repeat()
        assert len(wire.sent) == 3 + goes_on


def test_strip_that_gave_way_numbers_on_without_a_gap(wire, clock):
    with Strip("ddp://127.0.0.1", 1) as other, Strip("ddp://127.0.0.1", 1) as strip:
        other.fill(1), strip.fill(2), other.fill(3), clock.repeat(), strip.fill(4)
        assert [data[1] for _, data in wire.sent] == [1, 1, 2, 2]


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="the table is no file here")
@pytest.mark.parametrize("plant", [os.symlink, os.link])
def test_table_never_overwrites_another_file(controller, table, plant):
    wled, notes = controller(), table.with_name("notes")
    notes.write_text("mine")
    plant(notes, table)
    with Strip(wled.url, 1) as strip:
        strip[:] = b"abc"
        assert wled.frame() == wled.frame() == b"abc"
    assert notes.read_text() == "mine"


@pytest.mark.slow
@pytest.mark.parametrize("scheme", ["ddp", "sacn", "artnet"])
@pytest.mark.parametrize("refusal", ["old kernel", errno.EINVAL, errno.EMSGSIZE, errno.EIO])
@linux_only
def test_same_packets_with_and_without_segmentation(
    controller, no_repeats, monkeypatch, scheme, refusal
):
    node, calls = controller(), []

    def packets():
        with Strip(f"{scheme}://{node.where}", 25_000) as strip:
            strip[:] = noise(75_000)
            sent = [node.packet() for _ in range(53 if scheme == "ddp" else 148)]
        node.packets(0.01)
        return [each[:22] + each[38:] if scheme == "sacn" else each for each in sent]  # Its ID.

    class Refusing(socket.socket):
        def getsockopt(self, *option):
            if refusal == "old kernel":
                raise OSError(errno.ENOPROTOOPT, "Protocol not available")

        def sendmsg(self, *message):
            calls.append(message)
            raise OSError(refusal, "refused")

    segmented = packets()
    monkeypatch.setattr(socket, "socket", Refusing)
    assert packets() == segmented and len(calls) == (refusal != "old kernel")


@pytest.mark.parametrize("n", [1, 1000])
def test_controller_goes_away_and_comes_back(controller, no_repeats, n):
    gone, stays = controller(), controller()
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        with Strip([gone.url, stays.url], 2 * n) as strip:
            gone.close()
            for level in range(20):
                strip.fill((level,) * 3)
                assert stays.frame() == bytes([level]) * 3 * n
            back = controller(gone.port)
            strip.fill(0x070707)
            assert back.frame() == b"\7" * 3 * n
    assert len(told) == 1 and f"{gone.url} cannot be reached" in str(told[0].message)


def test_warnings_as_errors_stop_nothing(controller, no_repeats, capsys):
    gone = controller()
    with Strip(gone.url, 1000) as strip:
        gone.close()
        strip.fill(1)
        strip.fill(2)
    assert capsys.readouterr().err.count("cannot be reached") == 1


def test_sockets_cannot_block_and_hear_of_absent_hosts(controller):
    with Strip(controller().url, 1) as strip:
        opened = strip._ws28xx_wire._link._sender._socket
        assert opened.gettimeout() == 0
        assert sys.platform != "linux" or opened.getsockopt(socket.IPPROTO_IP, 11)  # IP_RECVERR
    assert opened.fileno() == -1


@pytest.fixture
def slow_link(wire, clock, monkeypatch):
    """Each port has room for ``room`` packets in 20 ms. As in Linux, a call is all or nothing."""
    repeat_every(monkeypatch, 0.25)
    used = collections.Counter()

    def fault(call, address):
        turn = address[1], round(clock.now / 0.02)
        if call == "segment":
            if used[turn] >= wire.room:
                raise wire.full
            wire.admitted = True
        elif call == "send":
            if used[turn] >= wire.room and not wire.admitted:
                raise wire.full
            used[turn] += 1

    def sendmsg(self, *message, whole=wire.sendmsg):
        try:
            return whole(self, *message)
        finally:
            wire.admitted = False

    clock.sleep = lambda seconds: setattr(clock, "now", clock.now + seconds)
    wire.fault, wire.sendmsg, wire.admitted = staticmethod(fault), sendmsg, False
    wire.room, wire.full = 384, BlockingIOError(errno.EAGAIN, "full")
    return wire


@pytest.mark.parametrize("code", [errno.EAGAIN, errno.ENOBUFS])
@pytest.mark.parametrize("host", ["127.0.0.1", "multicast"])
def test_frame_larger_than_the_buffer_goes_on_where_it_stopped(slow_link, clock, host, code):
    slow_link.full, colors = OSError(code, "full"), noise(300_000)
    with Strip(f"sacn://{host}?sync=999", 100_000) as strip:
        strip[:] = colors
        assert len(slow_link.sent) == 384
        assert clock.repeat() == 0.02 and len(slow_link.sent) == 590
        *packets, sync = (data for _, data in slow_link.sent)
        assert b"".join(each[126:636] for each in packets)[:300_000] == colors and len(sync) == 49
        groups = [f"239.255.{each // 256}.{each % 256}" for each in [*range(1, 590), 999]]
        assert host != "multicast" or [to for (to, _), _ in slow_link.sent] == groups
    last = [data for _, data in slow_link.sent[590:] if data[113:115] == (589).to_bytes(2, "big")]
    assert [each[112] for each in last[-5:]] == [0, 0, 0x40, 0x40, 0x40]  # Dark, then ended.
    assert not any(any(each[126:]) for each in last)


def test_slow_link_gets_whole_frames_and_then_the_newest(slow_link, clock):
    slow_link.room = 1
    with Strip("ddp://127.0.0.1", 30_000) as strip:
        with pytest.warns(RuntimeWarning, match="cannot keep up") as told:
            for level in range(1, 30):
                strip[:] = bytes([level]) * 90_000
                clock.now += 0.005
        while clock.repeat() == 0.02:
            pass
        frames = [b""]
        for packet in (decoded(data) for _, data in slow_link.sent):
            assert packet.offset == len(frames[-1])
            frames[-1] += packet.data
            frames += [b""] * (packet.flags & 1)
    levels = [frame[0] for frame in frames[:-1]]
    assert frames[:-1] == [bytes([level]) * 90_000 for level in levels]
    assert levels == sorted(levels) and 2 < len(levels) < 29 == levels[-1] and len(told) == 1


def test_push_waits_for_room_and_other_controllers_get_nothing_twice(slow_link, clock):
    slow_link.room = 3
    with Strip([("ddp://127.0.0.1:1", 1001), "ddp://127.0.0.1:2"], 1002) as strip:
        strip.fill(1)
        clock.repeat()
        sent = [(port, data[0]) for (_, port), data in slow_link.sent]
    assert sent == [(1, 0x40)] * 3 + [(2, 0x40), (2, 0x41), (1, 0x41)]


def test_network_that_comes_up_late(wire):
    def fault(call, address):
        raise OSError(errno.ENETUNREACH, "Network is unreachable")

    wire.fault = staticmethod(fault)
    with pytest.warns(RuntimeWarning, match="Network is unreachable"):
        strip = Strip("ddp://127.0.0.1", 1)
    with strip:
        strip.fill(1)
        wire.fault = staticmethod(lambda *_: None)
        strip.fill(2)
        assert [decoded(data).data for _, data in wire.sent] == [b"\0\0\2"]


def test_broadcast_is_refused(wire):
    def fault(call, address):  # As the system answers a socket without SO_BROADCAST.
        raise PermissionError(errno.EACCES, "Permission denied")

    wire.fault = staticmethod(fault)
    with pytest.raises(ValueError, match="broadcast"):
        Strip("ddp://127.255.255.255", 1)


def test_name_that_does_not_resolve_raises_and_sends_nothing(controller, names):
    wled = controller()
    with pytest.raises(OSError, match="Cannot find the host 'porch'.*IP address.*optional=1"):
        Strip([wled.url, "ddp://porch"], 2)
    assert not wled.packets()


def test_optional_name_joins_later(controller, names, quick_repeats):
    stays, late = controller(), controller()
    with pytest.warns(RuntimeWarning, match="name is unknown"):
        strip = Strip([stays.url, f"ddp://porch:{late.port}?optional=1"], 2)
    with strip:
        strip[:] = b"abcdef"
        assert stays.frame() == b"abc"
        names.addresses["porch"] = "127.0.0.1"
        assert late.frame() == b"def"


@linux_only
def test_new_address_is_followed_and_show_never_looks(controller, names, quick_repeats, recwarn):
    names.addresses["porch"] = "127.0.0.2"
    wled = controller(0, "127.0.0.2")
    with Strip(f"ddp://porch:{wled.port}", 1) as strip:
        strip[:] = b"abc"
        assert [wled.frame() for _ in range(5)] == [b"abc"] * 5 and len(names.askers) == 1
        del names.addresses["porch"]
        wled.close()
        wait_until(lambda: strip.show() or len(names.askers) > 2)
        moved = controller(wled.port, "127.0.0.3")
        names.addresses["porch"] = "127.0.0.3"
        assert moved.frame() == b"abc"
    assert threading.current_thread() not in names.askers[1:]


@pytest.mark.slow
def test_stuck_look_up_holds_up_nothing(controller, names, quick_repeats, monkeypatch, recwarn):
    stays, asked, over = controller(), threading.Event(), threading.Event()
    strip = Strip([stays.url, "ddp://porch?optional=1"], 2)
    monkeypatch.setattr(link, "resolve", lambda *_: [asked.set(), over.wait(30), int("none")])
    strip[:] = b"abcdef"
    assert asked.wait(10)
    assert [stays.frame() for _ in range(10)] == [b"abc"] * 10
    strip.deinit()
    assert "ws28xx-name" in [each.name for each in threading.enumerate()]
    over.set()


@linux_only
def test_each_outage_is_reported_once(controller, clock):
    wled = controller()
    with warnings.catch_warnings(record=True) as told, Strip(wled.url, 1) as strip:
        warnings.simplefilter("default")  # As in a program: it hides what has been said before.
        strip.fill(1)
        for outages in 1, 2, 3:
            wled.close()
            for _ in range(60):
                clock.repeat()
            wled = controller(wled.port)
            for _ in range(12):
                clock.repeat()
            assert len(told) == outages


def test_absent_host_is_one_outage(wire, clock, monkeypatch):
    """Linux says so only each time that it gives up looking for the host, every 3 s."""
    errors = []
    repeat_every(monkeypatch, 0.25)

    def fault(call, address):
        if clock.now > 3 * len(errors):
            errors.append(clock.now)
            raise OSError(errno.EHOSTUNREACH, "No route to host")

    wire.fault = staticmethod(fault)
    with pytest.warns(RuntimeWarning) as told, Strip("ddp://127.0.0.1", 1) as strip:
        strip.fill(1)
        while len(errors) < 5:
            clock.repeat()
    assert len(told) == 1


@pytest.mark.parametrize(
    ("url", "says"),
    [
        ("http://127.0.0.1", "start it with ddp://"),
        ("kinet://127.0.0.1", "artnet://"),
        ("artnet://127.0.0.1?universe=32768", "0 to 32767"),
        ("artnet://127.0.0.1?size=513", "size must be 1 to 512"),
        ("artnet://127.0.0.1?size=6&channel=7", "channel must be 1 to 6"),
        ("artnet://127.0.0.1?channel=511", "channel must be 1 to 510"),
        ("artnet://127.0.0.1?optional=2", "0 to 1"),
        ("://127.0.0.1", "start it with"),
        ("ddp://", "ddp://HOST"),
        ("ddp://me@127.0.0.1", "ddp://HOST"),
        ("sacn://127.0.0.1/3", "sacn://HOST"),
        ("ddp://127.0.0.1#a", "ddp://HOST"),
        ("ddp://127.0.0.1:0", "1 to 65535"),
        ("ddp://127.0.0.1:65536", "1 to 65535"),
        ("ddp://127.0.0.1:http", "1 to 65535"),
        ("ddp://fe80::1", "brackets"),
        ("ddp://[::1", "IPv6"),
        ("ddp://127.0.0.1\n1", "control characters"),
        ("ddp://127.1", "address like"),
        ("ddp://127.0.0.256", "address like"),
        ("ddp://a..b", "host's name"),
        ("ddp://0.0.0.0", "names no host"),
        ("ddp://127.0.0.1?universe=1", "no option 'universe', only channel"),
        ("ddp://127.0.0.1?channel=0", "channel must be 1 to"),
        ("sacn://127.0.0.1?universe=64000", "1 to 63999"),
        ("sacn://127.0.0.1?universe=true", "1 to 63999"),
        ("sacn://127.0.0.1?universe", "1 to 63999"),
        ("sacn://127.0.0.1?universe=1&universe=2", "once"),
        ("sacn://127.0.0.1?priority=201", "0 to 200"),
        pytest.param("ddp://" + "a" * 10**6, "over 400 characters", id="long"),
    ],
)
def test_bad_url(wire, url, says):
    with pytest.raises(ValueError, match=says) as caught:
        Strip(url, 1)
    assert len(str(caught.value)) < 200 and not wire.sent


def test_strip_without_a_url_loads_none_of_this():
    program = (
        "import sys, ws28xx_hal.host as host, ws28xx_hal\n"
        "ws28xx_hal.Strip([host.VirtualChain('WS2812B', 1) for _ in 'ab'], 2).fill(1)\n"
        "print([name for name in sys.modules if 'network' in name or 'sacn' in name])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


def test_sacn_without_its_package(wire, monkeypatch):
    monkeypatch.setitem(sys.modules, "sacn.messages.data_packet", None)
    with pytest.raises(ImportError, match=re.escape(install_command("sacn")) + "$"):
        Strip("sacn://127.0.0.1", 1)


@pytest.mark.slow
@pytest.mark.parametrize(("scheme", "header"), [("sacn", 126), ("artnet", 18)])
@pytest.mark.parametrize(
    ("options", "bpp", "skip", "lengths"),
    [
        ("size=512", 3, 0, [512, 512, 26]),
        ("size=510", 4, 0, [510, 510, 380]),
        ("size=511&channel=500", 3, 499, [12, 511, 511, 16]),
        # WLED has (513 - channel) // bpp pixels in the first universe, and then 170 or 128.
        ("channel=2", 3, 1, [510, 510, 30]),
        ("channel=5", 3, 4, [507, 510, 33]),
        ("channel=2", 4, 1, [508, 512, 380]),
    ],
)
def test_size_and_channel(wire, scheme, header, options, bpp, skip, lengths):
    with Strip(f"{scheme}://127.0.0.1?{options}", 350, bpp=bpp) as strip:
        strip[:] = noise(350 * bpp)
        universes = [data[header:].rstrip(b"\0") for _, data in wire.sent]
    colors, expected = io.BytesIO(noise(350 * bpp)), []
    for length in lengths:
        expected.append((bytes(0 if expected else skip) + colors.read(length)).rstrip(b"\0"))
    assert universes == expected and not colors.read()


@pytest.mark.slow
class TestArtNet:
    @pytest.mark.parametrize(("size", "channel"), [(510, 1), (512, 1), (511, 100)])
    def test_packets_are_those_of_ledfx(self, controller, no_repeats, size, channel):
        senders = pytest.importorskip("ledfx_senders.artnet", reason="it needs Python 3.11")
        ours, theirs = controller(), controller()
        peer = senders.ArtNetSender(
            destination="127.0.0.1",
            port=theirs.port,
            broadcast=False,
            universe=255,
            packet_size=size,
            even_packet_size=True,
            dmx_start_address=channel,
            pixel_count=400,
            pixels_per_device=0,
            pre_amble=b"",
            post_amble=b"",
            rgb_order="RGB",
            white_mode="None",
        )
        peer.send(noise(1200))
        peer.close(blackout=False)
        url = f"artnet://{ours.where}?universe=255&size={size}&channel={channel}"
        with Strip(url, 400) as strip:
            strip[:] = noise(1200)
            unnumbered = [[p[:12] + p[13:] for p in each.packets()] for each in (ours, theirs)]
        assert unnumbered[0] == unnumbered[1] != []

    def test_stupidartnet_reads_it(self, monkeypatch, no_repeats):
        module = pytest.importorskip("stupidArtnet", reason="it is in the test extra")
        ports, heard = queue.Queue(), queue.Queue()

        class OnLoopback(socket.socket):
            def bind(self, address):  # It would listen on every network.
                super().bind(("127.0.0.1", 0))
                ports.put(self.getsockname()[1])

        monkeypatch.setattr(socket, "socket", OnLoopback)
        server = module.StupidArtnetServer()
        for universe in 0, 1:
            server.register_listener(universe, callback_function=lambda a, b: heard.put((b, a)))
        with Strip(f"artnet://127.0.0.1:{ports.get(timeout=10)}", 200) as strip:
            for level in range(300):  # Past the end of its sequence numbers.
                colors = bytes([level % 256]) + noise(599)
                strip[:] = colors
                assert [heard.get(timeout=10) for _ in range(2)] == [
                    (0, list(colors[:510].ljust(512, b"\0"))),
                    (1, list(colors[510:].ljust(512, b"\0"))),
                ]
            server.close()  # Its thread ends at the next packet, which is the dark frame.
        server.socket_server.close()

    def test_counts_from_1_and_sends_only_pixels_to_its_host(self, wire):
        with Strip("artnet://127.0.0.1", 1) as strip:
            for _ in range(256):
                strip.fill(1)
        assert {(to, data[:10]) for to, data in wire.sent} == {
            (("127.0.0.1", 6454), b"Art-Net\0\0\x50")
        }
        assert [data[12] for _, data in wire.sent[:256]] == [*range(1, 256), 1]
        assert not any(wire.sent[-1][1][18:])


@pytest.mark.slow
class TestE131:
    @pytest.fixture(autouse=True)
    def _packet_reader(self):
        module = pytest.importorskip("sacn.messages.data_packet", reason="the sacn extra is absent")
        self.read = module.DataPacket.make_data_packet

    @pytest.mark.parametrize(
        ("part", "bpp", "room"), [("WS2812B", 3, 510), ("SK6812-RGBW", 4, 512)]
    )
    def test_universes_hold_whole_pixels(self, controller, no_repeats, part, bpp, room):
        falcon, colors = controller(), noise(350 * bpp)
        with Strip(f"sacn://{falcon.where}?universe=7", 350, variant=part) as strip:
            strip[:] = colors
            packets = [self.read(each) for each in falcon.packets()]
        assert [(each.universe, each.priority, each.syncAddr) for each in packets] == [
            (universe, 100, 0) for universe in (7, 8, 9)
        ]
        assert [bytes(each.dmxData) for each in packets] == [
            colors[at : at + room].ljust(512, b"\0") for at in range(0, len(colors), room)
        ]

    def test_packets_are_those_of_ledfx(self, wire):
        peer = pytest.importorskip("ledfx_senders.e131_packet", reason="it needs Python 3.11")
        with Strip("sacn://127.0.0.1?universe=300&priority=150&sync=9", 1) as strip:
            strip.fill(0x010203)
            (_, data), (_, sync) = wire.sent
        cid = data[22:38]
        expected = peer.data_template(
            300, cid=cid, source_name="ws28xx-hal", priority=150, sync_universe=9
        )
        expected_sync = peer.sync_template(cid=cid, sync_universe=9)
        expected[111], expected[126:129], expected_sync[44] = 1, b"\1\2\3", 1
        assert (data, sync) == (expected, expected_sync)

    def test_counts_blanks_and_signs_off_to_its_host_alone(self, wire):
        with Strip("sacn://127.0.0.1", 1) as strip:
            for _ in range(300):
                strip.fill(1)
        assert {address for address, _ in wire.sent} == {("127.0.0.1", 5568)}
        packets = [self.read(data) for _, data in wire.sent]
        assert all((b.sequence - a.sequence) % 256 == 1 for a, b in zip(packets, packets[1:]))
        assert [each.option_StreamTerminated for each in packets[-4:]] == [False] + [True] * 3
        assert not any(packets[-4].dmxData)

    def test_multicast_when_asked(self, wire):
        with Strip("sacn://multicast?universe=255&sync=1", 171) as strip:
            strip.fill(1)
            groups = [address for address, _ in wire.sent]
        assert groups == [("239.255." + end, 5568) for end in ("0.255", "1.0", "0.1")]

    def test_the_manuals_programs_run(self, wire, monkeypatch):
        hosts = ["localhost", "porch.local", "192.168.1.60", "shed.local"]

        def look_up(host, port, **_):
            return [(socket.AF_INET, 2, 17, "", (f"127.0.0.{hosts.index(host) + 1}", port))]

        monkeypatch.setattr(socket, "getaddrinfo", look_up)
        page = (ROOT / "docs" / "network.rst").read_text("utf-8")
        board = SimpleNamespace(SPI=lambda: VirtualChain("WS2812B", 300))
        monkeypatch.setitem(sys.modules, "board", board)
        for block in re.findall(r"code-block:: python\n((?:\n| {6}.*\n)+)", page):
            exec(textwrap.dedent(block), names := {"input": str})
            names["strip"].deinit()
        assert decoded(wire.sent[0][1]).data == bytes([255, 80, 0]) * 300
        assert len({address for address, _ in wire.sent}) == len(hosts)

    def test_universes_that_overlap_or_run_out(self, wire):
        with pytest.raises(ValueError, match=r"ends at universe 2 .*\?universe=3"):
            Strip(["sacn://127.0.0.1", "sacn://127.0.0.1?universe=2"], 400)
        with pytest.raises(ValueError, match="past the last universe, 63999"):
            Strip("sacn://127.0.0.1?universe=63999", 171)
        assert not wire.sent


def test_flush_waits_for_room_and_raises_a_frames_error_once(wire, clock):
    refusals = [BlockingIOError()] * 5

    def fault(call, address):
        if call != "connect" and refusals:
            raise refusals.pop()

    strip = Strip("ddp://127.0.0.1", 1)
    wire.fault = staticmethod(fault)
    strip.fill((1, 2, 3))
    assert not wire.sent
    strip.flush()
    assert [packet[-3:] for _, packet in wire.sent] == [b"\1\2\3"]
    refusals += [OSError(errno.EHOSTUNREACH, "No route to host")] * 2
    with pytest.warns(RuntimeWarning, match="cannot be reached"):
        strip.show()
    with pytest.raises(OSError, match="ddp://127.0.0.1 cannot be reached"):
        strip.flush()
    strip.flush()
