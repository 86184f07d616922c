"""SPI, PIO, lists of outputs and users' parts. It needs the whole library."""

import sys
import time

import board
import digitalio
import neopixel_write
from kit import equal, garbage_of, last_frame, raises, run

from ws28xx_hal import Strip, Variant, get_variant, register_variant, variant_names
from ws28xx_hal.circuitpython import routes, spi_ports

TIMING = {
    "t0h_ns": (220, 380),
    "t1h_ns": (580, 1000),
    "t0l_ns": (580, 1000),
    "t1l_ns": (580, 1000),
    "reset_us": 280,
}


def part(name, order="GRB", **timing):
    fields = dict(TIMING)
    fields.update(timing)
    return Variant(name, order=order, timing=fields, channel_ma=9, idle_ma=1, supply_v=(4, 5))


class Bus:
    """Divides its source by an even number, as an RP2040 and a SAMD do."""

    locked = False
    recording = True

    def __init__(self, source_hz=125000000):
        self.half_hz = source_hz // 2

    def try_lock(self):
        was, self.locked = self.locked, True
        return not was

    def unlock(self):
        self.locked = False

    def configure(self, *, baudrate, polarity, phase, bits):
        assert self.locked
        self.mode = 2 * polarity + phase
        self.frequency = self.half_hz // -(-self.half_hz // baudrate) if self.half_hz else baudrate

    def write(self, data):
        assert self.locked
        if self.recording:
            self.written = bytes(data)


class StateMachine:
    """Stands for rp2pio's, which says "writing" until a first write has ended."""

    free = 8

    def __init__(self, program, frequency, first_sideset_pin=None, **options):
        if not StateMachine.free:
            raise RuntimeError("All state machines in use")
        self.line = first_sideset_pin and digitalio.DigitalInOut(first_sideset_pin)
        StateMachine.free -= 1
        self.writing = self.txstall = True
        self.pending = 0

    def background_write(self, once=None, *, loop=None, swap):
        self.writing = bool(loop)
        StateMachine.words, StateMachine.loop = once, loop

    def clear_txstall(self):
        pass

    def deinit(self):
        StateMachine.free += 1
        if self.line:
            self.line.deinit()


class Rp2040:
    """``rp2pio``, ``microcontroller`` and ``atexit``, for the length of a with block."""

    StateMachine = StateMachine
    Pin = board.Pin
    frequency = 125000000
    exit_handlers = []

    def __enter__(self):
        self.cpu = sys.modules["rp2pio"] = sys.modules["microcontroller"] = self
        sys.modules["atexit"] = self
        return self

    def register(self, handler):
        Rp2040.exit_handlers.append(handler)

    def __exit__(self, *error):
        del sys.modules["rp2pio"], sys.modules["microcontroller"], sys.modules["atexit"]


class Port:
    """Gives the routes another ``sys``, and collects warnings, for the length of a with block."""

    frequency = 125000000

    def __init__(self, platform):
        if platform:
            self.platform = platform
        self.warnings = []

    def __enter__(self):
        self.usual = spi_ports.warn
        routes.sys, spi_ports.warn = self, self.warnings.append
        self.cpu = sys.modules["microcontroller"] = self
        return self

    def __exit__(self, *error):
        routes.sys, spi_ports.warn = sys, self.usual
        del sys.modules["microcontroller"]


def verdicts(strip):
    """The first letter of the verdict on T0H, T0L, T1H, T1L, the period and the reset."""
    return "".join(check.verdict[0] for check in strip.timing_report().checks)


def case_every_part_loads():
    equal(len([get_variant(name).timing.reset_us for name in variant_names()]) >= 12, True)
    equal(get_variant("ws2812d 255 15ma").timing.t1l_ns, (220, 380))


def case_spi_sends_four_bits_a_bit_between_two_resets():
    bus = Bus()
    strip = Strip(bus, 1, variant="WS2812C-MINI-6P")
    strip[0] = (0xFF, 0b00011011, 0)
    reset = bytes(110)  # 280 us at 3.125 MHz is 109.4 bytes.
    equal(bus.written, reset + b"\x88\x8c\xc8\xcc" + b"\xcc" * 4 + b"\x88" * 4 + reset)
    equal((bus.frequency, bus.locked), (3125000, False))
    bus.recording = False
    equal(garbage_of(strip.show), 0)


def case_spi_is_inside_only_where_the_port_leaves_no_gap():
    # At 3.125 MHz a pixel is 12 bytes and the two resets are 220, so 322 pixels fill 4092.
    for platform, n, mode, expected in (
        ("RP2040", 400, 1, "iiiiii"),
        ("RP2350", 1, 1, "iiiiii"),
        ("Espressif", 322, 0, "iiiiii"),
        ("Espressif", 323, 0, "iuiuui"),
        ("nRF52840", 665, 0, "iuiuui"),
        ("Atmel SAMD21", 1, 0, "iiiiii"),
        ("NXP IMXRT10XX", 1, 0, "iuiuui"),
        ("BROADCOM", 1, 0, "uuuuuu"),
        (None, 1, 0, "iuiuui"),
    ):
        for exact in (False, True):
            with Port(platform) as port:
                bus = Bus()
                strip = Strip(bus, n, variant="WS2812C-MINI-6P", exact_timing=exact)
                strip.show()
                equal((platform, bus.mode, verdicts(strip)), (platform, mode, expected))
            equal(len(port.warnings), int(exact and "u" in expected))


def case_spi_that_echoes_the_clock_is_unknown_throughout():
    for platform in ("RP2040", "CXD56", None):
        with Port(platform):
            equal(verdicts(Strip(Bus(0), 1)), "uuuuuu")


def case_spi_from_psram_may_pause():
    spi_ports.id = lambda _: 0x11000000
    with Port("RP2350"):
        equal(verdicts(Strip(Bus(), 1)), "iuiuui")
    del spi_ports.id


def case_samd_gives_every_part_but_two_and_names_the_way_out():
    board.MOSI, board.SPI = board.D6, lambda: Bus(48000000)
    for platform in ("Atmel SAMD21", "MicroChip SAMD51"):
        with Port(platform):
            for output in (board.SPI(), board.MOSI, board.D5):
                for words in ("t1l_ns 292", "a pin without exact_timing", "variant="):
                    raises(ValueError, words, Strip, output, 1, exact_timing=True)
            raises(
                ValueError, "board.MOSI", Strip, board.D5, 1, variant="SK6812", exact_timing=True
            )
            for name in variant_names():
                if name not in ("WS2812B", "WS2816"):
                    # Behind an inverting shifter, a bus can carry an inverted part too.
                    options = {"variant": name, "invert": "inverted" in get_variant(name).pixel}
                    equal((name, verdicts(Strip(board.SPI(), 1, **options))), (name, "iiiiii"))
    del board.MOSI, board.SPI


def case_a_same51_has_no_sys_platform_and_is_known_by_its_chip():
    class Os:
        machine = "Adafruit Feather M4 CAN with same51j19a"

        def uname():
            return Os

    usual, routes.os = routes.os, Os
    with Port(None):
        equal(verdicts(Strip(Bus(48000000), 1, variant="SK6812")), "iiiiii")
        raises(ValueError, "t1l_ns 292", Strip, board.D5, 1, exact_timing=True)
    routes.os = usual


def case_pins_on_a_port_without_sys_platform():
    with Port(None):
        equal(verdicts(Strip([board.D5, board.D6], 2)), "u" * 12)


def case_pio_sends_a_copy():
    with Rp2040(), Strip(board.NEOPIXEL, 1, exact_timing=True, auto_write=False) as strip:
        strip[0] = (1, 2, 3)
        strip.show()
        strip[0] = (7, 7, 7)
        equal(bytes(StateMachine.words)[:6], b"\0\0\x17\2\1\3")  # 24 bits less one, then GRB.
        equal((strip.timing_report().inside, garbage_of(strip.show)), (True, 0))
        equal(digitalio.claimed[board.NEOPIXEL_POWER].value, True)
    equal(digitalio.claimed, {})


def case_a_frame_is_repeated_behind_an_inverting_shifter_too():
    with Rp2040(), Strip(board.D5, 2, variant="TM1814", invert=True) as strip:
        strip[1] = (1, 2, 3, 4)
        assert b"\4\1\2\3" in bytes(StateMachine.loop)
    equal(neopixel_write.frames, [])
    Strip(board.D5, 1, variant="TM1814", invert=True)[0] = (1, 2, 3, 4)  # A board without PIO.
    equal(neopixel_write.frames[0][8:], b"\4\1\2\3")


def case_a_gs8208_is_repeated_while_a_machine_stays_free_for_plain_pins():
    StateMachine.free = 2
    with Rp2040(), Strip([board.D5, board.D6], 2, variant="GS8208", auto_write=False) as strip:
        strip[:] = [(1, 2, 3), (4, 5, 6)]
        strip.show()
        assert b"\1\2\3" in bytes(StateMachine.loop)
        equal((neopixel_write.frames, StateMachine.free), ([b"\4\5\6"], 1))
    StateMachine.free = 8


def case_a_gs8208_gives_its_machine_up_for_its_pin_or_for_another_strip():
    def use_pin(strip):
        equal(strip.pin.direction, "output")

    def need_two_machines(strip):
        Strip([board.D6, board.NEOPIXEL], 2, background=True).deinit()

    StateMachine.free = 2
    with Rp2040():
        for take in use_pin, need_two_machines:
            with Strip(board.D5, 1, variant="GS8208") as strip:
                equal(StateMachine.free, 1)
                take(strip)
                strip[0] = (1, 2, 3)
                equal((StateMachine.free, last_frame()), (2, b"\1\2\3"))
        Strip(board.D5, 1, variant="GS8208").pin.deinit()
    equal(digitalio.claimed, {})
    StateMachine.free = 8


def case_a_machine_that_never_ends_its_frame_is_an_error_and_is_replaced():
    with Rp2040(), Strip(board.D5, 1, exact_timing=True) as strip:
        strip.fill(1)
        strip._ws28xx_wire._machine.writing = True
        raises(RuntimeError, "does not go out", strip.flush)
        strip.fill(2)
        equal(bytes(StateMachine.words)[3:6], b"\0\0\2")


def case_pio_from_psram_may_pause():
    from ws28xx_hal.circuitpython import pio

    pio.id = lambda _: 0x11000000
    with Rp2040(), Strip(board.D5, 1, background=True) as strip:
        equal(verdicts(strip), "iuiuui")
    del pio.id


def case_spi_follows_an_rp2s_clock():
    with Port("RP2040") as port:
        bus = Bus()
        strip = Strip(bus, 1, variant="WS2812C-MINI-6P")
        port.frequency, bus.half_hz = 48000000, 24000000
        strip.show()
        equal((bus.frequency, verdicts(strip)), (3000000, "iiiiii"))


def case_a_wrong_output_is_blamed_whatever_else_is_asked_for():
    with Rp2040():
        for output in 5, "D5", "ddp://localhost":
            for name in "invert", "exact_timing", "background":
                raises(TypeError, "output must be", Strip, output, 1, **{name: True})


def case_pio_pins_send_together_and_plain_ones_do_not():
    with Rp2040(), Strip([board.D5, board.D6], 4, background=True) as strip:
        equal((strip.timing_report().together, garbage_of(strip.show)), (True, 0))
    strip = Strip([board.D5, board.D6], 3, auto_write=False)
    strip[:] = [0x000001, 0x000002, 0x000003]
    strip.show()
    equal(neopixel_write.frames, [b"\0\0\1\0\0\2", b"\0\0\3"])
    equal((neopixel_write.pins, strip.timing_report().together), ([board.D5, board.D6], False))


def case_one_limit_covers_all_outputs():
    strip = Strip([(board.D5, 1), board.D6], 4, max_ma=124)  # Half of 4 * 60 mA, and 4 mA idle.
    strip.fill(0xFFFFFF)
    equal(neopixel_write.frames, [b"\x7f" * 3, b"\x7f" * 9])


def case_a_failed_list_claims_no_pin():
    raises(ValueError, "input only", Strip, [board.D5, board.INPUT_ONLY], 2)
    raises(ValueError, "twice", Strip, [board.D5, board.D5], 2)
    equal(digitalio.claimed, {})


def case_exact_timing_without_pio_names_the_pin_that_has_it():
    bus = Bus()
    board.MOSI, board.SPI = board.D6, lambda: bus
    raises(ValueError, "Use board.MOSI", Strip, board.D5, 1, exact_timing=True)
    with Port("Espressif"):
        equal(Strip(board.MOSI, 1, exact_timing=True).timing_report().inside, True)
    del board.MOSI, board.SPI


def case_report_of_an_unknown_platform_says_unknown():
    report = Strip(board.D5, 1).timing_report()
    assert report.inside is None and "unknown" in str(report)


def case_users_part_is_checked_and_found():
    raises(ValueError, "timing.t1h_ns", register_variant, part("Bad", t1h_ns=(900, 600)))
    register_variant(part("My Reel", "BRG"))
    Strip(board.D5, 1, variant="my-reel")[0] = (1, 2, 3)
    equal(last_frame(), b"\3\1\2")
    assert "My Reel" in variant_names()


def case_a_long_reset_is_waited_for():
    strip = Strip(board.D5, 1, variant=part("Slow", reset_us=20000))
    start = time.ticks_us()
    strip.show()
    assert time.ticks_diff(time.ticks_us(), start) >= 20000


run(globals())
