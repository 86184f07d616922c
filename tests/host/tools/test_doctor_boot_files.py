"""How ``doctor`` reads config.txt and cmdline.txt."""

import os
import re
import time

import linux_trees as trees
import pytest
from linux_trees import BOOT_WORDS, CMDLINE, CONFIG

from ws28xx_host.tools.diagnosis import doctor

PINNED = "core_freq=500\ncore_freq_min=500\n"


@pytest.fixture
def pi4(tmp_path):
    return trees.pi4(tmp_path).with_spi()


@pytest.fixture
def pi5(tmp_path):
    return trees.pi5(tmp_path).with_spi()


def mistakes(tree):
    return [it.id for it in doctor(root=tree.root).mistakes]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("build", "lines", "is_steady"),
    [
        (trees.pi3, "core_freq=250\n", True),
        (trees.pi3, "gpu_freq=250\n", True),
        (trees.pi3, "core_freq=400\n", False),
        (trees.pi3, "core_freq_min=400\n", True),
        (trees.pi3, "core_freq=250\ncore_freq=400\n", False),
        (trees.pi3, "#core_freq=250\n", False),
        (trees.pi3, "core_freq=250  # for the LEDs\n", True),
        (trees.pi3, " " * 98 + "core_freq=250\n", False),
        (trees.pi3, "enable_uart=1\n", True),
        (trees.pi3, "enable_uart=1\ndtoverlay=disable-bt\n", False),
        (trees.zero_2_w, "[pi0]\ncore_freq=250\n", True),
        (trees.zero_2_w, "[pi3]\ncore_freq=250\n", False),
        (trees.pi4, "core_freq=250\n", False),  # it idles at 200
        (trees.pi4, "core_freq=500\n", False),
        (trees.pi4, "core_freq_min=500\n", True),
        (trees.pi4, "core_freq_min=500\nhdmi_enable_4kp60=1\n", False),
        (trees.pi4, "force_turbo=1\n", True),
        (trees.pi4, "force_turbo=0\n", False),
        (trees.pi4, "core_freq_fixed=1\n", True),
        (trees.pi5, "", True),
        (lambda root: trees.raspberry_pi(root, "2 Model B", 0xA01041), "", True),
    ],
)
def test_core_clock(tmp_path, build, lines, is_steady):
    tree = build(tmp_path).with_spi().configure(lines)
    assert tree.blocks("spi") == ([] if is_steady else ["core-clock"])


@pytest.mark.parametrize(
    ("build", "lines"), [(trees.pi3, "core_freq=250"), (trees.pi4, PINNED.strip())]
)
def test_core_clock_fix_is_that_of_the_rpi_ws281x_readme_and_works(tmp_path, build, lines):
    tree = build(tmp_path).with_spi().configure("[pi5]\n")
    to_add = tree.finding("core-clock")["fix"].partition("\n")[2]
    assert to_add == "[all]\n" + lines
    assert tree.configure(to_add, after_boot=True).blocks("spi") == ["reboot"]
    assert tree.configure("", after_boot=False).blocks("spi") == []


@pytest.mark.parametrize(
    ("build", "lines", "named", "blocked"),
    [
        (trees.pi4, "core_freq=250\ncore_freq_min=500\n", "line 8.*line 7", ["clock-conflict"]),
        (trees.pi3, "gpu_freq=250\ncore_freq_min=400\n", "gpu_freq=250", ["clock-conflict"]),
        (trees.pi3, "core_freq_min=500\n", "model's core_freq of 400", ["clock-conflict"]),
        (trees.pi4, PINNED + "hdmi_enable_4kp60=1\n", "needs 550", ["clock-conflict"]),
        (trees.pi4, "core_freq=250\n" + PINNED, "core_freq=250.*overruled", []),
        (trees.pi4, "force_turbo=1\nforce_turbo=0\n", "force_turbo=1", ["core-clock"]),
    ],
)
def test_clock_lines_that_contradict_each_other(tmp_path, build, lines, named, blocked):
    tree = build(tmp_path).with_spi().configure(lines)
    assert re.search(named, tree.finding("clock-conflict")["problem"])
    assert (tree.blocks("spi"), doctor(root=tmp_path).ok) == (blocked, False)


@pytest.mark.parametrize(
    "lines", [PINNED * 2, "gpu_freq=300\n" + PINNED, "core_freq=250\n[pi4]\n" + PINNED]
)
def test_clock_lines_that_only_repeat_or_refine(pi4, lines):
    assert (pi4.configure(lines).blocks("spi"), mistakes(pi4)) == ([], [])


def test_clock_fix_does_not_make_a_contradiction(pi4):
    fix = pi4.configure("core_freq=250\n").finding("core-clock")["fix"]
    assert fix.startswith("Remove the lines that set core_freq. Add")


@pytest.mark.parametrize(
    ("lines", "held"),
    [
        ("dtoverlay=ws2812-pio\n", ["D4"]),
        ("dtoverlay=ws2812-pio,gpio=18,num_leds=30\n", ["D18"]),
        ("dtoverlay=ws2812-pio\ndtparam=gpio=12\n", ["D12"]),
        ("dtoverlay=w1-gpio:gpiopin=5\ndtoverlay=pwm-2chan\n", ["D5", "D18", "D19"]),
        ("dtoverlay=spi1-1cs,cs0_pin=6\n", ["D6", "D19", "D20", "D21"]),
    ],
)
def test_pins_that_an_overlay_holds_are_not_offered(pi5, lines, held):
    report = doctor(root=pi5.configure(lines).root)
    pio = report.routes[1]
    assert [f"D{n}" for n in range(28) if f"D{n}" not in pio.pins] == held
    assert pio.ok and re.search(r"D\d+", pio.call)[0] in pio.pins
    assert re.search(r"=([\w-]+)", lines)[1] in pi5.finding("overlay")["problem"]


def test_overlays_that_block_a_route(pi5, tmp_path):
    pi5.configure("".join(f"dtoverlay=ws2812-pio,gpio={n}\n" for n in (4, 5, 6)))
    assert (pi5.blocks("spi"), pi5.blocks("pio")) == ([], [])
    pi5.configure("dtoverlay=pwm-pio,gpio=10\n")
    assert (pi5.blocks("spi"), pi5.blocks("pio")) == (["overlay"], ["overlay"] * 4)
    zero = trees.zero_2_w(tmp_path / "zero").log_in(0)
    zero.configure("dtoverlay=ws2812-pio,gpio=21\n[pi5]\ndtoverlay=pwm\n[all]\n")
    assert (zero.blocks("pwm"), zero.blocks("pcm")) == ([], [])
    zero.configure("dtoverlay=pwm,pin=12\ndtoverlay=gpio-ir,gpio_pin=21\n")
    assert (zero.blocks("pwm"), zero.blocks("pcm")) == (["overlay"], ["overlay"])


def test_performance_governor_holds_the_clock(pi4):
    governor = "/sys/devices/system/cpu/cpu0/cpufreq/scaling_governor"
    assert pi4.write(governor, "ondemand\n").blocks("spi") == ["core-clock"]
    assert pi4.write(governor, "performance\n").blocks("spi") == []


def test_time_in_the_future_asks_for_no_reboot(pi4):
    later = time.time() + 7200
    os.utime(pi4.configure(PINNED).path(CONFIG), (later, later))
    assert pi4.blocks("spi") == []


@pytest.mark.parametrize(
    ("filters", "applies"),
    [
        ("pi4", True),
        ("pi400", False),
        ("pi3 pi4", True),
        ("pi4 pi3", False),
        ("none pi4", False),
        ("none all", True),
        ("board-type=0x11", True),
        ("board-type=0x14", False),
        ("0xc0ffee42 pi4", True),
        ("0x12345678 pi4", False),
        ("gpio4=1 pi4", False),
        ("EDID=DEL-DELL_U2422H", False),
        ("HDMI:0", True),
    ],
)
def test_conditional_filters(pi4, filters, applies):
    pi4.configure("".join(f"[{name}]\n" for name in filters.split()) + PINNED)
    assert pi4.blocks("spi") == ([] if applies else ["core-clock"])


def test_setting_under_the_wrong_filter_is_pointed_out(tmp_path):
    tree = trees.pi4(tmp_path).write(CONFIG, "[pi5]\ndtparam=i2c_arm=on,spi=on\n")
    assert "line 2 has dtparam=spi=on, but only under [pi5]" in tree.finding("spi-off")["problem"]


@pytest.mark.parametrize(
    ("lines", "found"),
    [
        ("dtparam=spi\n", "reboot"),
        ("dtoverlay=spi0-1cs,cs0_pin=5\n", "reboot"),
        ("dtparam=spi=on\ndtparam=spi=off\n", "spi-off"),
    ],
)
def test_ways_to_switch_spi(tmp_path, lines, found):
    assert trees.pi5(tmp_path).configure(lines).blocks("spi") == [found]


def test_includes(pi4):
    pi4.write("/boot/firmware/user.txt", "include config.txt\ninclude absent.txt\n" + PINNED)
    assert pi4.configure("[pi3]\ninclude user.txt\n").blocks("spi") == ["core-clock"]
    assert pi4.configure("[all]\ninclude user.txt\n").blocks("spi") == []


def test_boot_folder_before_and_since_bookworm(pi4):
    pi4.write("/boot/config.txt", PINNED)
    assert "does not read that file" in pi4.finding("core-clock")["problem"]
    pi4.remove(CONFIG).remove(CMDLINE)
    assert pi4.blocks("spi") == []
    assert "/boot/cmdline.txt" in pi4.finding("bufsiz", 1000)["fix"]


@pytest.mark.parametrize(
    ("content", "is_read", "found"),
    [
        (PINNED.replace("\n", "\r\n").encode(), True, []),
        (("# für LEDs\n" + PINNED).encode("cp1252"), True, []),
        (("# LEDs\n" + PINNED).encode("utf-8-sig"), True, []),
        ("core_freq_min=500\n".encode("utf-8-sig"), False, ["boot-file-encoding"]),
        (PINNED.encode("utf-16"), False, ["boot-file-encoding"]),
        (PINNED.encode("utf-16-le"), False, ["boot-file-encoding"]),
        (b"core_freq_min = 500\n", False, ["boot-setting-mistyped"]),
        (b"dtparam=SPI=on\ndtparam=act_led_trigger=Timer\n", False, ["boot-setting-mistyped"]),
        (b"spidev.bufsiz=32768\n", False, ["boot-setting-mistyped"]),
    ],
)
def test_config_txt_as_editors_save_it(pi4, content, is_read, found):
    pi4.write(CONFIG, content)
    assert (pi4.blocks("spi") == [], mistakes(pi4)) == (is_read, found)


def test_bufsiz_from_too_small_to_in_force(pi5):
    assert pi5.blocks("spi", 320) == []
    assert pi5.blocks("spi", 1000) == ["bufsiz"]
    setting = pi5.finding("bufsiz", 1000)["fix"].splitlines()[-1]
    size = int(re.fullmatch(r"spidev\.bufsiz=(\d+)", setting)[1])
    assert size >= 1000 * 24 * 4 // 8  # four SPI bits for each bit of a pixel
    assert pi5.write(CMDLINE, f"{BOOT_WORDS} {setting}\r\n").blocks("spi", 1000) == ["reboot"]
    assert pi5.with_spi(size).blocks("spi", 1000) == []


def test_max_pixels_is_the_last_length_that_passes(pi4):
    pi4.configure(PINNED)
    most = {it["name"]: it["max_pixels"] for it in doctor(root=pi4.root).to_dict()["routes"]}
    assert most["spi-pin"] == 339  # PCM_BYTE_COUNT(339) is 4088 and PCM_BYTE_COUNT(340) is 4104
    for name in ("spi", "spi-pin"):
        assert pi4.blocks(name, most[name]) == []
        assert pi4.blocks(name, most[name] + 1) == ["bufsiz"]


@pytest.mark.parametrize(
    ("path", "content", "config"),
    [
        (CMDLINE, "rootwait spidev.bufsiz=0x10000", ""),
        (CMDLINE, 'spidev.bufsiz=4096 spidev.bufsiz="65536"', ""),
        ("/boot/firmware/new/args.txt", "spidev.bufsiz=65536", "os_prefix=new/\ncmdline=args.txt"),
        ("/etc/modprobe.d/spidev.conf", "options spidev bufsiz=65536\n", ""),
    ],
)
def test_ways_to_set_bufsiz(pi5, path, content, config):
    pi5.write(path, content).configure(config)
    assert (pi5.blocks("spi", 1000), mistakes(pi5)) == (["reboot"], [])


@pytest.mark.parametrize(
    "ending",
    [
        " spidev.bufsize=65536",
        " spidev.buffsiz=65536",
        " spidev_bufsiz=65536",
        " Spidev.Bufsiz=65536",
        " spidev.bufsiz=64k",
        " spidev.bufsiz=65,536",
        " spidev.bufsiz = 65536",
        ",spidev.bufsiz=65536",
        "spidev.bufsiz=65536",
        "\nspidev.bufsiz=65536",
        " -- spidev.bufsiz=65536",
    ],
)
def test_mistyped_bufsiz(pi5, ending):
    pi5.write(CMDLINE, BOOT_WORDS + ending + "\n")
    assert (pi5.blocks("spi", 1000), mistakes(pi5)) == (["bufsiz"], ["bufsiz-mistyped"])


def test_other_options_are_not_taken_for_typos(pi5):
    pi5.write(CMDLINE, "splash snd_bcm2835.enable_hdmi=1 spi_bcm2835.polling_limit_us=0\n\n")
    assert mistakes(pi5) == []


def test_cmdline_txt_in_the_wrong_place_or_encoding(pi5):
    pi5.write("/boot/cmdline.txt", "spidev.bufsiz=65536\n")
    assert mistakes(pi5) == ["bufsiz-mistyped"]
    pi5.remove("/boot/cmdline.txt").write(CMDLINE, BOOT_WORDS.encode("utf-8-sig"))
    assert mistakes(pi5) == ["boot-file-encoding"]


def test_mistyped_bufsiz_on_another_makers_board(tmp_path):
    tree = trees.orange_pi(tmp_path).with_spi().write("/proc/cmdline", "spidev.bufsize=65536\n")
    assert mistakes(tree) == ["bufsiz-mistyped"]
    assert "cmdline.txt" not in tree.finding("bufsiz", 1000)["fix"]
