"""What SPI and PIO put on the wire, judged by the datasheets, by VirtualChain and by sigrok."""

import random
import shutil

import datasheets
import pytest
from hardware import Bus, add_pio
from sigrok import measured_by_sigrok

from ws28xx_hal import Strip, Variant
from ws28xx_hal.host import VirtualChain

N = 5
needs_sigrok = pytest.mark.skipif(
    not shutil.which("sigrok-cli"), reason="sigrok-cli is not installed"
)


@pytest.fixture(params=["spi", "pio-125", "pio-150"])
def send(request, fake_board, monkeypatch):
    """Sends frames back to back, then the blank one of deinit. Returns the pulses."""

    def send_frames(variant, frames):
        bus = Bus.dividing(125e6)
        sources = (
            [bus]
            if request.param == "spi"
            else add_pio(monkeypatch, int(request.param[4:]) * 10**6)
        )
        output = bus if request.param == "spi" else fake_board.board.D5
        with Strip(output, N, variant=variant, exact_timing=True, auto_write=False) as strip:
            assert strip.timing_report().inside
            for colors in frames:
                strip[:] = colors
                strip.show()
                strip.fill((1, 2, 3))  # Drawing on must not tear the frame in flight.
        return sources[0].pulses()

    return send_frames


def random_frames(name):
    generator, bpp = random.Random(name), len(datasheets.ORDERS[name])
    return [[tuple(generator.randbytes(bpp)) for _ in range(N)] for _ in range(2)]


@pytest.mark.slow
@pytest.mark.parametrize("name", datasheets.WINDOWS)
def test_random_frames_come_back_inside_every_window(send, name, tmp_path, request):
    frames = random_frames(name)
    pulses = send(name, frames)
    expected = [datasheets.wire_bytes(name, colors) for colors in frames]
    # A state machine that repeats frames is stopped by one more, which it is to send only once.
    darks = 1 + (name == "GS8208" and "pio" in request.node.name)
    expected += [bytes(len(expected[0]))] * darks
    assert datasheets.decode(datasheets.WINDOWS[name], pulses) == expected

    chain, shown = VirtualChain(name, N), []
    for pulse in pulses:
        chain.feed([pulse])
        shown[chain.frames - 1 :] = [chain.colors] if chain.frames else []
    assert (shown[:2], chain.frames, chain.violations) == (frames, 2 + darks, [])

    if not shutil.which("sigrok-cli"):
        pytest.skip("all but the outside measurement passed; sigrok-cli is not installed")
    assert (
        datasheets.decode(datasheets.WINDOWS[name], measured_by_sigrok(pulses, tmp_path / "w.vcd"))
        == expected
    )


@pytest.mark.slow
@needs_sigrok
def test_another_parts_waveform_fails_the_same_test(send, tmp_path):
    pulses = send("WS2812C-MINI-6P", random_frames("WS2812C-MINI-6P"))
    for measured in (pulses, measured_by_sigrok(pulses, tmp_path / "w.vcd")):
        with pytest.raises(AssertionError, match="high of 6"):
            datasheets.decode(datasheets.WINDOWS["WS2812D-255-15MA"], measured)
    violations = VirtualChain("WS2812D-255-15MA", N).feed(pulses)
    assert {violation.window for violation in violations} == {"t1h_ns", "t1l_ns"}


def own_part(windows):
    names = ("t0h_ns", "t1h_ns", "t0l_ns", "t1l_ns", "period_ns", "reset_us")
    timing = dict(zip(names, windows))
    return Variant("Own", order="GRB", timing=timing, channel_ma=1, idle_ma=1, supply_v=(4, 5))


@pytest.mark.slow
@pytest.mark.parametrize(
    "windows",
    [
        datasheets.Windows((350, 650), (1050, 1350), (1850, 2150), (1150, 1450), (None, None), 60),
        datasheets.Windows((120, 220), (700, 900), (1000, 1250), (400, 560), (None, None), 500),
    ],
    ids=["400 kHz", "needs eight bits"],
)
def test_a_users_part_gets_the_same_treatment(send, windows):
    frames = random_frames("WS2812B")
    decoded = datasheets.decode(windows, send(own_part(windows), frames))
    assert decoded[:2] == [datasheets.wire_bytes("WS2812B", colors) for colors in frames]


# These allow long lows, so their best margin takes a bit of 1400 ns or more.
ROOMY = {"WS2815B-V1", "PL9823", "TM1809", "UCS1903"}


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted({*datasheets.FAST} - ROOMY))
def test_every_bit_is_short_enough_for_1024_rgb_pixels_at_30_frames_a_second(send, name):
    highs_and_lows = [length for _, length in send(name, random_frames(name))[1:]]
    periods = map(sum, zip(highs_and_lows[0::2], highs_and_lows[1::2]))
    longest_ns = max(period for period in periods if period < 20_000)
    assert 1024 * 24 * longest_ns / 1000 + 2 * datasheets.WINDOWS[name].reset_us < 1e6 / 30


@pytest.mark.parametrize("name", datasheets.POWERS_OF_TWO)
def test_parts_that_an_nrf52s_spi_suits(name):
    bus = Bus([125e3 * 2**power for power in range(9)])
    Strip(bus, 1, variant=name).fill(0x0F0F0F)
    assert datasheets.decode(datasheets.WINDOWS[name], bus.pulses()) == [b"\x0f" * 3]
    assert {ns for level, ns in bus.pulses() if level} == {*datasheets.POWERS_OF_TWO[name]}


def test_pio_gives_zeros_and_ones_their_own_periods_where_it_must(fake_board, monkeypatch):
    windows = datasheets.Windows((250, 350), (850, 950), (550, 650), (550, 650), (None, None), 50)
    machines = add_pio(monkeypatch, 125_000_000)
    with Strip(fake_board.board.D5, 1, variant=own_part(windows), exact_timing=True) as strip:
        strip.fill(0x00FF0F)
    assert datasheets.decode(windows, machines[0].pulses())[0] == b"\xff\x00\x0f"
    assert machines[0].released


def test_impossible_windows_say_why(fake_board, monkeypatch):
    part = own_part(((220, 380), (580, 700), (580, 700), (580, 700), (1500, None), 50))
    add_pio(monkeypatch, 125_000_000)
    for output in (Bus(), fake_board.board.D5):
        with pytest.raises(
            ValueError, match=r"timing of Own: the nearest.* has \w+_ns \d+ where the part needs"
        ):
            Strip(output, 1, variant=part, exact_timing=True)


def test_plain_pin_stays_on_neopixel_write(fake_board, monkeypatch):
    machines = add_pio(monkeypatch, 125_000_000)
    Strip(fake_board.board.D5, 1).show()
    assert (len(fake_board.frames), machines) == (1, [])


def test_pio_instructions_are_those_of_adafruits_assembler(fake_board, monkeypatch):
    import adafruit_pioasm

    machines = add_pio(monkeypatch, 125_000_000)
    Strip(fake_board.board.D5, 1, variant="WS2812C-MINI-6P", exact_timing=True)
    # Ticks of 64 ns: a zero is 5 high and 15 low, a one is 10 and 10.
    source = """.side_set 1
        out y, 24 side 0
    bit:
        out x, 1 side 0 [8]
        jmp !x zero side 1 [4]
        jmp end side 1 [4]
    zero:
        nop side 0 [4]
    end:
        jmp y-- bit side 0
        out y, 16 side 0
    wait:
        jmp y-- wait side 0 [15]"""
    assert machines[0].frequency == 15_625_000
    assert machines[0].program == list(adafruit_pioasm.assemble(source))
