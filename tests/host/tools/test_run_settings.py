"""settings.toml. The expected values are CircuitPython's, and one test asks its firmware."""

import ast

import interpreters
import pico
import pytest

INVALID = "invalid"
# What follows the key; what os.getenv() gives; what supervisor.get_setting() gives.
CASES = [
    ('="fire"', "fire", "fire"),
    ('\t=  "a # b = c"  # why', "a # b = c", "a # b = c"),
    (' = ""', "", ""),
    (' = "12"', "12", "12"),
    (r' = "é\u00e9\U0001F525\n\t\"\\\q"', 'éé🔥\n\t"\\q', 'éé🔥\n\t"\\q'),
    (" = 30 # pixels", "30", 30),
    (" = -0x1F", "-0x1F", -31),
    (" = 011", "011", 9),
    (" = +0", "+0", 0),
    (" = true", "true", True),
    (" = false\r", "false", False),
    (" = True", "True", INVALID),
    (" = 0.5", "0.5", INVALID),
    (" = 09", "09", INVALID),
    (" = 1_000", "1_000", INVALID),
    (" = 0000000000000001", "0000000000000001", INVALID),
    (" = 'fire'", "'fire'", INVALID),
    (" = [1, 2]", "[1, 2]", INVALID),
    (" = # nothing", "", INVALID),
    (" =", None, INVALID),
    (' = "open', None, INVALID),
    (' = "a" b', None, INVALID),
    (' = """a"""', None, INVALID),
    (r' = "C:\users"', None, INVALID),
    (r' = "\U00110000"', None, INVALID),
    (" 5", None, None),
]
FILE = "".join(f"  K{at}{rest}\n" for at, (rest, _, _) in enumerate(CASES))
FILE += "# HIDDEN = 1\nTWICE = 1\nTWICE = 2\n\n [table]\nINSIDE = 3\n"
EXPECTED = {f"K{at}": case[1:] for at, case in enumerate(CASES)}
EXPECTED.update(dict.fromkeys(["HIDDEN", "INSIDE", "twice", "K"], (None, None)), TWICE=("1", 1))
PROGRAM = f"""
import os, supervisor
def setting(key):
    try:
        return supervisor.get_setting(key)
    except ValueError:
        return {INVALID!r}
print({{key: (os.getenv(key), setting(key)) for key in {list(EXPECTED)}}})
"""


@pytest.fixture
def run(ws28xx, tmp_path):
    def on_drive(settings, program, *flags, name="settings.toml"):
        (tmp_path / name).write_bytes(settings)
        (tmp_path / "code.py").write_text(program, "utf-8")
        return ws28xx("run", tmp_path, *flags)

    return on_drive


def test_values(run):
    assert run(FILE.encode(), PROGRAM).out == f"{EXPECTED}\n"


@pytest.mark.slow
@pytest.mark.skipif(bool(pico.why_absent()), reason=str(pico.why_absent()))
def test_values_are_the_firmwares(monkeypatch):
    make_drive = interpreters.make_drive

    def with_settings(path):
        drive = make_drive(path)
        (drive / "settings.toml").write_bytes(FILE.encode())
        return drive

    monkeypatch.setattr(interpreters, "make_drive", with_settings)
    assert ast.literal_eval(pico.run(PROGRAM).console.splitlines()[-1]) == EXPECTED


ASK = "import os\nfor _ in 1, 2: print(os.getenv('MODE', default='none'))"


@pytest.mark.parametrize(
    ("text", "encoding", "board_misreads"),
    [
        ('MODE = "fire"\r\n', "utf-8", False),
        ('# Mine\r\nMODE = "fire"', "utf-8-sig", False),
        ('MODE = "fire"\n', "utf-8-sig", True),
        ('MODE = "fire"\r\n', "utf-16", True),
        ('MODE\xa0=\xa0"fire"\n', "utf-8", True),
        ('# é\nMODE = "fire"', "cp1252", False),
    ],
)
def test_file_is_read_however_it_was_saved(run, text, encoding, board_misreads):
    done = run(text.encode(encoding), ASK, name="SETTINGS.TOML")
    assert (done.out, done.err.count("Save it as UTF-8")) == ("fire\nfire\n", board_misreads)


def test_unreadable_value_is_pointed_out_once_and_not_shown(run):
    done = run(b'MODE = "secret', ASK)
    assert (done.out, done.err.count("MODE")) == ("none\nnone\n", 1) and "secret" not in done.err


def test_computers_variables_come_second_and_alone_under_linux(run, monkeypatch):
    monkeypatch.setenv("MODE", "ice")
    assert run(b'MODE = "fire"', ASK).out == "fire\nfire\n"
    assert run(b'MODE = "fire"', ASK, "--linux").out == run(b"", ASK).out == "ice\nice\n"


def test_huge_file_is_refused(run):
    done = run(b"#" * 2**21, ASK)
    assert (done.status, done.out) == (2, "") and "settings.toml" in done.err
