import time

import datasheets
import pytest
from hardware import Bus, spi_pulses

from ws28xx_hal import Strip
from ws28xx_hal.host import VirtualChain, Waveform


def margin(windows, unit, zero, one, cell):
    pairs = [
        (zero, windows.t0h),
        (cell - zero, windows.t0l),
        (one, windows.t1h),
        (cell - one, windows.t1l),
    ]
    return min(
        datasheets.room(count * unit, window) for count, window in [*pairs, (cell, windows.period)]
    )


@pytest.mark.slow
@pytest.mark.parametrize("source_mhz", [48, 64, 80, 120, 125, 150, 200, 240, 600])
@pytest.mark.parametrize("name", datasheets.FAST)
def test_choice_equals_that_of_trying_everything(name, source_mhz):
    bus, windows = Bus.dividing(source_mhz * 1e6), datasheets.WINDOWS[name]
    best = {
        cell: max(
            margin(windows, 1e9 / int(clock), zero, one, cell)
            for clock in bus.clocks[:150]
            for one in range(2, cell)
            for zero in range(1, one)
        )
        for cell in (4, 8)
    }
    cell = next((cell for cell in best if best[cell] > -0.01), None)
    if cell is None:
        with pytest.raises(ValueError, match="No clock of this SPI bus"):
            Strip(bus, 1, variant=name)
    else:
        checks = Strip(bus, 1, variant=name).timing_report().checks[:5]
        assert f"{cell} bits per bit" in checks[0].route
        assert min(datasheets.room(check.sent, check.allowed) for check in checks) == pytest.approx(
            best[cell], abs=0.01
        )
    assert not bus.locked


@pytest.mark.parametrize("name", sorted({*datasheets.WINDOWS} - {*datasheets.POWERS_OF_TWO}))
def test_the_nrf52s_powers_of_two_suit_only_ws2815(name):
    bus = Bus([125e3 * 2**power for power in range(9)])
    if name == "WS2815":  # 4 MHz gives 250/750 and 750/250 ns, and its sheet sets no period.
        assert Strip(bus, 1, variant=name).timing_report().inside
    else:
        with pytest.raises(ValueError, match="No clock of this SPI bus"):
            Strip(bus, 1, variant=name)


@pytest.mark.parametrize(
    ("name", "ones"),
    [("WS2812C-MINI-6P", 0xCC), ("WS2812D-255-15MA", 0xEE), ("XL-3210RGBC-WS2812B", 0xEE)],
)
def test_four_bits_at_3125_khz_and_every_byte_ends_low(name, ones):
    bus = Bus()
    Strip(bus, 86, variant=name)[:] = bytes(range(256)) + b"\0\0"
    assert bus.frequency == 3_125_000
    assert set(bus.writes[0]) == {0, 0x88, ones, ones & 0x8F, ones & 0xF8}
    assert len(bus.writes[0].strip(b"\0")) == 86 * 12


def test_first_pixel_is_right_where_mosi_idles_high():
    bus, chain = Bus(), VirtualChain("WS2812B-V5", 1)
    Strip(bus, 1, variant="WS2812B-V5").fill((0, 1, 2))
    for idle_ns in (700, 5e6):
        chain.feed([(1, idle_ns), *Waveform.from_spi(bus.writes[0], bus.clock_hz)])
        assert chain.colors == [(0, 1, 2)]
    assert list(Waveform.from_spi(bus.writes[0], 3.125e6)) == spi_pulses(bus.writes[0], 3.125e6)


def test_bus_is_set_up_again_after_another_device_used_it():
    bus = Bus()
    strip = Strip(bus, 1, variant="SK6812")
    assert bus.try_lock()
    bus.configure(baudrate=100_000)
    bus.unlock()
    strip.show()
    assert (bus.frequency, bus.locked) == (3_125_000, False)


def test_bus_is_unlocked_after_a_failed_write(monkeypatch):
    bus = Bus()
    strip = Strip(bus, 1)
    bus.writes = None
    with pytest.raises(AttributeError):
        strip.show()
    assert not bus.locked


def test_bus_that_stays_locked_raises_and_keeps_its_lock(monkeypatch):
    bus = Bus()
    strip = Strip(bus, 1)
    bus.try_lock()
    monkeypatch.setattr(time, "sleep", lambda _: None)
    with pytest.raises(RuntimeError, match="unlock"):
        strip.show()
    assert bus.locked
