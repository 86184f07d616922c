"""Each of Blinka's USB bridges, pins and buses: it works, or is refused with the way out."""

import contextlib
import importlib

import datasheets
import pytest
from hardware import spi_pulses
from linux_bridges import usb_bridge

from ws28xx_hal import Strip, get_variant
from ws28xx_hal.transports import Request
from ws28xx_host.driver import platform

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture
def plug_in():
    """Gives the device and ``board``."""
    with contextlib.ExitStack() as stack:
        yield lambda *ids: (stack.enter_context(usb_bridge(*ids)), importlib.import_module("board"))


@pytest.mark.parametrize(("n", "order"), [(2, "RGB"), (16, "RGB"), (1, "RGBW"), (8, "RGBW")])
def test_u2if_pin_sends_the_frame_and_less_than_a_pixel_more(plug_in, n, order):
    pico, board = plug_in("RP2040_U2IF")
    frame = bytes(range(1, n * len(order) + 1))
    Strip(board.GP2, n, pixel_order=order)[:] = frame
    (sent,) = pico.on_pin[2]
    assert sent.rstrip(b"\0") == frame and len(sent) - len(frame) < 3


@pytest.mark.parametrize("size", [1, 5, 10, 16])
def test_u2if_pin_carries_a_frame_of_any_length(plug_in, size):
    pico, board = plug_in("RP2040_U2IF")
    frame = bytearray(range(1, size + 1))
    request = Request(get_variant("WS2812B"), "GRB", frame, [(board.GP2, 1)], False, False, False)
    platform.open_wire(request).send(frame)
    assert pico.on_pin[2] == [frame + bytes(-size % 3)]


def test_u2if_pins_each_get_their_own_frames_and_serve_a_later_strip(plug_in):
    pico, board = plug_in("RP2040_U2IF")
    with pytest.warns(UserWarning, match="one after another"):
        Strip([board.GP2, board.GP3], 2)[:] = [1, 2]
    Strip(board.GP3, 1).fill(3)
    assert pico.on_pin == {2: [b"\0\0\1"], 3: [b"\0\0\2", b"\0\0\3"]}


def test_u2if_strip_too_long_for_the_firmware(plug_in):
    _, board = plug_in("RP2040_U2IF")
    Strip(board.GP2, 1000).show()
    with pytest.raises(RuntimeError, match="1000 RGB.*list of pins"):
        Strip(board.GP2, 1001).show()


def test_u2if_spi_is_refused_unless_the_pixels_lie_in_one_piece(plug_in):
    pico, board = plug_in("RP2040_U2IF")
    with pytest.raises(ValueError, match="61 bytes.*Pass a pin"):
        Strip(board.SPI(), 30)
    with pytest.warns(UserWarning, match="Pass a pin"):
        strip = Strip(board.SPI(), 1, variant="SK6812")
    strip.fill(0xFFFFFF)
    assert (sum(map(any, pico.pieces)), strip.timing_report().inside) == (1, None)


def test_u2if_pin_never_sends_the_user_to_its_spi(plug_in):
    _, board = plug_in("RP2040_U2IF")
    with pytest.raises(ValueError, match="Use a CircuitPython board"):
        Strip(board.GP19, 1, exact_timing=True)


@pytest.mark.parametrize(
    ("ids", "pin", "way_out"),
    [
        (["FT232H"], "C0", r"pass board\.SPI\(\)"),
        (["FT232H"], "MOSI", r"pass board\.SPI\(\)"),
        (["FT2232H"], "AD4", r"Use board\.MOSI or board\.MOSI1$"),
        (["MCP2221"], "G0", "no SPI.*CircuitPython"),
        (["BINHO"], "IO0", "Nova.*CircuitPython"),
        (["LPC4330"], "J1_P3", "GreatFET.*CircuitPython"),
        (["RP2040_U2IF", "RADXA_X4_U2IF"], "GP3", "CircuitPython"),
        (["RP2040_U2IF", "RP2040_ONE_U2IF"], "MOSI", "CircuitPython"),
    ],
)
def test_pins_that_cannot_drive_leds(plug_in, ids, pin, way_out):
    _, board = plug_in(*ids)
    with pytest.raises((ValueError, RuntimeError), match=way_out):
        Strip(getattr(board, pin), 1)


@pytest.mark.parametrize("chip", ["BINHO", "LPC4330"])
def test_buses_that_cannot_drive_leds(plug_in, chip):
    _, board = plug_in(chip)
    with pytest.raises(ValueError, match="in one piece.*CircuitPython"):
        Strip(board.SPI(), 30)


@pytest.mark.slow
@pytest.mark.parametrize("name", datasheets.WINDOWS)
def test_ftdi_report_is_of_the_clock_that_the_chip_is_given(plug_in, name):
    chip, board = plug_in("FT232H")
    color = (0xA5, 0x0F, 0x80, 0x01)[: len(datasheets.ORDERS[name])]
    strip = Strip(board.SPI(), 2, variant=name)
    strip.fill(color)
    ((_, clock_hz, transfer),) = chip.transfers
    pulses, report = spi_pulses(transfer, clock_hz), strip.timing_report()
    sent = {check.window: check.sent for check in report.checks}
    assert {round(ns) for level, ns in pulses if level} == {
        round(sent["t0h_ns"]),
        round(sent["t1h_ns"]),
    }
    if report.inside:
        frames = datasheets.decode(datasheets.WINDOWS[name], pulses)
        assert frames == [datasheets.wire_bytes(name, [color] * 2)]


@pytest.mark.parametrize("name", ["FT2232H", "FT4232H"])
def test_each_mosi_of_an_ftdi_opens_its_own_interface(plug_in, name):
    chip, board = plug_in(name)
    for mosi in (board.MOSI1, board.MOSI0):
        Strip(mosi, 1).show()
    assert [interface for interface, _, _ in chip.transfers] == [1, 0]


def test_ftdi_frames_longer_than_its_buffer_and_than_one_command(plug_in):
    chip, board = plug_in("FT232H")
    assert Strip(board.SPI(), 60).timing_report().inside
    with pytest.warns(UserWarning, match="holds 1024 bytes"):
        strip = Strip(board.SPI(), 300)
    strip.show()
    assert (len(chip.transfers), strip.timing_report().inside) == (1, None)
    with pytest.raises(ValueError, match="65280 bytes"):
        Strip(board.SPI(), 5500)
