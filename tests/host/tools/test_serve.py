"""``ws28xx serve``, on loopback."""

import contextlib
import errno
import itertools
import os
import queue
import random
import re
import signal
import socket
import subprocess
import sys
import threading
import time
from math import inf
from types import SimpleNamespace

import datasheets
import pytest
from controllers import Controller, any_packet, artnet, ddp, e131
from receiving import flags
from recorder import Recorder
from senders import HABITS, art_poll, sender

from ws28xx_hal import Strip
from ws28xx_host.network.url import resolve
from ws28xx_host.tools import receiver
from ws28xx_host.tools.receiver.listener import senders_named
from ws28xx_host.tools.receiver.node import Node, bind
from ws28xx_host.tools.receiver.protocols import prepare

SERVE = [sys.executable, "-m", "ws28xx_hal.host", "serve"]
posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals and terminals")


def send(port, *packets, source="127.0.0.1"):
    with socket.socket(type=socket.SOCK_DGRAM) as opened:
        opened.bind((source, 0))
        for packet in packets:
            opened.sendto(packet, ("127.0.0.1", port))


def port_in(greeting):
    return int(re.search(r"://127\.0\.0\.1:(\d+)", greeting)[1])


@pytest.fixture
def server():
    """Starts the command as a process, which is killed if it outlasts the test or 30 s."""
    with contextlib.ExitStack() as stack:

        def start(*arguments, **options):
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
            command = [*SERVE, "--port", "0", *map(str, arguments)]
            process = stack.enter_context(subprocess.Popen(command, **{**pipes, **options}))
            watchdog = threading.Timer(30, process.kill)
            watchdog.start()
            stack.callback(watchdog.cancel)
            stack.callback(process.kill)
            process.greeting = process.stderr.readline() + process.stderr.readline()
            process.port = port_in(process.greeting)
            process.frame = lambda: bytes.fromhex(process.stdout.readline().replace("#", ""))
            return process

        yield start


@pytest.fixture
def serve_here(ws28xx, monkeypatch):
    """Runs the command in this process, and sends it packets once it listens."""

    def run(packets, *arguments):
        def tell(message):
            print(message, file=sys.stderr)
            if message.startswith("Listening"):
                send(port_in(message), *packets)

        monkeypatch.setattr(receiver, "tell", tell)
        return ws28xx("serve", "--port", 0, "--frames", 1, *arguments)

    return run


@pytest.mark.slow
def test_ledfx_drives_it(server):
    senders = pytest.importorskip("ledfx_senders", reason="it needs Python 3.11")
    running = server(1200, "--frames", 20)
    assert "no authentication" in running.greeting and "Only this computer" in running.greeting
    ledfx = senders.DDPSender(3600, destination="127.0.0.1", port=running.port)
    for seed in range(20):
        frame = random.Random(seed).randbytes(3600)
        ledfx.send(frame)
        assert running.frame() == frame
    ledfx.close()
    assert running.communicate() == ("", "Received 20 frames in 60 packets; 0 dropped.\n")
    assert running.returncode == 0


@pytest.mark.slow
def test_the_sacn_package_drives_it(server):
    sacn = pytest.importorskip("sacn", reason="the sacn extra is absent")
    running = server(400, "--protocol", "sacn", "--universe", 7, "--size", 512)
    assert "E1.31 has no authentication" in running.greeting

    def here(packet, *where):  # Its own socket has a fixed port, and would also multicast.
        send(running.port, bytes(packet.getBytes()))

    loopback = SimpleNamespace(send_unicast=here, send_multicast=here, stop=lambda: None)
    desk = sacn.sACNsender(universeDiscovery=False, socket=loopback)
    for universe in 7, 8, 9:
        desk.activate_output(universe)
    for seed in range(10):
        frame = random.Random(seed).randbytes(1200)
        for universe, start in (7, 0), (8, 512), (9, 1024):
            desk[universe].dmx_data = frame[start : start + 512]
        desk.flush()
        assert running.frame() == frame


@pytest.mark.slow
@pytest.mark.parametrize("synchronised", [False, True])
def test_stupidartnet_drives_it(server, synchronised):
    module = pytest.importorskip("stupidArtnet", reason="it is in the test extra")
    running = server(340, "--protocol", "artnet", "--frames", 10)
    where = {"port": running.port, "source_address": ("127.0.0.1", 0), "broadcast": False}
    desks = [module.StupidArtnet("127.0.0.1", universe, 510, **where) for universe in (0, 1)]
    desks[1].if_sync = synchronised
    for seed in range(10):
        frame = random.Random(seed).randbytes(1020)
        for desk, channels in zip(desks, (frame[:510], frame[510:])):
            desk.set(channels)
            desk.show()
        assert running.frame() == frame
    assert running.communicate()[1].endswith("; 0 dropped.\n")


@pytest.mark.slow
@pytest.mark.parametrize("protocols", [("ddp", "ddp"), ("sacn", "artnet")])
def test_our_strip_drives_two_of_them(server, protocols):
    pair = [server(600, "--variant", "SK6812-RGBW", "--protocol", each) for each in protocols]
    urls = [f"{scheme}://127.0.0.1:{each.port}" for scheme, each in zip(protocols, pair)]
    colors = random.Random(0).randbytes(4800)
    with Strip(urls, 1200, bpp=4) as strip:
        strip[:] = colors
        assert pair[0].frame() + pair[1].frame() == colors


@pytest.mark.slow
@posix
@pytest.mark.parametrize(("name", "status"), [("SIGTERM", 0), ("SIGHUP", 0), ("SIGINT", 130)])
def test_blanks_after_silence_and_at_a_signal(server, name, status):
    number = getattr(signal, name)
    usual = signal.signal(number, lambda *_: None)  # A child would inherit an ignored signal.
    running = server(1, "--timeout", "300ms")
    signal.signal(number, usual)
    start = time.monotonic()
    send(running.port, ddp(b"abc"))
    assert (running.frame(), running.frame()) == (b"abc", bytes(3))
    assert 0.3 <= time.monotonic() - start < 2.5
    send(running.port, ddp(b"def"))
    assert running.frame() == b"def"
    running.send_signal(number)
    assert running.stdout.read().endswith("#000000\n") and running.wait() == status
    assert "0.3 s" in (said := running.stderr.read()) and "--timeout" in said


@pytest.mark.slow
@pytest.mark.parametrize("typed", ["0", "0ms"])
def test_timeout_of_0_is_never(server, typed):
    running = server(1, "--timeout", typed, "--frames", 2)
    for colors in b"abc", b"def":
        send(running.port, ddp(colors))
        assert running.frame() == colors
        time.sleep(0.1)


@pytest.mark.slow
@posix
def test_sigterm_ends_it_behind_a_stalled_pipe(server):
    running = server(20_000)  # One line is more than a pipe holds.
    send(running.port, ddp(b"abc"))
    assert running.stdout.read(7) == "#616263"
    running.terminate()
    assert running.wait(10) == -signal.SIGTERM


@pytest.mark.slow
@posix
@pytest.mark.parametrize(
    ("flags", "pixel", "color"),
    [
        ("", b"\xff\0\0", b"255;0;0"),
        # A quarter of one step of 8 bits: 255 * (0.25 / 255) ** (1 / 2.2) is 10.9.
        ("--variant UCS8903 --brightness 0.25", b"\0\0\1", b"0;0;11"),
    ],
)
def test_draws_in_a_terminal(server, flags, pixel, color):
    ours, theirs = os.openpty()
    settings = {"TERM": "xterm", "COLORTERM": "truecolor", "NO_COLOR": ""}
    settings.update(COLUMNS="80", LINES="24")
    running = server("2x2", *flags.split(), stdout=theirs, env={**os.environ, **settings})
    os.close(theirs)
    send(running.port, ddp(pixel * 4))
    screen, lit = b"", b"38;2;" + color + b"m"
    while lit not in screen:
        screen += os.read(ours, 4096)
    running.terminate()
    while b"\x1b[?25h" not in screen:  # The cursor is back.
        screen += os.read(ours, 4096)
    assert screen.count(lit) % 4 == 0 and running.wait() == 0
    os.close(ours)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="loopback has one address here")
def test_only_named_senders_count(server):
    running = server(1, "--allow", "127.0.0.2", "--allow", "127.0.1.0/24", "--frames", 2)
    assert "127.0.0.2, 127.0.1.0/24" in running.greeting and "forged" in running.greeting
    for source, colors in ("127.0.0.2", b"abc"), ("127.0.1.9", b"def"):
        send(running.port, ddp(b"bad"), ddp(b"bad"))
        send(running.port, ddp(colors), source=source)
        assert running.frame() == colors
    said = running.communicate()[1]
    assert said.count("from 127.0.0.1") == 1 and "4 dropped (4 not allowed)" in said


def test_sender_by_name(monkeypatch):
    found = [(2, 2, 17, "", ("127.0.0.7", 0)), (socket.AF_INET6, 2, 17, "", ("::1", 0, 0, 0))]
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: found)
    assert [str(each) for each in senders_named("desk")] == ["127.0.0.7/32", "::1/128"]


def test_open_address_is_warned_of():
    class Everywhere:
        def getsockname(self):
            return "0.0.0.0", 4048

    assert "Anyone who can reach" in receiver._greeting(
        Node(Everywhere(), print), Strip(queued_wire(), 1), "ddp", range(0)
    )


def test_drops_are_counted_and_explained_once(serve_here):
    bad = [b"", b"abc", ddp(bytes(9000)), ddp(b"def", 3), b"\xff" * 30]
    done = serve_here([*bad, ddp(b"abc")], 1)
    assert (done.status, done.out, done.err.count("Dropped a packet")) == (0, "#616263\n", 4)
    assert "5 dropped (2 short, 1 oversized, 1 out of range, 1 not DDP)" in done.err


def test_neopixel_means_the_default_part(serve_here):
    assert "2 pixels of WS2812B" in serve_here([ddp(b"abc")], 2, "--variant", "NeoPixel").err


def test_one_of_each_is_no_plural(serve_here):
    said = serve_here([artnet(b"abc\0")], 1, "--protocol", "ArtNet").err
    assert "1 pixel of WS2812B, in 1 universe from" in said and "1 frame in 1 packet;" in said


@pytest.mark.parametrize(("typed", "n"), [("16x16", 256), ("2 × 3", 6), ("1,000", 1000)])
def test_pixels_are_counted_as_in_plan(serve_here, typed, n):
    assert serve_here([ddp(b"abc")], typed).out.count("#") == n


def test_one_pixel_too_many_and_untyped_rgb_on_rgbw(serve_here):
    done = serve_here([ddp(b"\xff\0\0" * 3, kind=1)], 2, "--variant", "SK6812-RGBW")
    assert done.out.split() == ["#ff000000"] * 2
    assert "read as RGB," in done.err and "clipped" in done.err and "0 dropped" in done.err


@pytest.mark.slow
@pytest.mark.parametrize("name", HABITS)
def test_each_program_lights_the_strip_with_its_flags(serve_here, name):
    desk, frame = sender(name), random.Random(0).randbytes(3 * 501)
    flags = [f"--{flag}={value}" for flag, value in desk.flags]
    done = serve_here(desk.packets(frame), 501, "--protocol", desk.protocol, *flags)
    assert bytes.fromhex(done.out.replace("#", "")) == frame and "0 dropped" in done.err


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="loopback has one address here")
def test_poll_is_answered_only_to_allowed_senders(server):
    running = server(171, "--protocol", "artnet", "--allow", "127.0.28.2")
    with contextlib.ExitStack() as stack:
        hosts = "127.0.28.1", "127.0.28.2"
        other, desk = (stack.enter_context(contextlib.closing(Controller(6454, h))) for h in hosts)
        for host in hosts:
            send(running.port, art_poll(), art_poll(), source=host)
        assert [desk.packet()[190] for _ in range(2)] == [0, 1]
        assert desk.packets() == other.packets() == []


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="other systems share ports in other ways")
@pytest.mark.parametrize("protocol", ["artnet", "sacn"])
def test_shares_its_port_with_a_desk_but_not_with_a_second_server(server, ws28xx, protocol):
    def desk(port):
        opened = socket.socket(type=socket.SOCK_DGRAM)
        opened.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        opened.bind(("127.0.0.1", port))
        return opened

    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    with desk(port):
        running = server(1, "--protocol", protocol, "--port", port)
        send(port, FIRST_PIXEL[protocol](b"abc"))
        assert running.frame() == b"abc"
    desk(port).close()  # One that starts later.
    second = ws28xx("serve", 1, "--protocol", protocol, "--port", port)
    assert second.status == 2 and "another --port" in second.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("--auto-white 1", "#372700c8"),
        ("1 --auto-white", "#372700c8"),
        ("--auto-white --gamma 1 1", "#372700c8"),
        ("--auto-white 1x1 --auto-white --gamma 1", "#372700c8"),
        ("--auto-white -- 1", "#372700c8"),
        ("1 --auto-white FFA050", "#004f78ff"),
        ("--auto-white #ffa050 1", "#004f78ff"),
        ("--auto-white=0xFFA050 1", "#004f78ff"),
        ("--auto-white 255,160,80 1", "#004f78ff"),
        ("--auto-white 1 --auto-white (255,160,80)", "#004f78ff"),
    ],
)
def test_auto_white_with_and_without_a_colour(serve_here, arguments, shown):
    done = serve_here([ddp([255, 239, 200])], "--variant", "SK6812-RGBW", *arguments.split())
    assert done.out.split() == [shown]


@pytest.mark.parametrize(("typed", "whites"), [("25%", {150, 50}), ("0", {200, 0})])
def test_white_mix(serve_here, monkeypatch, typed, whites):
    wire = queued_wire()
    monkeypatch.setitem(sys.modules, "board", SimpleNamespace(SPI=lambda: wire))
    options = "--output", "SPI", "--variant", "WS2805-24V", "--white-mix", typed
    assert serve_here([ddp([0, 0, 0, 200], kind=0x1B)], 1, *options).status == 0
    assert set(wire.arrivals.queue[1][3:]) == whites


def test_dither_reaches_the_strip(serve_here):
    done = serve_here([ddp(b"\1" * 24)], 8, "--dither", "--brightness", 0.5)
    assert sum(bytes.fromhex(done.out.replace("#", ""))) == 12


@pytest.mark.slow
def test_dither_goes_on_between_frames_and_rests_in_the_dark():
    wire = queued_wire()
    with serving(wire, 1, dither=True, brightness=0.25) as port:
        send(port, ddp([5, 5, 5]))
        assert sum(wire.arrivals.get(timeout=5)[0] for _ in range(16)) == 16 * 5 / 4
        send(port, ddp(bytes(3)))
        while any(wire.arrivals.get(timeout=5)):
            pass
        with pytest.raises(queue.Empty):
            wire.arrivals.get(timeout=0.3)


def test_options_shape_the_frame(serve_here):
    options = ["--pixel-order", "grbw", "--auto-white", "--brightness", "50%", "--channel", "4"]
    assert serve_here([ddp([200, 100, 100], 3)], 1, *options).out == "#32000032\n"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["D18", "board.d18", "GPIO18", "18", "D18:2"])
def test_on_a_pi_s_pin(linux, serve_here, name):
    machine = linux("pi4")
    done = serve_here([ddp(b"abcdef")], 2, "--output", name)
    assert (done.status, done.out) == (0, "")
    assert machine.frames == [bytes(6), b"bacedf", bytes(6)] and not machine.claimed


def test_on_two_wires_with_a_limit_each(linux, serve_here):
    machine = linux("pi4")
    wires = ["--output", "D18:2", "--max-ma", 30, "--output", "SPI", "--max-ma", "1A"]
    assert serve_here([ddp(b"\xff" * 15)], 5, "--variant", "WS2812B-4020", *wires).status == 0
    _, channel_ma, idle_ma, *_ = datasheets.FIVE["WS2812B-4020"]
    assert 29 < 2 * idle_ma + sum(machine.frames[1]) / 255 * channel_ma <= 30
    dark, lit, last = machine.spi.transfers[-3:]
    assert dark == last != lit


@pytest.mark.slow
@pytest.mark.parametrize(
    ("board", "arguments", "says"),
    [
        ("laptop", "1 --output D18", "Leave out --output"),
        ("laptop", "1 --output SPI", "Leave out --output"),
        ("pi4", "1 --output D99", "It has SPI, "),
        ("pi4", "1 --output D4", "--output D10, D12"),
        ("pi4", "1 --output D18", "sudo"),
        ("pi4", "1 --output D18:x", "like SPI, D18"),
        ("pi4", "4 --output SPI --matrix 2x2", "terminal"),
        (None, "0", "1 to 100,000"),
        (None, "400x400", "1 to 100,000"),
        (None, "1 --universe 1", "--protocol sacn"),
        (None, "1 --protocol sacn --universe 0", "1 to 63999"),
        (None, "171 --protocol artnet --universe 32767", "last universe, 32767. Lower --universe"),
        (None, "1 --protocol artnet --universe 70000", "--universe must be 0 to 32767"),
        (None, "1 --protocol artnet --size 513", "1 to 512"),
        (None, "1 --protocol artnet --channel 511", "--channel must be 1 to 510"),
        (None, "5 --matrix 2x2", "holds 4 pixels"),
        (None, "1 --variant WS2812X", "WS2812X"),
        (None, "1 --max-ma nan", "--max-ma: "),
        (None, "100 --max-ma 1", "dark pixels"),
        (None, "2 --max-ma 50 --max-ma 50", "once for each --output"),
        (None, "1 --timeout -1", "--timeout: "),
        (None, "1 --gamma nan", "gamma"),
        (None, "1 --pixel-order RGG", "--pixel-order like GRB:"),
        (None, "1 --variant SK6812-RGBW --pixel-order GRB", "--pixel-order like GRBW"),
        (None, "1 --brightness 2", "--brightness: "),
        (None, "1 --white-mix 1.5", "--white-mix: "),
        (None, "1 --auto-white warm", "--auto-white a colour"),
        (None, "1 --auto-white 256,0,0", "--auto-white a colour"),
        (None, "1 --auto-white 255,160", "--auto-white a colour"),
        (None, "--auto-white", "1 to 100,000 pixels"),
        (None, "100LEDs --variant WS2811-12V", "3 LEDs per pixel"),
        (None, "1 --port 65536", "0 to 65535"),
        (None, "1 --allow 127.0.0.0/99", "--allow: '127.0.0.0/99' is not a network"),
        (None, "1 --allow 127.1", "address like"),
        (None, "1 --allow=", "address like"),
        (None, "1 --listen=", "--listen: '' is neither"),
        (None, "1 --listen 127.0.0.1:4048", "--port"),
    ],
)
def test_bad_arguments(linux, serve_here, board, arguments, says):
    if board:
        linux(board, root=False)
    done = serve_here([ddp(b"abc")], *arguments.split())
    assert (done.status, done.out) == (2, "") and says in done.err


@pytest.mark.parametrize(
    ("code", "says"), [(errno.EACCES, "--port from 1024"), (errno.EADDRNOTAVAIL, "--listen an")]
)
def test_refused_port_names_its_cause(ws28xx, monkeypatch, code, says):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(socket.socket, "bind", refuse)
    done = ws28xx("serve", 1)
    assert done.status == 2 and says in done.err


def test_bad_universe_leaves_the_leds_alone(linux, ws28xx):
    machine = linux("pi4")
    done = ws28xx("serve", 1, "--output", "D18", "--port", 0, "--universe", 1)
    assert done.status == 2 and not machine.frames


def test_port_in_use_leaves_the_leds_alone(linux, ws28xx):
    machine = linux("pi4")
    with contextlib.closing(Controller()) as first:
        done = ws28xx("serve", 1, "--output", "D18", "--port", first.port)
    assert done.status == 2 and "another --port" in done.err and not machine.frames


def queued_wire():
    """Hands over each frame in ``arrivals``, and takes until ``free`` to send it."""
    arrivals, free = queue.Queue(), threading.Event()
    free.set()
    wire = Recorder(lambda frame: (arrivals.put(bytes(frame)), free.wait(10)))
    wire.arrivals, wire.free = arrivals, free
    return wire


# The highest priority and a source of its own, so that no damaged packet can keep it out.
FIRST_PIXEL = {
    "ddp": ddp,
    "artnet": artnet,
    "sacn": lambda data: e131(data, source=2, priority=200),
}


@contextlib.contextmanager
def serving(wire, n, protocol="ddp", **options):
    """Yields the port, and ends the server at the first frame after the block."""
    over = threading.Event()
    strip = Strip(wire, n, auto_write=False, **options)

    def on_frame():
        if over.is_set():
            raise receiver._Stop

    with bind(resolve("127.0.0.1", 0)[0], shared=False) as opened:
        node = Node(opened, print)
        reception = prepare(flags(protocol=protocol), n, strip.bpp, inf, node)
        thread = threading.Thread(
            target=lambda: receiver.serve(node, strip, reception, None, on_frame), daemon=True
        )
        thread.start()
        assert not any(wire.arrivals.get(timeout=5)[-n * strip.bpp :])
        try:
            yield opened.getsockname()[1]
        finally:
            over.set()
            send(opened.getsockname()[1], FIRST_PIXEL[protocol](b"end"))
            thread.join(10)


@pytest.mark.slow
def test_frames_replace_each_other_while_the_wire_is_busy():
    wire = queued_wire()
    with serving(wire, 1, pixel_order="RGB") as port:
        send(port, ddp(b"1st"))
        assert wire.arrivals.get(timeout=5) == b"1st"
        wire.free.clear()
        send(port, ddp(b"2nd"))
        assert wire.arrivals.get(timeout=5) == b"2nd"
        for level in range(100):
            send(port, ddp([level] * 3))
            time.sleep(0.001)
        time.sleep(0.2)
        wire.free.set()
        assert wire.arrivals.get(timeout=5) == bytes([99] * 3)
        with pytest.raises(queue.Empty):
            wire.arrivals.get(timeout=0.1)


@pytest.mark.slow
def test_a_part_that_needs_repeated_frames_gets_them_while_the_sender_is_silent(
    linux, ws28xx, monkeypatch
):
    machine = linux("pi4")

    def talk(port):
        send(port, ddp(b"abc"))
        deadline = time.monotonic() + 20
        while machine.frames.count(b"abc") < 3 and time.monotonic() < deadline:
            time.sleep(0.02)
        send(port, ddp(b"end"))

    def tell(message):
        if message.startswith("Listening"):
            threading.Thread(target=talk, args=[port_in(message)]).start()

    monkeypatch.setattr(receiver, "tell", tell)
    flags = "--variant GS8208 --output D18 --port 0 --frames 2 --timeout 0"
    assert ws28xx("serve", 1, *flags.split()).status == 0
    assert machine.frames.count(b"abc") >= 3


@pytest.mark.slow
@pytest.mark.parametrize("protocol", FIRST_PIXEL)
@pytest.mark.parametrize("seed", range(6))
def test_no_packet_lifts_the_limit(seed, protocol, capsys):
    dice, wire = random.Random(seed), queued_wire()
    name = ["WS2812B", "SK6812-RGBW", "WS2815"][seed % 3]
    n, gamma = dice.randrange(20, 600), dice.choice([None, 0.5, 2.2])
    part = Strip(queued_wire(), 1, variant=name).variant
    bpp, max_ma = len(part.order), n * (part.idle_ma + dice.uniform(0.05, 0.3) * part.channel_ma)
    with serving(wire, n, protocol, variant=name, max_ma=max_ma, gamma=gamma) as port:
        frames = []
        for _ in range(40):
            packets = [any_packet(dice, protocol, n * bpp) for _ in range(8)]
            send(port, *packets, FIRST_PIXEL[protocol](b"\xff" * 510))
            frames.append(wire.arrivals.get(timeout=5))
    frames += wire.arrivals.queue

    def current_ma(frame):
        # A WS2815's three LEDs share one current.
        planes = [frame[channel::bpp] for channel in range(bpp)]
        levels = map(max, *planes) if name == "WS2815" else itertools.chain(*planes)
        return n * part.idle_ma + sum(levels) / 255 * part.channel_ma

    assert {len(frame) for frame in frames} == {n * bpp} and not any(frames[-1])
    assert 0.9 * max_ma < max(map(current_ma, frames)) <= max_ma + 1e-6
    assert int(re.search(r"(\d+) dropped", capsys.readouterr().err)[1]) > 50


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("1 --gamma 1,2,3,1", "80402080"),
        ("--gamma 2 1", "40404040"),
        ("1 --balance 1 0.5 0.25 0", "80402000"),
        ("--balance 1 0.5 0.25 1", "80402080"),
        ("--balance 1 0.5 0.25 0 1", "80402000"),
        ("--balance 1 1 1 0.5 --auto-white 1", "00000040"),
        ("--balance 1 1 1 1 --auto-white", "00000080"),
    ],
)
def test_a_figure_for_each_channel_and_the_pixels_after_them(serve_here, arguments, shown):
    white = b"\0" if "auto" in arguments else b"\x80"
    done = serve_here(
        [ddp(b"\x80\x80\x80" + white, kind=0x1B)], "--pixel-order", "GRBW", *arguments.split()
    )
    assert done.out == f"#{shown}\n"
