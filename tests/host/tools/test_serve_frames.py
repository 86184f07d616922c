"""From packets to frames."""

import contextlib
import random
import tracemalloc

import pytest
from controllers import ARTNET_SYNC, any_packet, artnet, ddp, e131, e131_sync
from receiving import Receiver
from senders import DDP_SYNC

from ws28xx_host.tools.receiver.packets import Dropped

N = 1000
FRAMES = [random.Random(seed).randbytes(3 * N) for seed in range(20)]


def packets_of(frame, *, step=1440, push=True, first=0, numbers=lambda _: 0, **header):
    starts = range(0, len(frame), step)
    return [
        ddp(
            frame[at : at + step],
            first + at,
            flags=0x40 | (push and at == starts[-1]),
            sequence=numbers(at // step),
            **header,
        )
        for at in starts
    ]


def shown(frames_of_packets, receiver=None, may_drop=False):
    """Every frame that a strip of no delay would show, at 40 frames/s and for 1.5 s after."""
    receiver, frames, now = receiver or Receiver(), [], 0
    for packets in frames_of_packets:
        now += 0.025
        for packet in packets:
            with contextlib.suppress(*[Dropped] * may_drop):
                receiver.feed(packet, now)
            frames.append(receiver.take(now))
    return [each for each in frames + [receiver.take(now + 1.5)] if each is not None]


SENDERS = {
    "older xLights": lambda i, f: packets_of(f, kind=1),
    "older WLED": lambda i, f: packets_of(f, kind=0x0A),
    "never pushes": lambda i, f: packets_of(f, push=False),
    "splits pixels": lambda i, f: packets_of(f, step=1000, kind=0),
    "sends all twice": lambda i, f: (
        [p for p in packets_of(f)[:2] for _ in "12"] + packets_of(f)[2:]
    ),
    "to all devices": lambda i, f: packets_of(f, device=255),
    "out of order": lambda i, f: packets_of(f, push=False)[:: -1 if i else 1] + [ddp()],
}


@pytest.mark.parametrize("sender", SENDERS)
def test_each_frame_is_shown_once_and_whole(sender):
    assert shown([SENDERS[sender](i, frame) for i, frame in enumerate(FRAMES)]) == FRAMES


def test_fpp_leaves_out_packets_that_did_not_change():
    second = FRAMES[1][:1440] + FRAMES[0][1440:]
    changed = packets_of(second, kind=0)
    assert shown([packets_of(FRAMES[0], kind=0), changed[::2]]) == [FRAMES[0], second]


@pytest.mark.parametrize("size", [3, 2000])
def test_sender_that_never_pushes_and_has_fewer_pixels(size):
    sent = [packets_of(frame[:size], push=False) for frame in FRAMES]
    assert shown(sent) == [frame[:size].ljust(3 * N, b"\0") for frame in FRAMES]


def test_sender_that_never_pushes_is_not_kept_waiting():
    receiver = Receiver(1)
    receiver.feed(ddp(b"abc", flags=0x40), 0)
    assert (receiver.take(0.05), receiver.take(0.1)) == (None, b"abc")
    receiver.feed(ddp(b"def", flags=0x40), 0.2)
    assert receiver.take(0.2) == b"def"


def test_data_waits_for_its_push_but_not_for_ever():
    receiver = Receiver(1)
    receiver.feed(ddp(b"abc"), 0)
    receiver.feed(ddp(b"def", flags=0x40), 0.1)
    assert [receiver.take(now) for now in (0.1, 0.9, 1)] == [b"abc", None, b"def"]


def test_timecode_is_skipped():
    assert shown([[ddp(b"timeabc", flags=0x51, length=3)]], Receiver(1)) == [b"abc"]


def test_first_channel():
    receiver = Receiver(channel=901)
    assert shown([packets_of(FRAMES[0], first=900)], receiver) == FRAMES[:1]
    with pytest.raises(Dropped, match="--channel"):
        receiver.feed(ddp(b"abc", 897), 0)
    assert not receiver.told


@pytest.mark.parametrize("push", [True, False])
@pytest.mark.parametrize("bpp", [3, 4])
@pytest.mark.parametrize(("n", "skipped"), [(999, 0), (960, 0), (100, 0), (999, 1), (100, 470)])
def test_overhang_is_clipped_and_keeps_its_push(n, skipped, bpp, push):
    receiver = Receiver(n, bpp, channel=3 * skipped + 1)
    frames = shown([packets_of(frame, push=push) for frame in FRAMES], receiver, may_drop=True)
    rgb = [bytes(level for at, level in enumerate(each) if at % bpp < 3) for each in frames]
    expected = [frame[3 * skipped :][: 3 * n] for frame in FRAMES]
    # With no push, the packet that ends the wait for the first frame may be all of the second.
    assert rgb == expected or (not push and rgb == expected[1:])
    # At 960 pixels no packet is cut: the last is dropped, which the listener explains.
    assert ["clipped" in each for each in receiver.told] == [True] * (n != 960)


def test_push_counts_on_a_packet_beyond_the_strip():
    receiver = Receiver(1)
    receiver.feed(ddp(b"abc", flags=0x40), 0)
    with pytest.raises(Dropped):
        receiver.feed(ddp(b"def", 3), 0)
    assert receiver.take(0) == b"abc"


@pytest.mark.parametrize(
    ("bpp", "kind", "sent", "expected"),
    [
        (4, 0x0B, b"abcdef", b"abc\0def\0"),
        (4, 0x9B, b"abcdefgh", b"abcdefgh"),
        (4, 0x00, b"abcdefgh", b"abcdefgh"),
        (3, 0x1B, b"abcdefgh", b"abcefg"),
    ],
)
def test_white(bpp, kind, sent, expected):
    packets = [ddp(sent, kind=kind, flags=0x40), DDP_SYNC]
    assert shown([packets], Receiver(2, bpp)) == [expected]


def with_white(rgb):
    return b"".join(rgb[at : at + 3] + b"\0" for at in range(0, len(rgb), 3))


@pytest.mark.parametrize(
    ("n", "length", "options", "reading", "because"),
    [
        (8, 24, {}, "RGB", "length"),
        (480, 1440, {}, "RGB", "length"),
        (1000, 3000, {}, "RGB", "length"),
        (1000, 33, {}, "RGB", "length"),
        (480, 1920, {"auto_white": True}, "RGBW", "length"),
        (900, 3600, {"auto_white": True}, "RGBW", "length"),
        (1000, 1200, {"auto_white": True}, "RGB", "--auto-white"),
        (1000, 1200, {}, "RGBW", "has white"),
        (1000, 1200, {"sent_as": "RGB"}, "RGB", None),
        (1000, 3000, {"sent_as": "RGBW", "auto_white": True}, "RGBW", None),
    ],
)
def test_untyped_frames_on_a_strip_with_white(n, length, options, reading, because):
    receiver, sent = Receiver(n, 4, **options), random.Random(0).randbytes(length)
    expected = (with_white(sent) if reading == "RGB" else sent).ljust(4 * n, b"\0")
    unchanged = [ddp(sent[:1440], kind=1)]  # FPP leaves the rest out.
    assert shown([packets_of(sent, kind=1), unchanged], receiver) == [expected] * 2
    said = [f"read as {reading}," in each and because in each for each in receiver.told]
    assert said == [True] * bool(because)


@pytest.mark.parametrize(("sent_as", "expected"), [(None, b"abcdef"), ("RGBW", b"abcefg")])
def test_untyped_frames_on_a_strip_without_white(sent_as, expected):
    assert shown([[ddp(b"abcdefgh", kind=0)]], Receiver(2, sent_as=sent_as)) == [expected]


DMX = {"sacn": (e131, 1), "artnet": (artnet, 0)}


def universes_of(protocol, frame, size=510, **options):
    make, first = DMX[protocol]
    starts = range(0, len(frame), size)
    return [make(frame[at : at + size], first + at // size, **options) for at in starts]


@pytest.mark.parametrize("protocol", DMX)
@pytest.mark.parametrize(
    ("size", "channel", "sent_size"), [(None, 1, 510), (512, 1, 512), (None, 4, 510), (99, 8, 99)]
)
def test_universes_make_a_frame_at_the_last_pixel(protocol, size, channel, sent_size):
    receiver = Receiver(protocol=protocol, size=size, channel=channel)
    for frame in FRAMES[:3]:
        for packet in universes_of(protocol, b"x" * (channel - 1) + frame, sent_size):
            assert receiver.take(0) is None
            receiver.feed(packet, 0)
        assert receiver.take(0) == frame
    assert not receiver.told


@pytest.mark.parametrize("protocol", DMX)
def test_full_universes_without_size_are_pointed_out(protocol):
    receiver = Receiver(protocol=protocol)
    shown([universes_of(protocol, frame, 512) for frame in FRAMES[:2]], receiver)
    assert ["--size 512" in each for each in receiver.told] == [True]


@pytest.mark.parametrize(
    ("protocol", "n", "bpp", "options"),
    [
        ("artnet", 8, 3, {}),
        ("artnet", 300, 3, {}),
        ("artnet", 300, 4, {"auto_white": True}),
        ("sacn", 300, 4, {}),
        ("sacn", 300, 3, {"auto_white": True}),
        ("sacn", 300, 3, {"sent_as": "RGB"}),
    ],
)
def test_universes_on_a_strip_with_white(protocol, n, bpp, options):
    sent = FRAMES[0][: n * bpp]
    packets = universes_of(protocol, sent, 510 if bpp == 3 else 512)
    frames = shown([packets] * 2, Receiver(n, 4, protocol=protocol, **options))
    assert frames[-1] == (with_white(sent) if bpp == 3 else sent)


@pytest.mark.parametrize("protocol", DMX)
def test_frame_waits_for_its_own_sender_s_synchronisation(protocol):
    receiver = Receiver(1, protocol=protocol)
    if protocol == "sacn":
        data = [e131(colors, sync_universe=9) for colors in (b"abc", b"def")]
        sync, others = e131_sync(9), [e131_sync(8), e131_sync(9, source=2)]
    else:
        data, sync, others = [artnet(b"abc"), artnet(b"def")], ARTNET_SYNC, [ARTNET_SYNC]
    receiver.feed(data[0], 0)
    receiver.feed(sync, 0)
    assert receiver.take(0) == b"abc"
    receiver.feed(data[1], 0.1)
    for packet in others:
        receiver.feed(packet, 0.2, "another")
    assert receiver.take(0.5) is None
    receiver.feed(sync, 0.5)
    assert receiver.take(0.5) == b"def"


def test_e131_follows_the_highest_source_and_leaves_out_late_packets():
    receiver = Receiver(1, protocol="sacn")

    def outcome(now, colors, **options):
        try:
            receiver.feed(e131(colors, **options), now)
        except Dropped as drop:
            return drop.kind
        return receiver.take(now)

    backup = {"source": 2, "priority": 99}
    assert outcome(0, b"abc", sequence=5) == b"abc"
    assert outcome(0, b"old", sequence=242) == "late"
    assert outcome(0, b"def", sequence=241) == b"def"  # 20 behind: it has started again.
    assert outcome(1, b"bye", streamTerminated=True, **backup) is None
    assert outcome(2.4, b"low", **backup) == "outranked"
    assert outcome(2.5, b"low", **backup) == b"low"
    assert outcome(2.6, b"ghi") == b"ghi"
    assert outcome(2.7, b"bye", streamTerminated=True) is None
    assert outcome(2.8, b"low", **backup) == b"low"


def changed(packet, at, value):
    return packet[:at] + bytes([value]) + packet[at + 1 :]


@pytest.mark.parametrize(
    ("protocol", "make", "kind"),
    [
        ("sacn", lambda: b"", "short"),
        ("sacn", lambda: e131()[:100], "short"),
        ("sacn", lambda: e131()[:-1], "short"),
        ("sacn", lambda: e131() + b"a", "oversized"),
        ("sacn", lambda: changed(e131(), 124, 2) + b"a", "oversized"),
        ("sacn", lambda: e131(universe=7), "out of range"),
        ("sacn", lambda: e131(previewData=True), "not pixels"),
        ("sacn", lambda: e131(dmxStartCode=0xDD), "not pixels"),
        ("sacn", lambda: changed(e131_sync(1), 43, 2), "not pixels"),
        ("sacn", lambda: artnet(bytes(200)), "not E1.31"),
        ("artnet", lambda: b"", "short"),
        ("artnet", lambda: artnet()[:17], "short"),
        ("artnet", lambda: artnet(b"ab", length=4), "short"),
        ("artnet", lambda: artnet(bytes(514)), "oversized"),
        ("artnet", lambda: artnet(b"ab", 6), "out of range"),
        ("artnet", lambda: artnet(b"ab", 256), "out of range"),
        ("artnet", lambda: changed(ARTNET_SYNC, 9, 0x80), "not pixels"),  # ArtTodRequest
        ("artnet", lambda: changed(ARTNET_SYNC, 9, 0x20)[:13], "short"),  # ArtPoll
        ("artnet", lambda: artnet(b"abc", length=5), "short"),
        ("artnet", lambda: ddp(bytes(30)), "not Art-Net"),
    ],
)
def test_bad_universe_changes_nothing(protocol, make, kind):
    receiver, good = Receiver(protocol=protocol), universes_of(protocol, FRAMES[0])
    for each in good[:-1]:
        receiver.feed(each, 0)
    with pytest.raises(Dropped) as caught:
        receiver.feed(make(), 0)
    assert (caught.value.kind, receiver.take(0)) == (kind, None)
    assert shown([good[-1:]], receiver) == FRAMES[:1]


def test_silence_blanks_once_and_only_good_packets_put_it_off():
    receiver = Receiver(2)
    receiver.feed(ddp(b"abcdef"), 0)
    receiver.feed(DDP_SYNC, 1)
    with pytest.raises(Dropped):
        receiver.feed(b"noise", 3)
    assert [receiver.take(now) for now in (1, 3.4, 3.5, 9)] == [b"abcdef", None, bytes(6), None]
    receiver.feed(ddp(b"xyz"), 10)
    assert receiver.take(10) == b"xyz\0\0\0"


@pytest.mark.parametrize(
    ("packet", "kind"),
    [
        (b"", "short"),
        (ddp()[:9], "short"),
        (ddp(b"abc", length=6), "short"),
        (ddp(b"abc", flags=0x51), "short"),
        (ddp(b"abcdef", length=3), "oversized"),
        (ddp(bytes(1500)), "oversized"),
        (ddp(b"abc", 3 * N, flags=0x40), "out of range"),
        (ddp(b"abc", 2**32 - 1, flags=0x40), "out of range"),
        (ddp(b"abc", flags=0x81), "not DDP"),
        (ddp(flags=0x42, device=251), "not pixels"),
        (ddp(b"abc", flags=0x45), "not pixels"),
        (ddp(b"abc", flags=0x49), "not pixels"),
        (ddp(b'{"max_ma":1e9}', device=250), "not pixels"),
        (ddp(b"abc", kind=0x13), "unknown type"),
        (ddp(b"abcdef", kind=0x0C), "unknown type"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_packet_changes_nothing(packet, kind):
    receiver, good = Receiver(), packets_of(FRAMES[0])
    for each in good[:-1]:
        receiver.feed(each, 0)
    with pytest.raises(Dropped) as caught:
        receiver.feed(packet, 0)
    assert (caught.value.kind, receiver.take(0)) == (kind, None)
    assert shown([good[-1:]], receiver) == FRAMES[:1]


@pytest.mark.slow
@pytest.mark.parametrize("protocol", ["ddp", *DMX])
def test_memory_is_bounded_while_nothing_is_taken(protocol):
    receiver, dice, kinds = Receiver(protocol=protocol), random.Random(1), set()
    packets = [any_packet(dice, protocol, 3 * N) for _ in range(3000)]
    tracemalloc.start()
    try:
        for step, packet in enumerate(packets):
            try:
                receiver.feed(packet, step / 1000)
            except Dropped as drop:
                kinds.add(drop.kind)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert receiver.assembler.frames > 100 and len(kinds) >= 3
    assert peak < 20 * 3 * N
