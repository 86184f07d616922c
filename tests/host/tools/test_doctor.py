"""``doctor`` on each kind of computer: its routes, its verdict and its command."""

import json
import os
import struct
import subprocess
import sys

import linux_trees as trees
import pytest

from ws28xx_hal.host.cli import main
from ws28xx_host.tools.diagnosis import doctor, packages, permissions
from ws28xx_host.tools.diagnosis.system import System


def route(tree, name, **options):
    routes = doctor(root=tree.root, **options).to_dict()["routes"]
    return next(it for it in routes if it["name"] == name)


@pytest.mark.parametrize(
    ("build", "board", "blocked"),
    [
        (
            trees.pi3,
            "Raspberry Pi 3 Model B Plus Rev 1.3",
            {"spi": "spi-off core-clock", "pwm": "root audio", "pcm": "root"},
        ),
        (
            trees.pi4,
            "Raspberry Pi 4 Model B Rev 1.4",
            {"spi": "spi-off core-clock", "pwm": "root audio", "spi-pin": "spi-off core-clock"},
        ),
        (trees.pi5, "Raspberry Pi 5 Model B Rev 1.0", {"spi": "spi-off", "pio": ""}),
        (
            trees.zero_2_w,
            "Raspberry Pi Zero 2 W Rev 1.0",
            {"spi": "spi-off core-clock", "pwm": "root"},
        ),
        (trees.orange_pi, "Xunlong Orange Pi PC", {"spi": "spi-off"}),
        (trees.laptop, "Dell Inc. XPS 13 9370", {"spi": "no-hardware"}),
    ],
)
def test_fresh_system(tmp_path, build, board, blocked):
    tree = build(tmp_path)
    assert doctor(root=tmp_path).to_dict()["board"] == board
    for name, ids in blocked.items():
        assert tree.blocks(name) == ids.split()


def test_a_laptop_is_pointed_to_the_preview(tmp_path):
    trees.laptop(tmp_path)
    assert "ws28xx run your_program.py" in str(doctor(root=tmp_path))


@pytest.mark.parametrize("build", trees.COMPUTERS)
def test_text_is_narrow_and_holds_every_fix(tmp_path, build):
    build(tmp_path).log_in(trees.USER_ID)
    report = doctor(30000, root=tmp_path)
    assert max(map(len, str(report).splitlines())) < 100
    for finding in report.to_dict()["findings"]:
        assert " ".join(finding["fix"].split()) in " ".join(str(report).split())


def test_one_ready_route_is_enough(tmp_path):
    tree = trees.pi4(tmp_path)
    assert not doctor(root=tmp_path).ok
    tree.log_in(0)
    report = doctor(root=tmp_path)
    assert report.ok
    assert [it["name"] for it in report.to_dict()["routes"] if it["ok"]] == ["pcm"]
    assert "Ready: use Strip(board.D21, n)" in str(report)


def test_a_mistake_fails_the_check_though_a_route_is_ready(tmp_path):
    tree = trees.pi5(tmp_path).write(trees.CMDLINE, "rootwait spidev.bufsize=32768\n")
    assert route(tree, "pio")["ok"]
    assert not doctor(root=tmp_path).ok


@pytest.mark.parametrize(
    ("revision", "pwm", "pcm"),
    [(0xC03114, "D12 D13 D18 D19", "D21"), (0x02, "D18", "D21"), (0x0E, "D18", "D31")],
)
def test_pins_are_those_that_ws2811_c_allows(tmp_path, revision, pwm, pcm):
    tree = trees.raspberry_pi(tmp_path, "Model", revision)
    assert route(tree, "pwm")["pins"] == pwm.split()
    assert route(tree, "pcm")["pins"] == [pcm]
    assert route(tree, "spi-pin")["pins"] == ["D10"]


def test_board_is_known_by_name_alone_or_by_revision_alone(tmp_path):
    named = trees.Tree(tmp_path / "a").with_device_tree("Raspberry Pi 500 Rev 1.0")
    assert "pio-missing" in named.blocks("pio")
    coded = trees.Tree(tmp_path / "b").write(
        "/proc/cpuinfo", "Hardware : BCM2835\nRevision : a02082"
    )
    assert doctor(root=coded.root).board == "Raspberry Pi 3 Model B"


def test_another_makers_board_is_ready_only_as_far_as_was_checked(tmp_path):
    tree = trees.orange_pi(tmp_path).with_spi(device="/dev/spidev1.0")
    report = doctor(320, root=tmp_path)
    assert report.ok and "Ready as far as was checked" in str(report)
    assert "/dev/spidev1.0" in tree.finding("unchecked")["problem"]


def test_laptop_has_no_pins(tmp_path):
    assert route(trees.laptop(tmp_path), "spi")["pins"] == []


def test_spi_that_is_set_but_absent(tmp_path):
    tree = trees.pi5(tmp_path).configure("dtparam=spi=on\n")
    assert tree.blocks("spi") == ["reboot"]
    assert tree.device("/dev/spidev0.1").blocks("spi") == ["spi-taken"]
    assert tree.with_spi().blocks("spi") == []


def test_device_permissions(tmp_path):
    tree = trees.pi5(tmp_path).with_spi().log_in(trees.USER_ID)
    assert "Log out and in again" in tree.finding("permission")["fix"]
    tree.write("/etc/group", f"leds:x:{trees.DEVICE_GID}:\n")
    assert "usermod -aG leds" in tree.finding("permission")["fix"]
    assert tree.device("/dev/spidev0.0", 0o666).blocks("spi") == []
    assert tree.device("/dev/spidev0.0", 0o644).blocks("spi") == ["permission"]
    assert tree.log_in(0).blocks("spi") == []


def test_pi5_device_that_only_root_may_open(tmp_path):
    tree = trees.pi5(tmp_path).device("/dev/pio0", 0o600)
    assert 'SUBSYSTEM=="*-pio", GROUP="gpio", MODE="0660"' in tree.finding("permission")["fix"]


@pytest.mark.parametrize(
    ("missing", "found"),
    [
        ("/dev/pio0", "pio-missing"),
        (trees.PI5_BACK_END, "package"),
    ],
)
def test_pi5_without_device_or_package_keeps_spi(tmp_path, missing, found):
    tree = trees.pi5(tmp_path).with_spi().remove(missing)
    assert (tree.blocks("pio"), tree.blocks("spi")) == ([found], [])


def test_pi5_back_end_needs_python_3_11(tmp_path):
    tree = trees.pi5(tmp_path)
    tree.path("/home/pi/env/lib/python3.11").rename(tree.path("/home/pi/env/lib/python3.9"))
    assert tree.blocks("pio") == ["python"]


def test_missing_packages(tmp_path):
    tree = trees.zero_2_w(tmp_path).log_in(0).remove(trees.RPI_WS281X)
    assert tree.finding("package")["routes"] == ["pwm", "pcm"]
    assert tree.finding("package")["fix"].splitlines()[1:] == [
        "sudo apt install gcc python3-dev",
        "pip install rpi_ws281x",
    ]
    tree.remove(trees.SITE + "/gpiod/__init__.py").path(trees.SITE + "/gpiod").rmdir()
    assert "spi" in tree.finding("package")["routes"]


def test_live_system_asks_the_kernel_for_access(tmp_path):
    device = trees.Tree(tmp_path).device("/spidev", 0o444).path("/spidev")
    found = permissions.access_obstacles(System("/"), str(device), "spidev", "spi")
    assert bool(found) == (os.geteuid() != 0)


def test_live_system_looks_in_the_running_python():
    found = packages.find_module(System("/"), "pytest")
    assert found == os.path.dirname(pytest.__file__)
    assert packages.find_module(System("/"), "ws28xx_no_such_module") is None


@pytest.mark.parametrize(
    ("build", "name", "pixels", "found"),
    [
        # The README of rpi_ws281x gives about 2700 for PWM and 5400 for PCM.
        (trees.zero_2_w, "pwm", 2700, []),
        (trees.zero_2_w, "pwm", 2800, ["too-long"]),
        (trees.zero_2_w, "pcm", 5400, []),
        (trees.zero_2_w, "pcm", 5500, ["too-long"]),
        # The Pi 5 back end pads to 4 bytes and refuses more than 65535.
        (trees.pi5, "pio", 21844, []),
        (trees.pi5, "pio", 21845, ["too-long"]),
    ],
)
def test_length_limits(tmp_path, build, name, pixels, found):
    assert build(tmp_path).log_in(0).blocks(name, pixels) == found


@pytest.mark.parametrize(
    ("revision", "is_64_bit", "is_known"),
    [
        (0xA02082, True, True),
        (0xA52082, True, False),  # a Pi 3B of a maker that release 5.0.0 does not list
        (0xA52082, False, True),
        (0x2A02082, True, False),  # warranty bit
        (0x2A02082, False, True),
        (0x9020E1, False, False),  # Pi 3A+ 1.1
    ],
)
def test_revision_against_the_released_table(tmp_path, revision, is_64_bit, is_known):
    tree = trees.raspberry_pi(tmp_path, "3", revision).log_in(0)
    if not is_64_bit:
        tree.remove(trees.LOADER_64_BIT)
    assert tree.blocks("pcm") == ([] if is_known else ["revision"])
    assert "revision" not in tree.blocks("spi")


def test_revision_against_the_installed_library(tmp_path):
    tree = trees.raspberry_pi(tmp_path, "3", 0x9020E1).log_in(0)
    for code, found in ((0x9020E1, []), (0x9020E0, ["revision"])):
        row = struct.pack("<IIIIQ", 2, code, 0x3F000000, 0xC0000000, 0)  # rpi_hw_t
        assert tree.write(trees.RPI_WS281X, b"\x7fELF" + row).blocks("pcm") == found


def test_audio_from_loaded_to_gone(tmp_path):
    tree = trees.pi3(tmp_path).log_in(0)
    assert "blacklist snd_bcm2835" in tree.finding("audio")["fix"]
    tree.write("/etc/modprobe.d/a.conf", "# blacklist snd_bcm2835\n")
    assert tree.blocks("pwm") == ["audio"]
    tree.write("/etc/modprobe.d/a.conf", "blacklist snd-bcm2835\n")
    assert tree.blocks("pwm") == ["reboot"]
    tree.write("/etc/modules", "i2c-dev\nsnd_bcm2835\n")
    assert "/etc/modules" in tree.finding("audio")["fix"]
    rebooted = trees.raspberry_pi(tmp_path / "rebooted", "3", 0xA020D3).log_in(0)
    assert rebooted.blocks("pwm") == []
    assert rebooted.remove("/proc/modules").blocks("pwm") == ["audio"]  # judged by config.txt


def test_i2s_blocks_only_pcm(tmp_path):
    tree = trees.zero_2_w(tmp_path).log_in(0).load_module("snd_soc_bcm2835_i2s")
    assert tree.finding("audio")["routes"] == ["pcm"]


@pytest.mark.slow
def test_opens_no_device_and_imports_no_driver(tmp_path):
    tree = trees.pi4(tmp_path).with_spi().configure("include ../../dev/pipe\n")
    os.mkfifo(tree.path("/dev/pipe"))
    program = """if True:
        import sys
        from ws28xx_host.tools.diagnosis import doctor
        opened = []
        sys.addaudithook(lambda event, args: event == "open" and opened.append(str(args[0])))
        doctor(60, root=sys.argv[1]), doctor(60)
        assert any(path.endswith("config.txt") for path in opened)
        assert not [path for path in opened if path.startswith(("/dev/", sys.argv[1] + "/dev/"))]
        assert not {"board", "neopixel_write", "adafruit_blinka"} & set(sys.modules)
    """
    subprocess.run([sys.executable, "-c", program, str(tmp_path)], check=True, timeout=60)


@pytest.mark.parametrize(("build", "status"), [(trees.pi5, 0), (trees.laptop, 1)])
def test_command_prints_json_and_exits(tmp_path, capsys, build, status):
    build(tmp_path)
    assert main(["doctor", "--root", str(tmp_path), "--pixels", "60", "--json"]) == status
    report = json.loads(capsys.readouterr().out)
    assert list(report) == ["ok", "board", "routes", "findings"]
    assert list(report["routes"][0]) == ["name", "ok", "pins", "max_pixels"]
    assert list(report["findings"][0]) == ["id", "routes", "problem", "fix"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--pixels", "0"], "doctor: a strip has a whole number of pixels, 1 or more, not 0"),
        (["--root", "no-such-folder"], "doctor: 'no-such-folder' is not a folder"),
        (["--variant", "WS9999"], "WS9999"),
    ],
)
def test_bad_input_exits_2(capsys, arguments, cause):
    assert main(["doctor", *arguments]) == 2
    assert cause in capsys.readouterr().err
