"""File formats, channels, and files that must be refused."""

import os
import zipfile

import pytest
from capture_files import (
    PART,
    changes,
    csv_text,
    frames,
    general_time,
    samples,
    write_session,
    write_sr,
    write_vcd,
)

from ws28xx_hal.host import check
from ws28xx_host.tools.capture import source

SIGNAL = frames(b"\x11\x22\x33\xff\x00\x80", 3)
CSV = csv_text(SIGNAL)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "capture"


def assert_reads(path, name, **options):
    result = check(path, variant=PART, **options).to_dict()
    assert (result["channel"], result["verdict"], result["frames"]) == (name, "pass", 3)
    assert result["first_frame"] == ["#221133", "#00ff80"]


def assert_refused(path, words, **options):
    with pytest.raises(ValueError, match=words) as refusal:
        check(path, **options)
    assert str(refusal.value).startswith(str(path))


@pytest.mark.parametrize("version", [1, 2])
def test_session_versions(path, version):
    assert_reads(write_sr(path, SIGNAL, version=version), "D0")


def test_wide_samples_in_pieces_that_split_them(path):
    data = b"".join(bytes([255, level << 2]) for level in samples(SIGNAL, 50e6))
    names = ["A"] + [None] * 9 + ["LED"]
    assert_reads(write_session(path, data, 50e6, names, unit=2, piece_bytes=1001), "LED")


def with_clock(path, names=("CLK", "IDLE", "Channel 7")):
    levels = samples(SIGNAL, 50e6)
    data = bytes(level << 2 | n // 31 % 2 for n, level in enumerate(levels))
    return write_session(path, data, 50e6, names)


def test_a_clock_at_the_bit_rate_is_not_the_data(path):
    assert_reads(with_clock(path), "Channel 7")


@pytest.mark.parametrize("channel", ["Channel 7", "channel_7", "7", 7, 2])
def test_ways_to_name_a_channel(path, channel):
    assert_reads(with_clock(path), "Channel 7", channel=channel)


def test_a_wrong_channel(path):
    assert_refused(with_clock(path), "Choose from: CLK, IDLE, Channel 7", channel="DIN")
    assert_refused(path, "IDLE has no pulses", channel="IDLE")


def test_a_simulators_vcd(path):
    header = (
        "$comment\n two\n lines $end $timescale\n 10 ps\n$end\n$var reg 8 # bus [7:0] $end\n"
        "$var real 64 % volts $end $var wire 1 $ led data $end $enddefinitions $end\n"
        "$dumpvars x$ bxxxxxxxx # r0.5 % $end\n$comment #5 1$ $end\n"
    )
    body = "".join(f"#{ns * 100} b101 # {1 - level}$ b{level} $\n" for ns, level in changes(SIGNAL))
    path.write_text(header + body)
    assert_reads(path, "led data")


def each_row(change):
    return "".join(change(row) + "\n" for row in CSV.splitlines())


def iso_time(seconds):
    return f"2024-05-01T10:00:{seconds:012.9f}+00:00"


CSV_FORMS = {
    "Logic 2": CSV,
    "Logic 2 with ISO times": csv_text(SIGNAL, time=iso_time),
    "Logic 1": csv_text(SIGNAL, time="{:.15f}".format, between=", ").replace("e [", "e["),
    "times before the trigger": csv_text(SIGNAL, start_s=-0.0007),
    "no zeros at the end": csv_text(SIGNAL, time=general_time),
    "scientific": csv_text(SIGNAL, time="{:.8E}".format),
    "semicolons and decimal commas": CSV.replace(",", ";").replace(".", ","),
    "quoted decimal commas": each_row(lambda r: '"' + r.replace(",", '","') + '"').replace(
        ".", ","
    ),
    "time last": each_row(lambda row: ",".join(row.split(",")[::-1])),
    "tabs": CSV.replace(",", "\t"),
    "title and empty rows": "sep=,\nMy strip,,\n,,\n" + CSV + ",,\n,,\n\n",
    "empty columns": each_row(lambda row: "," + row + ",,"),
    "levels with decimals": CSV.replace(",0\n", ",0.00\n").replace(",1\n", ",1.00\n"),
    "an analog column": each_row(lambda row: row + (",Volts" if "T" in row else ",3.29")),
    "no last newline": CSV.rstrip(),
}


@pytest.mark.parametrize("form", CSV_FORMS)
def test_csv_forms(path, form):
    path.write_text(CSV_FORMS[form])
    assert_reads(path, "Channel 1")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_csv_encodings(path, encoding, newline):
    path.write_bytes(CSV.replace("Channel 1", "Tür").replace("\n", newline).encode(encoding))
    assert_reads(path, "Tür")


def test_text_files_read_the_same_in_tiny_blocks(path, monkeypatch):
    monkeypatch.setattr(source, "_TEXT_BLOCK", 7)
    assert_reads(write_vcd(path, SIGNAL, 50e6), "Channel_0")
    path.write_text(CSV_FORMS["title and empty rows"])
    assert_reads(path, "Channel 1")


def test_sample_numbers_need_a_rate(path):
    text = csv_text(SIGNAL, time=lambda seconds: str(round(seconds * 50e6)))
    path.write_text(text.replace("Time [s]", "Sample"))
    assert_refused(path, "as in sample_hz=24e6.")
    assert_reads(path, "Channel 1", sample_hz=50e6)


VCD_HEAD = "$timescale 1ns $end $var wire 1 ! D $end $enddefinitions $end\n"
BAD_TEXTS = {
    "empty": ("", "empty"),
    "prose": ("Dear diary,\nthe LEDs flicker.\n", "not a sigrok session"),
    "binary": ("\x7fELF\0\1\2" * 500, "not a sigrok session"),
    "no rows": ("Time [s],Channel 0\n", "no rows"),
    "analog only": ("Time [s],Channel 0\n0.0,3.29\n", "no level of 0 or 1"),
    "one word for all channels": ("Time[s], Data[Hex]\n0.0, 1\n", "column for each channel"),
    "cut row": (CSV[:-8], "cut short"),
    "three digits": (csv_text(SIGNAL, time="{:.2E}".format), "lost so many digits"),
    "bad level": ("Time [s],A\n0,0\n1,X\n", "line 3: 'X' is not a level"),
    "bad time": ("Time [s],A\n0,0\n\nnan,1\n", "line 4: 'nan' is not a time"),
    "absurd time": ("Time [s],A\n0,0\n1,1\n2,0\n1e290,1\n", "line 5: '1e290' is not a time"),
    "sorted otherwise": ("Time [s],A\n0,0\n2,1\n1,0\n", "line 4: '1' is earlier"),
    "endless line": ("Time [s],A\n0,0\n" + "1" * 600_000, "characters long"),
    "silent": ("Time [s],A\n0,0\n1,0\n", "no channel has any pulses"),
    "cut header": (VCD_HEAD[:35], "cut short"),
    "endless header": ("$comment x $end\n" * 300_000 + VCD_HEAD, "which is the limit"),
    "no timescale": (VCD_HEAD[20:], "timescale"),
    "cut time": (VCD_HEAD + "#0 0!\n#1000 1!\n#13", "cut short"),
    "cut change": (VCD_HEAD + "#0 0!\n#1000 1", "cut short"),
}


@pytest.mark.parametrize("name", BAD_TEXTS)
def test_bad_text_is_refused(path, name):
    text, words = BAD_TEXTS[name]
    path.write_text(text)
    assert_refused(path, words)


@pytest.mark.parametrize("keep", [10, 300, -10])
def test_a_cut_session(path, keep):
    path.write_bytes(write_sr(path, SIGNAL).read_bytes()[:keep])
    assert_refused(path, "cut short")


def test_a_session_that_lacks_its_middle(path):
    data = write_sr(path, SIGNAL).read_bytes()
    path.write_bytes(data[:300] + data[320:])
    assert_refused(path, "damaged")


def test_damaged_samples(path):
    data = bytearray(write_sr(path, SIGNAL).read_bytes())
    data[data.index(b"logic-1-1") + 60] ^= 0xFF
    path.write_bytes(data)
    assert_refused(path, "damaged")


def test_foreign_and_incomplete_archives(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("meta.json", "{}")
    assert_refused(path, "not a sigrok session")
    assert_refused(write_sr(path, SIGNAL, version=3), "version 3")
    assert_refused(write_session(path, b"\0\1", None), "sample_hz")
    assert_refused(write_session(path, b"", 1e6), "no logic samples")
    with zipfile.ZipFile(write_sr(path, SIGNAL), "a") as archive:
        archive.writestr("logic-1-9", b"\0")
    assert_refused(path, "missing")


def test_an_archive_that_unpacks_to_gigabytes(path):
    data = bytearray(write_sr(path, SIGNAL).read_bytes())
    size_field = data.rindex(b"PK\1\2") + 24
    data[size_field : size_field + 4] = (4_000_000_000).to_bytes(4, "little")
    path.write_bytes(data)
    assert_refused(path, "over the limit")


@pytest.mark.slow
def test_a_flood_of_pulses_is_refused_from_its_start(path):
    data = bytearray(write_session(path, b"\0\1" * 1_200_000, 24e6, version=1).read_bytes())
    size_field = data.rindex(b"PK\1\2") + 24
    data[size_field : size_field + 4] = (1_900_000_000).to_bytes(4, "little")
    path.write_bytes(data)
    assert_refused(path, "150,000,000 pulses")


def test_huge_metadata(path):
    assert_refused(write_sr(path, SIGNAL, names=["x" * 100_000]), "metadata is over")


def test_a_huge_file_and_a_folder(path):
    path.write_text(CSV)
    os.truncate(path, 2_000_000_001)
    assert_refused(path, "over the limit")
    assert_refused(path.parent, "folder")


@pytest.mark.slow
def test_refusals_about_the_channel_name_no_flag(path):
    path.write_text(CSV)
    assert_refused(path, "Channel 0 has no pulses. Name no channel", channel=0)
    widths = [(high, low) for high in range(300, 620) for low in range(300, 620)]
    noise = [step for pulse in widths for step in zip((1, 0), pulse)]
    assert_refused(write_vcd(path, noise), "noise .* Check the probe and the choice of channel")
