"""``doctor`` calls a route ready only if all that it opens and imports is there."""

import importlib
import json
import warnings

import linux_trees as trees
import pytest
from adafruit_platformdetect import Detector
from linux_trees import SITE

from ws28xx_hal import Strip, Variant
from ws28xx_host.tools.diagnosis import blinka, doctor
from ws28xx_host.tools.diagnosis.system import System

PINNED = "core_freq=500\ncore_freq_min=500\n"
# The low-speed mode of the WS2811's datasheet: 0.5, 1.2, 2.0 and 1.3 us, each within 150 ns.
SLOW = Variant(
    "Slow",
    order="RGB",
    timing={
        "t0h_ns": (350, 650),
        "t1h_ns": (1050, 1350),
        "t0l_ns": (1850, 2150),
        "t1l_ns": (1150, 1450),
        "reset_us": 50,
    },
    channel_ma=18.5,
    idle_ma=1,
    supply_v=(4.5, 5.5),
)


def ready_pi(root, build=trees.pi4, bufsiz=4096):
    tree = build(root).with_spi(bufsiz).configure(PINNED).log_in(0)
    return tree.load_module("snd_bcm2835", enable_headphones="N")


def blocked(tree, pixels=None, **options):
    return [it.name for it in doctor(pixels, root=tree.root, **options).routes if not it.ok]


@pytest.mark.parametrize(
    ("build", "device", "routes"),
    [
        (trees.pi4, "/dev/mem", ["pwm", "pcm"]),
        (trees.pi4, "/dev/vcio", ["pwm", "pcm"]),
        (trees.pi4, "/dev/gpiochip0", ["pwm", "pcm"]),
        (trees.pi4, "/dev/spidev0.0", ["spi", "spi-pin"]),
        (trees.pi5, "/dev/gpiochip0", ["pio"]),
        (trees.pi5, "/dev/pio0", ["pio"]),
    ],
)
def test_container_that_lacks_a_device(tmp_path, build, device, routes):
    tree = ready_pi(tmp_path, build).write("/.dockerenv")
    assert blocked(tree) == []
    assert blocked(tree.remove(device)) == routes
    assert f"--device {device}" in tree.finding("device-missing")["fix"]


def test_container_that_has_the_devices_but_not_the_rest(tmp_path):
    tree = ready_pi(tmp_path).write("/run/.containerenv")
    status = tree.path("/proc/self/status").read_text()
    # Docker's default rights, then those of --privileged.
    for rights, found in (("00000000a80425fb", ["root"]), ("000001ffffffffff", [])):
        assert (
            tree.write("/proc/self/status", f"{status}CapEff:\t{rights}\n").blocks("pcm") == found
        )
    assert tree.remove("/proc/device-tree").blocks("pcm") == ["revision"]
    assert "docker run -v /boot/firmware" in tree.remove(trees.CONFIG).finding("core-clock")["fix"]


@pytest.mark.parametrize(
    ("model", "compatible", "module", "command"),
    [
        ("Orange Pi 5", "rockchip,rk3588s", "gpiod", "pip install 'gpiod>=2.2.2,<3'"),
        ("Radxa ROCK Pi 4B", "radxa,rockpi4b rockchip,rk3399", "gpiod", "gpiod"),
        ("Hardkernel ODROID-C4", "hardkernel,odroid-c4 amlogic,sm1", "gpiod", "gpiod"),
        ("NVIDIA Jetson Nano", "nvidia,tegra210", "Jetson", "pip install Jetson.GPIO"),
        ("TI AM335x BeagleBone Black", "ti,am33xx", "Adafruit_BBIO", "pip install Adafruit_BBIO"),
        ("STM32MP157C-DK2", "st,stm32mp157", "periphery", "pip install python-periphery"),
    ],
)
def test_other_boards_need_their_own_package(tmp_path, model, compatible, module, command):
    tree = trees.other_board(tmp_path, model, compatible).with_spi()
    tree.device("/dev/gpiochip0").device("/dev/gpiochip1")
    assert tree.blocks("spi") == ["package"] and command in tree.finding("package")["fix"]
    assert tree.write(f"{SITE}/{module}/__init__.py").blocks("spi") == []
    opens_a_chip_at_import = "Jetson" in model or "ODROID" in model
    assert bool(tree.remove("/dev/gpiochip0").blocks("spi")) == opens_a_chip_at_import


@pytest.mark.parametrize(("release", "found"), [("1.5.4", ["package"]), ("2.2.2", [])])
def test_gpiod_that_blinka_refuses(tmp_path, release, found):
    tree = ready_pi(tmp_path).write(f"{SITE}/gpiod-{release}.dist-info/METADATA")
    assert tree.blocks("spi") == found


def test_tree_without_blinka_says_what_is_unchecked(tmp_path):
    tree = ready_pi(tmp_path)
    assert "Ready: use" in str(doctor(root=tmp_path))
    tree.path(SITE + "/adafruit_blinka").rename(tmp_path / "elsewhere")
    assert "Ready as far as was checked" in str(doctor(root=tmp_path))


@pytest.mark.parametrize(
    ("board", "is_known"),
    [("ORANGE_PI_PC", True), ("RASPBERRY_PI_4B", True), ("GENERIC_LINUX_PC", False), (None, False)],
)
def test_live_system_asks_whether_blinka_knows_the_board(monkeypatch, board, is_known):
    monkeypatch.setattr(type(Detector().board), "id", board)
    monkeypatch.setattr(type(Detector().board), "_pi_rev_code", lambda _: None)
    found = [it.id for it in blinka.blinka_obstacles(System("/"), is_pi=False)]
    assert ("unknown-board" not in found) == is_known


def test_live_system_says_that_it_does_not_check_a_bridge(monkeypatch):
    monkeypatch.setenv("BLINKA_FT232H", "1")
    assert "BLINKA_FT232H is set" in json.dumps(doctor().to_dict())


@pytest.mark.parametrize(
    ("build", "routes"), [(trees.pi4, ["pwm", "pcm"]), (trees.pi5, ["pio"])]
)  # D10 takes SPI.
def test_part_that_a_plain_pin_cannot_drive(tmp_path, build, routes):
    assert blocked(ready_pi(tmp_path, build), 10, variant=SLOW) == routes


def test_part_that_no_spi_clock_fits(tmp_path):
    timing = dict(SLOW.timing._asdict(), t0h_ns=(500, 501), t1h_ns=(1377, 1378))
    odd = Variant("Odd", order="RGB", timing=timing, channel_ma=1, idle_ma=1, supply_v=(5, 5))
    spi = doctor(10, root=ready_pi(tmp_path).root, variant=odd).routes[0]
    assert ([it.id for it in spi.obstacles], spi.max_pixels) == (["timing"], 0)


def test_no_bufsiz_is_offered_for_a_frame_that_the_kernel_would_split(tmp_path):
    assert ready_pi(tmp_path / "4").blocks("spi", 6000) == ["too-long"]
    assert ready_pi(tmp_path / "5", trees.pi5).blocks("spi", 6000) == ["bufsiz"]


def test_an_inverted_part_has_only_the_pwm_route(tmp_path):
    assert blocked(ready_pi(tmp_path / "4"), variant="TM1814") == ["spi", "pcm", "spi-pin"]
    report = doctor(root=ready_pi(tmp_path / "5", trees.pi5).root, variant="TM1814")
    assert not report.ok and "invert=True" in str(report)


def test_a_pi_5_pin_holds_65532_bytes_of_any_pixel(tmp_path):
    root = ready_pi(tmp_path, trees.pi5).root
    for variant, pixels in {"WS2805": 13106, "WS2816": 10922, "TM1814": 16381}.items():
        assert doctor(root=root, variant=variant).routes[1].max_pixels == pixels


@pytest.mark.slow
@pytest.mark.parametrize(
    "variant", ["WS2812B", "SK6812-RGBW", SLOW, "WS2805", "UCS8904", "TM1814"], ids=str
)
@pytest.mark.parametrize(("bufsiz", "back_end"), [(4096, True), (4096, False), (131072, True)])
def test_the_driver_sends_the_longest_strip_and_those_just_below(
    tmp_path, linux, variant, bufsiz, back_end
):
    tree = ready_pi(tmp_path / "tree", bufsiz=bufsiz)
    if not back_end:
        tree.remove(trees.RPI_WS281X)
    linux("pi4", bufsiz=bufsiz, back_end=back_end)
    board = importlib.import_module("board")

    def goes_whole(route, n):
        output = board.SPI() if route.name == "spi" else getattr(board, route.pins[0])
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                strip = Strip(output, n, variant=variant, auto_write=False)
            strip.deinit()
        except (UserWarning, ValueError, RuntimeError):
            return False
        return True

    for route in doctor(root=tree.root, variant=variant).routes:
        if route.ok and (bufsiz == 4096 or "spi" in route.name):
            lengths = range(route.max_pixels - 2, route.max_pixels + 1)
            assert all(goes_whole(route, n) for n in lengths), route.name
            # doctor counts in the kernel's blocks of 128 bytes.
            assert not all(goes_whole(route, route.max_pixels + more) for more in range(1, 13))
            assert route.name not in blocked(tree, lengths[0], variant=variant)
