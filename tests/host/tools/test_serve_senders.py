"""``serve`` against the habits of lighting programs, with neither sockets nor a real clock."""

import contextlib
import itertools
import random

import pytest
from controllers import artnet
from receiving import Receiver
from senders import HABITS, art_poll, sender

from ws28xx_host.tools.commands.serve import _TIMEOUTS_S
from ws28xx_host.tools.receiver.packets import Dropped

DMX = [name for name in HABITS if HABITS[name]["protocol"] != "ddp"]


def receiver_for(desk, n, **options):
    return Receiver(n, protocol=desk.protocol, **dict(desk.flags), **options)


def pictures(n, count=30):
    dice = random.Random(n)
    return [dice.randbytes(3 * n) for _ in range(count)]


def play(receiver, bursts, period_s=0.025, gap_s=0.0001):
    frames = []
    for count, packets in enumerate(bursts):
        for place, packet in enumerate(packets):
            now = count * period_s + place * gap_s
            frames.append(receiver.take(now))
            receiver.feed(packet, now)
            frames.append(receiver.take(now))
    return [each for each in [*frames, receiver.take(now + 1.5)] if each is not None]


@pytest.mark.slow
@pytest.mark.parametrize("n", [1, 101, 170, 171, 1001])
@pytest.mark.parametrize("name", HABITS)
def test_every_frame_is_shown_whole_and_at_once(name, n):
    desk = sender(name)
    receiver = receiver_for(desk, n)
    for count, frame in enumerate(pictures(n, 270 if n == 171 else 9)):  # Past the last number.
        *others, last = desk.packets(frame, everything=True)
        for packet in others:
            receiver.feed(packet, count / 40)
            assert receiver.take(count / 40) is None or not count
        receiver.feed(last, count / 40)
        assert receiver.take(count / 40) == frame or (desk.syncs and not count)
    assert receiver.assembler.frames == count + 1 and not receiver.told


@pytest.mark.slow
@pytest.mark.parametrize("name", HABITS)
def test_picture_that_changes_in_places(name):
    dice, desk, frames = random.Random(1), sender(name), [b"\1" + bytes(2999)]
    for level in range(2, 200):
        frame = bytearray(frames[-1])
        for at in dice.sample(range(3000), dice.choice([1, 2, 9])):
            frame[at] = level
        frames.append(bytes(frame))
    shown = play(receiver_for(desk, 1000), map(desk.packets, frames))
    # With no synchronisation, nothing tells a late universe from the next frame's first.
    may_mix = desk.shuffles and desk.skips and not desk.syncs
    assert sum(each not in frames for each in shown) <= 10 * may_mix
    assert shown[-1] == frames[-1] and len(shown) > 150


@pytest.mark.parametrize("lost", [1, 2])
@pytest.mark.parametrize(
    ("order", "period_s"),
    [*itertools.product(itertools.permutations(range(3)), [1 / 60, 1 / 15]), ((0, 1, 2), 1 / 400)],
    ids=str,
)
def test_lost_packets_spoil_two_frames_at_most(order, lost, period_s):
    frames = pictures(510)
    bursts = [[artnet(frame[510 * each :][:510], each) for each in order] for frame in frames]
    del bursts[0][:lost], bursts[10][:lost]
    shown = play(Receiver(510, protocol="artnet"), bursts, period_s)
    assert all(each in shown for each in frames[2:10] + frames[12:])


def test_evenly_paced_universes_stay_together():
    desk, frames = sender("FPP, E1.31"), pictures(510)
    assert play(receiver_for(desk, 510), map(desk.packets, frames), 0.09, 0.03) == frames


def test_packet_that_ends_early_does_not_turn_rgbw_into_rgb():
    receiver, first = Receiver(8, 4, protocol="artnet"), bytes(range(32))
    assert play(receiver, [[artnet(first)], [artnet(b"x" * 24)]]) == [first, b"x" * 24 + first[24:]]


@pytest.mark.parametrize("name", HABITS)
def test_still_scene_stays_lit_or_the_timeout_is_named(name):
    desk, frame = sender(name), b"abc" * 200
    receiver, shown = receiver_for(desk, 200, timeout_s=_TIMEOUTS_S[desk.protocol]), []
    for count in range(4):
        for packet in desk.packets(frame, everything=True):
            receiver.feed(packet, count * desk.repeat_s)
        shown += [receiver.take((count + share) * desk.repeat_s) for share in (0, 0.999)]
    is_slow = name.startswith("ha-artnet-led")
    assert shown == [frame, bytes(600) if is_slow else None] * 4
    assert ["--timeout" in each for each in receiver.told] == [True] * is_slow


@pytest.mark.parametrize("lead", [0, 10, 100, 250])
@pytest.mark.parametrize("name", ["FPP, E1.31, sync", "xLights, E1.31"])
def test_backup_with_the_same_id_waits_its_turn(name, lead):
    main, backup = sender(name, priority=150), sender(name, priority=50)
    for _ in range(lead):
        backup.packets(b"bak", everything=True)
    receiver, shown = receiver_for(main, 1), []
    for count in range(60):
        machines = [(backup, b"bak", "garage"), (main, b"top", "porch")][: 1 + (count < 20)]
        for desk, frame, address in machines:
            for packet in desk.packets(frame, everything=True):
                with contextlib.suppress(Dropped):
                    receiver.feed(packet, count / 8, address)
        shown.append(receiver.take(count / 8))
    assert [each for each in shown if each] == [b"top"] * 20 + [b"bak"] * 21


@pytest.mark.parametrize("name", [name for name in DMX if HABITS[name].get("syncs")])
def test_frame_waits_for_its_synchronisation(name):
    desk = sender(name)
    receiver = receiver_for(desk, 1)
    for packet in desk.packets(b"abc"):
        receiver.feed(packet, 0)
    data, sync = desk.packets(b"def")
    receiver.feed(data, 0.1)
    receiver.feed(sync, 0.2, "its twin")
    assert (receiver.take(0.3), receiver.take(0.4)) == (b"abc", None)
    receiver.feed(sync, 0.5)
    assert receiver.take(0.5) == b"def"


def test_groups_of_the_strip_and_of_the_synchronisation_are_joined_once():
    desk = sender("FPP, E1.31, sync")
    receiver = receiver_for(desk, 171, host="0.0.0.0")
    play(receiver, map(desk.packets, pictures(171)))
    assert receiver.socket.groups == ["239.255.0.1", "239.255.0.2", "239.255.3.132"]


def test_groups_are_joined_as_far_as_the_system_allows():
    receiver = Receiver(30 * 170, protocol="sacn", host="0.0.0.0")
    play(receiver, [sender("FPP, E1.31, sync").packets(b"abc")])
    assert len(receiver.socket.groups) == 20
    assert ["not heard from universe 21 on" in each for each in receiver.told] == [True]


def test_no_group_is_joined_on_loopback():
    receiver = Receiver(1, protocol="sacn")
    play(receiver, [sender("FPP, E1.31, sync").packets(b"abc")])
    assert not receiver.socket.groups


@pytest.mark.parametrize("name", [name for name in HABITS if "poll" in HABITS[name]])
def test_poll_is_answered_with_each_universe(name):
    receiver = Receiver(510, protocol="artnet", universe=0x1FF)
    receiver.feed(sender(name).poll, 0, "127.0.0.1")
    addresses, replies = zip(*receiver.socket.sent)
    assert addresses == (("127.0.0.1", 6454),) * 3
    for number, reply in enumerate(replies, 1):  # The places are those of Art-Net 4.
        assert len(reply) == 239 and reply[:16] == b"Art-Net\0\0\x21\x7f\0\0\1\x36\x19"
        assert reply[26:44].rstrip(b"\0") == b"ws28xx serve" and reply[44:].startswith(b"ws28xx")
        assert (reply[107], reply[172:178], reply[211]) == (0, b"\0\1\x80\0\0\0", number)
    by_standard = [each[18] << 8 | each[19] << 4 | each[190] & 15 for each in replies]
    by_ola = [each[18] << 8 | each[190] for each in replies]
    assert by_standard == by_ola == [0x1FF, 0x200, 0x201]
    receiver.feed(replies[0], 0)  # Other nodes broadcast theirs.
    assert receiver.take(99) is None and len(receiver.socket.sent) == 3


def test_replies_are_limited():
    receiver = Receiver(1, protocol="artnet")
    for step in range(300):
        receiver.feed(art_poll(), step / 100, "127.0.0.1")
    assert len(receiver.socket.sent) == 3
    for host in range(1, 200):
        receiver.feed(art_poll(), 9, f"127.0.0.{host}")
    assert len(receiver.socket.sent) == 3 + 8
    longest = Receiver(100_000, protocol="artnet")
    longest.feed(art_poll(), 0, "127.0.0.1")
    assert len(longest.socket.sent) == 255


def test_poll_does_not_put_off_the_dark():
    receiver = Receiver(1, protocol="artnet")
    receiver.feed(artnet(b"abc"), 0)
    receiver.feed(art_poll(), 2, "127.0.0.1")
    assert [receiver.take(2), receiver.take(2.5)] == [b"abc", bytes(3)]
