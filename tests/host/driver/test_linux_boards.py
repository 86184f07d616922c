"""Through the real Blinka and PureIO, with only the lowest drivers faked."""

import errno
import importlib
import os
import sys

import datasheets
import pytest
from hardware import spi_pulses
from linux_boards import PIS_WITH_NEOPIXEL_WRITE, needs_pi_5_back_end

from ws28xx_hal import Strip


def board():
    return importlib.import_module("board")


def pi_clock(source_hz, request):
    """spi-bcm2835 and spi-dw round the divider up to an even number."""
    divider = -(-source_hz // request)
    return source_hz / (divider + divider % 2)


@pytest.mark.parametrize("name", PIS_WITH_NEOPIXEL_WRITE)
def test_pin_sends_what_neopixel_sends(linux, name):
    machine = linux(name)
    for kind in (importlib.import_module("neopixel").NeoPixel, Strip):
        with kind(board().D18, 4, brightness=0.5, auto_write=False) as pixels:
            pixels[1] = (255, 64, 2)
            pixels.show()
    assert machine.frames == [bytes((0, 0, 0, 32, 127, 1)) + bytes(6), bytes(12)] * 2
    assert not machine.claimed


@pytest.mark.parametrize("background", [False, True])
def test_dma_is_set_up_once(linux, background):
    machine = linux("pi4")
    with Strip(board().D18, 4, background=background) as strip:
        strip.fill(0xFFFFFF)
        strip.max_ma = 50
        strip.gamma = 2
        strip.brightness = 0.5
    assert (machine.ws281x.inits, len(machine.frames)) == (1, 6)


def test_wrong_pin_names_the_right_ones(linux):
    machine = linux("pi4")
    with pytest.raises(ValueError, match=r"GPIO 4\. .*board\.D18"):
        Strip(board().D4, 1)
    with pytest.raises(TypeError, match="board.D18"):
        Strip(object(), 1)
    assert not machine.claimed


def test_missing_root_says_sudo_or_spi(linux):
    machine = linux("pi4", root=False)
    with pytest.raises(RuntimeError, match=r"sudo.*board\.SPI\(\)"):
        Strip(board().D18, 1)
    assert not machine.claimed
    Strip(board().D10, 1).fill(1)
    assert len(machine.spi.transfers) == 1


@pytest.mark.parametrize(("code", "message"), [(-5, "sudo"), (-3, "ws28xx doctor")])
def test_driver_that_fails_to_start_is_not_used_half_made(linux, code, message):
    machine = linux("pi4")
    machine.ws281x.init_result = code
    with pytest.raises(RuntimeError, match=message), Strip(board().D18, 1) as strip:
        strip.show()
    assert not machine.claimed


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("pi4", "apt install gcc python3-dev && pipx inject .* rpi_ws281x"),
        ("pi5", "pipx inject .* Adafruit-Blinka-Raspberry-Pi5-Neopixel"),
    ],
)
def test_missing_back_end_gives_the_install_command(linux, name, command, monkeypatch, tmp_path):
    machine = linux(name, back_end=False)
    (tmp_path / "pipx_metadata.json").touch()
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    with pytest.raises(RuntimeError, match=command):
        Strip(board().D18, 1)
    assert not machine.claimed


def test_pi_5_on_an_old_python_names_the_version_needed(linux, monkeypatch):
    linux("pi5", back_end=False)
    pin = board().D18
    monkeypatch.setattr(sys, "version_info", (3, 10, 0))
    with pytest.raises(RuntimeError, match="With Python 3.11 or newer.*board.SPI"):
        Strip(pin, 1)


@needs_pi_5_back_end
def test_pi_5_limits(linux):
    machine = linux("pi5", root=False)
    with pytest.raises(ValueError, match="at most 65532 bytes"):
        Strip(board().D4, 21845)

    machine.pi5.open_error = errno.EACCES
    with pytest.raises(RuntimeError, match="/dev/pio0.*gpio group"), Strip(board().D4, 21844):
        pass
    assert not machine.claimed


def test_laptop_never_falls_back_to_simulation(linux):
    linux("laptop")
    with pytest.raises(RuntimeError, match="ws28xx run"):
        Strip(object(), 1)


@pytest.mark.slow
@pytest.mark.parametrize("name", datasheets.WINDOWS)
@pytest.mark.parametrize(("pi", "sources_mhz"), [("pi4", (250, 400, 500, 550)), ("pi5", (200,))])
def test_spi_is_inside_the_windows_at_the_clock_that_a_pi_gives(linux, pi, sources_mhz, name):
    machine = linux(pi, root=False, back_end=False)
    color = (0xA5, 0x0F, 0x80, 0x01)[: len(datasheets.ORDERS[name])]
    Strip(board().SPI(), 2, variant=name).fill(color)
    (transfer,) = machine.spi.transfers
    assert len(transfer) >= 96
    for source_mhz in sources_mhz:
        pulses = spi_pulses(transfer, pi_clock(source_mhz * 10**6, machine.spi.speed_hz))
        assert pulses[0] >= (0, datasheets.WINDOWS[name].reset_us * 1000) and not pulses[0][0]
        assert datasheets.decode(datasheets.WINDOWS[name], pulses) == [
            datasheets.wire_bytes(name, [color] * 2)
        ]


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", [name for name, order in datasheets.ORDERS.items() if len(order) == 3]
)
@pytest.mark.parametrize("machine_name", ["pi4", "pi5", "orange"])
def test_320_pixels_fit_the_default_buffer(linux, machine_name, name):
    machine = linux(machine_name)
    Strip(board().SPI(), 320, variant=name).show()
    assert len(machine.spi.transfers) == 1


def test_longer_strip_is_refused_with_the_line_to_add(linux):
    machine = linux("pi4")
    bus = board().SPI()
    with pytest.raises(ValueError, match=r"Add spidev\.bufsiz=32768 to .*cmdline\.txt"):
        Strip(bus, 1024)
    assert bus.try_lock() and not machine.spi.transfers


def test_longer_strip_goes_in_one_piece_once_the_kernel_allows(linux):
    machine = linux("pi4", bufsiz=32768)
    bus = board().SPI()
    Strip(bus, 1024).show()
    assert len(machine.spi.transfers) == 1 and len(machine.spi.transfers[0]) > 1024 * 12
    bus.write(bytes(5000))  # Another user of the bus finds it as it was.
    assert [len(transfer) for transfer in machine.spi.transfers[1:]] == [4096, 904]


def test_mosi_pin_takes_spi_where_there_is_no_neopixel_write(linux):
    machine = linux("orange")
    with Strip(board().MOSI, 1, variant="WS2812B-V5") as strip:
        assert "does not tell its real clock" in str(strip.timing_report())
    assert (len(machine.spi.transfers), machine.spi.speed_hz) == (2, 3_125_000)
    with pytest.raises(OSError):
        os.fstat(machine.spi.handles[0])
    with pytest.raises(ValueError, match="board.MOSI"):
        Strip(board().SDA, 1)


@pytest.mark.parametrize(
    ("code", "message"), [(errno.ENOENT, "Turn SPI on"), (errno.EACCES, "Join its group")]
)
def test_spi_device_errors_give_the_fix(linux, code, message):
    linux("orange").spi.open_error = code
    with pytest.raises(OSError, match=message):
        Strip(board().MOSI, 1)


def test_exact_timing_takes_spi_on_mosi_and_names_it_elsewhere(linux):
    machine = linux("pi4")
    with pytest.raises(ValueError, match="Use board.MOSI, or"):
        Strip(board().D18, 1, exact_timing=True)
    strip = Strip(board().D10, 1, exact_timing=True)
    strip.show()
    assert (len(machine.spi.transfers), machine.frames, strip.timing_report().inside) == (
        1,
        [],
        True,
    )


@needs_pi_5_back_end
def test_exact_timing_keeps_neopixel_write_where_that_fits(linux):
    machine = linux("pi5")
    strip = Strip(board().D4, 1, variant="WS2812D-255-15MA", exact_timing=True)
    strip.show()
    assert (len(machine.frames), strip.timing_report().inside) == (1, True)


def test_report_says_by_how_much(linux):
    linux("pi4")
    report = Strip(board().D18, 1, variant="WS2812C-MINI-6P").timing_report()
    # rpi_ws281x sends 407 ns for both, in 1222; the sheet asks for 380, 580 and 1250.
    outside = {
        check.window: check.outside_by for check in report.checks if check.verdict == "outside"
    }
    assert (outside, report.inside) == ({"t0h_ns": 27, "t1l_ns": 173, "period_ns": 28}, False)
    assert "outside by 173" in str(report) and "often still works" in str(report)


def test_a_pi_3s_crystal_gives_rpi_ws281x_the_clock_that_it_asks_for(linux):
    linux("pi3")
    sent = {check.window: check.sent for check in Strip(board().D18, 1).timing_report().checks}
    assert (sent["t0h_ns"], sent["t1h_ns"]) == (417, 833)  # 19.2 MHz / 8, and 54 / 22 on a Pi 4.


@needs_pi_5_back_end
def test_two_neopixel_write_pins_are_said_to_take_turns(linux):
    machine = linux("pi5")
    with pytest.warns(UserWarning, match="one after another"):
        strip = Strip([board().D4, board().D5], 2)
    strip[:] = [1, 2]
    assert machine.frames == [b"\0\0\1\0", b"\0\0\2\0"] and not strip.timing_report().together
