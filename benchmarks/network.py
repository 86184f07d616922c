"""What it costs to feed 16 controllers, beside ledfx-senders and the sacn package.

Run from the project's folder: ``python benchmarks/network.py``. The controllers are sockets on
loopback in a second process, which compares every frame that it gets with what was drawn.
"""

from __future__ import annotations

import contextlib
import multiprocessing
import random
import selectors
import socket
import statistics
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from types import SimpleNamespace
from typing import Any

import sacn
from ledfx_senders import DDPSender
from ledfx_senders.artnet import ArtNetSender

from ws28xx_hal import Strip

CONTROLLERS = 16
PIXELS = 50_000
RATE = 60
ROUNDS = 5
PICTURES = 7
HOST = "127.0.0.1"
# UDP, IPv4, and Ethernet with its preamble and gap.
FRAMING_BYTES = 8 + 20 + 38

Show = Callable[[bytes], None]
Sender = Callable[[list[int], int, contextlib.ExitStack], Show]


def pictures(n: int) -> list[bytes]:
    return [random.Random(seed).randbytes(3 * n) for seed in range(PICTURES)]


def share_size(n: int) -> int:
    return 3 * n // CONTROLLERS


def controllers(n: int, pipe: Connection) -> None:
    """Answers each message with the whole frames, packets and bytes since the one before."""
    size, drawn, ready = share_size(n), pictures(n), selectors.DefaultSelector()
    ports = []
    for start in range(0, 3 * n, size):
        opened = socket.socket(type=socket.SOCK_DGRAM)
        opened.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
        opened.bind((HOST, 0))
        opened.setblocking(False)
        ports.append(opened.getsockname()[1])
        shares = [each[start : start + size] for each in drawn]
        ready.register(opened, selectors.EVENT_READ, (opened, shares, bytearray(), bytearray()))
    pipe.send(ports)
    whole = packets = traffic = 0
    while True:
        # Asleep between bursts, as a controller is not this computer's to wake for each packet.
        time.sleep(0.01)
        asked = pipe.poll()
        for key, _ in ready.select(0):
            opened, shares, pixels, shown = key.data
            with contextlib.suppress(BlockingIOError):
                while packet := opened.recv(2048):
                    packets += 1
                    traffic += max(len(packet), 18) + FRAMING_BYTES
                    if packet[4:13] == b"ASC-E1.17":
                        pixels += packet[126:636]
                        ended = int.from_bytes(packet[113:115], "big") * 510 >= size
                    elif packet.startswith(b"Art-Net"):
                        pixels += packet[18:528]
                        ended = (packet[14] + 1) * 510 >= size
                    else:
                        pixels += packet[10:]
                        ended = packet[0] & 1
                    if ended:
                        whole += pixels[:size] != shown and pixels[:size] in shares  # No repeat.
                        shown[:] = pixels[:size]
                        pixels.clear()
        if asked:
            pipe.recv()
            pipe.send((whole, packets, traffic))
            whole = packets = traffic = 0


@contextlib.contextmanager
def display(n: int) -> Iterator[tuple[list[int], Callable[[], tuple[int, int, int]]]]:
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=controllers, args=(n, theirs), daemon=True)
    process.start()

    def counts() -> Any:
        ours.send(None)
        return ours.recv()

    try:
        yield ours.recv(), counts
    finally:
        process.terminate()
        process.join()


def strips(scheme: str, **options: Any) -> Sender:
    def connect(ports: list[int], n: int, stack: contextlib.ExitStack) -> Show:
        count = 1 if n <= 100_000 else 8  # A strip holds at most 100,000 pixels.
        urls, step = [f"{scheme}://{HOST}:{port}" for port in ports], CONTROLLERS // count
        made = [
            stack.enter_context(Strip(urls[at : at + step], n // count, **options))
            for at in range(0, CONTROLLERS, step)
        ]

        def show(picture: bytes) -> None:
            view, size = memoryview(picture), len(picture) // count
            for place, strip in enumerate(made):
                strip[:] = view[place * size : (place + 1) * size]

        return show

    return connect


def ledfx_ddp(size: int, port: int) -> DDPSender:
    return DDPSender(size, destination=HOST, port=port)


def ledfx_artnet(size: int, port: int) -> ArtNetSender:
    return ArtNetSender(
        destination=HOST,
        port=port,
        broadcast=False,
        universe=0,
        packet_size=510,
        even_packet_size=True,
        dmx_start_address=1,
        pixel_count=size // 3,
        pixels_per_device=0,
        pre_amble=b"",
        post_amble=b"",
        rgb_order="RGB",
        white_mode="None",
    )


def ledfx(open_one: Callable[[int, int], DDPSender | ArtNetSender]) -> Sender:
    def connect(ports: list[int], n: int, stack: contextlib.ExitStack) -> Show:
        size = share_size(n)
        senders = [stack.enter_context(contextlib.closing(open_one(size, port))) for port in ports]

        def show(picture: bytes) -> None:
            view = memoryview(picture)
            for place, sender in enumerate(senders):
                sender.send(view[place * size : (place + 1) * size])

        return show

    return connect


def sacn_package(ports: list[int], n: int, stack: contextlib.ExitStack) -> Show:
    """Its own sender, over a socket that leaves out its multicast synchronisation packet."""
    size, opened = share_size(n), stack.enter_context(socket.socket(type=socket.SOCK_DGRAM))
    opened.bind((HOST, 0))
    starts, senders = range(0, size, 510), []
    for port in ports:
        unicast = SimpleNamespace(
            send_unicast=lambda data, _, to=(HOST, port): opened.sendto(bytes(data.getBytes()), to),
            send_multicast=lambda *_: None,
            stop=lambda: None,
        )
        senders.append(sacn.sACNsender(universeDiscovery=False, socket=unicast))
        for universe in range(len(starts)):
            senders[-1].activate_output(universe + 1)

    def show(picture: bytes) -> None:
        for place, sender in enumerate(senders):
            share = picture[place * size : (place + 1) * size]
            for universe, start in enumerate(starts, 1):
                sender[universe].dmx_data = share[start : start + 510]
            sender.flush()

    return show


def play(sender: Sender, n: int, rate: int, frames: int) -> SimpleNamespace:
    drawn, costs = pictures(n), []
    with display(n) as (ports, counts), contextlib.ExitStack() as stack:
        show = sender(ports, n, stack)
        start = time.perf_counter()
        for step in range(frames):
            before = time.process_time()
            show(drawn[step % PICTURES])
            costs.append(time.process_time() - before)
            time.sleep(max(0, start + (step + 1) / rate - time.perf_counter()))
        whole, packets, traffic = counts()
    return SimpleNamespace(
        frame_s=statistics.median(costs),
        whole=whole,
        packets_per_s=packets / frames * rate,
        mbit_s=traffic * 8 / frames * rate / 1e6,
    )


def compare(senders: dict[str, Sender]) -> None:
    """The first is the peer. They take turns, so that all meet the same load on the machine."""
    rounds = [[play(each, PIXELS, RATE, RATE) for each in senders.values()] for _ in range(ROUNDS)]
    for place, name in enumerate(senders):
        runs = [each[place] for each in rounds]
        ratio = statistics.median(each[place].frame_s / each[0].frame_s for each in rounds)
        whole = f"{sum(run.whole for run in runs)} of {ROUNDS * RATE * CONTROLLERS} whole"
        is_changed = "gamma" in name or "brightness" in name
        print(
            f"  {name:32}{statistics.median(run.frame_s for run in runs) * 1e3:6.2f} ms "
            f"{ratio:5.2f}x  {'not compared' if is_changed else whole}, "
            f"{runs[0].packets_per_s:.0f} packets/s, {runs[0].mbit_s:.1f} Mbit/s"
        )


def main() -> None:
    print(f"{PIXELS} pixels, {CONTROLLERS} controllers, {RATE} frames/s: processor time per frame")
    compare(
        {
            "ledfx-senders, DDP": ledfx(ledfx_ddp),
            "Strip, DDP": strips("ddp"),
            "Strip, DDP, half brightness": strips("ddp", brightness=0.5),
            "Strip, DDP, gamma and limits": strips("ddp", gamma=2.2, max_ma=[20_000] * CONTROLLERS),
            # Its E1.31 sender multicasts with each frame, so it cannot stay on loopback. This one
            # has as many packets to send.
            "ledfx-senders, Art-Net": ledfx(ledfx_artnet),
            "Strip, Art-Net": strips("artnet"),
            "Strip, E1.31": strips("sacn"),
            "sacn's own sender, E1.31": sacn_package,
        }
    )
    print("Ten times the pixels, DDP, 20 frames/s")
    for name, sender in [("ledfx-senders", ledfx(ledfx_ddp)), ("Strip", strips("ddp"))]:
        before_s = None
        for n in 4_992, 49_920, 499_200:  # Multiples of 16.
            run = play(sender, n, 20, 60)
            growth = f", {run.frame_s / before_s:.1f}x" if before_s else ""
            whole = f"{run.whole} of {60 * CONTROLLERS} whole"
            print(f"  {name:15}{n:7} pixels {run.frame_s * 1e3:6.2f} ms{growth}, {whole}")
            before_s = run.frame_s


if __name__ == "__main__":
    main()
