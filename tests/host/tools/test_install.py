import ast
import errno
import json
import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import interpreters
import pytest
from interpreters import ROOT, TRINKET, make_drive

import ws28xx_hal
from ws28xx_host.tools.installer import copying, drive
from ws28xx_host.tools.installer.shrink import shrink


@pytest.fixture
def pico(tmp_path):
    folder = make_drive(tmp_path / "CIRCUITPY")
    (folder / "lib").mkdir()
    (folder / "lib" / "mine.py").write_text("kept")
    (folder / "code.py").write_text("my program")
    return folder


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.mark.slow
def test_copies_only_board_files_without_docstrings(ws28xx, pico):
    before = contents(pico)
    done = ws28xx("install", pico)
    after = contents(pico)
    assert (done.status, "Raspberry Pi Pico" in done.out, "pixelbuf" in done.out) == (
        0,
        True,
        False,
    )
    assert before.items() <= after.items()
    added = {name: data for name, data in after.items() if name not in before}
    assert "lib/ws28xx_hal/circuitpython/pio.py" in added
    for name, data in added.items():
        assert (
            name.startswith("lib/ws28xx_hal/")
            and name.endswith((".py", ".txt"))
            and "host" not in name
        )
        assert b'"""' not in data and b"#" not in data and b".host" not in data


@pytest.mark.slow
@pytest.mark.parametrize(
    "typed", [["ws2815,sk6812"], ["ws2815", "SK6812"], ["ws2815", "--parts", "sk6812"]]
)
def test_parts_replaces_what_was_installed(ws28xx, pico, typed):
    ws28xx("install", pico)
    assert ws28xx("install", "--parts", *typed, pico).status == 0
    rows = (pico / "lib/ws28xx_hal/registry/table.txt").read_text().splitlines()
    assert sorted(row.split()[0] for row in rows) == ["sk6812", "ws2815"]
    assert sorted(os.listdir(pico / "lib")) == ["mine.py", "ws28xx_hal"]


@pytest.mark.slow
def test_users_part_file_is_installed_and_runs(ws28xx, pico, board_python):
    ws28xx("install", pico, "--parts", ROOT / "tests/data/format1.toml")
    interpreters.add_adafruit_libraries(pico / "lib")
    program = (
        "import board, neopixel_write; from ws28xx_hal import Strip, variant_names\n"
        "Strip(board.D5, 1, variant='garden reel 2')[0] = (1, 2, 3)\n"
        "print(variant_names(), list(neopixel_write.frames[0]))"
    )
    assert (
        interpreters.run(board_python, pico / "lib", "-c", program).stdout
        == "['Garden Reel 2'] [3, 1, 2]\n"
    )


@pytest.mark.parametrize("part", ["WS2812B", "XL-3210RGBC-WS2812B"])
def test_smallest_install_fits_35_kb(ws28xx, tmp_path, part):
    trinket = make_drive(tmp_path, TRINKET)
    report = json.loads(ws28xx("install", trinket, "--parts", part, "--json").out)
    library = trinket / "lib" / "ws28xx_hal"
    sizes = [
        512 if path.is_dir() else path.stat().st_size for path in [library, *library.rglob("*")]
    ]
    assert sum(-(-size // 512) * 512 for size in sizes) <= report["size_bytes"] <= 35 * 1024
    assert "circup install adafruit_pixelbuf" in report["notes"][0]
    (trinket / "lib" / "adafruit_pixelbuf.mpy").touch()
    assert "pixelbuf" not in ws28xx("install", trinket).out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "content", "replaced"),
    [
        ("__init__.py", b"from.strip import Strip\n__version__='0.1.0'\n", "0.1.0"),
        ("__init__.py", b'"""Docstring."""\r\n__version__ = "0.2.10"\r\n', "0.2.10"),
        ("__init__.mpy", b"C\x06\x00\x0a0.1.0\x00\x16__version__\x00", "0.1.0"),
        ("__init__.py", b"", "unknown"),
    ],
)
def test_says_which_version_it_replaced(ws28xx, pico, file, content, replaced):
    (pico / "lib/ws28xx_hal").mkdir()
    (pico / "lib/ws28xx_hal" / file).write_bytes(content)
    assert f"replaced version {replaced}\n" in ws28xx("install", pico).out
    report = json.loads(ws28xx("install", pico, "--json").out)
    assert report["replaced"] == report["version"] == ws28xx_hal.__version__


def test_a_first_install_replaces_nothing(ws28xx, pico):
    assert "replaced" not in ws28xx("install", pico).out


def test_a_samd21_is_told_what_it_cannot_do(ws28xx, tmp_path):
    done = ws28xx("install", make_drive(tmp_path, TRINKET), "--parts", "WS2816", "--example=matrix")
    assert "cannot drive WS2816" in done.out and "more RAM" in done.out


def test_example_never_replaces_code_py_without_force(ws28xx, pico):
    (pico / "code.py").rename(pico / "Code.py")
    before = contents(pico)
    done = ws28xx("install", pico, "--example", "simpletest")
    assert (done.status, "--force" in done.err, contents(pico)) == (2, True, before)
    assert ws28xx("install", pico, "--example", "simpletest", "--force").status == 0
    assert (pico / "Code.py").read_bytes() == (
        ROOT / "examples/ws28xx_hal_simpletest.py"
    ).read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--example", "../x"], "simpletest"), (["--parts", "ws2899"], "Did you mean")],
)
def test_bad_choice_writes_nothing(ws28xx, pico, arguments, message):
    before = contents(pico)
    done = ws28xx("install", pico, *arguments)
    assert (done.status, message in done.err, contents(pico)) == (2, True, before)


def test_other_folders_are_refused(ws28xx, tmp_path):
    assert "no drive at" in ws28xx("install", tmp_path / "gone").err
    assert "no boot_out.txt" in ws28xx("install", tmp_path).err
    assert not list(tmp_path.iterdir())
    assert "names no CircuitPython" in ws28xx("install", make_drive(tmp_path, "")).err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_boot_file_as_an_editor_saved_it(tmp_path, encoding):
    (tmp_path / "BOOT_OUT.TXT").write_bytes((TRINKET + "boot.py output:\r\nhello").encode(encoding))
    board = drive.read_board(tmp_path)
    assert (board.version, board.chip, board.board_id) == ("9.2.8", "samd21e18", "trinket_m0")


def fail_from_step(monkeypatch, step, code, for_good):
    """Make the step-th change to the drive fail; an unplugged drive fails all later ones too."""
    steps = [0]

    def failing(real, counted=True):
        def call(*arguments):
            steps[0] += counted
            if (steps[0] == step and counted) or (for_good and steps[0] >= step):
                if real is write_through:
                    real(arguments[0], arguments[1][: len(arguments[1]) // 2])
                raise OSError(code, os.strerror(code))
            return real(*arguments)

        return call

    write_through = copying.write_through
    monkeypatch.setattr(copying, "write_through", failing(write_through))
    monkeypatch.setattr(
        copying, "os", SimpleNamespace(rename=failing(os.rename), replace=failing(os.replace))
    )
    monkeypatch.setattr(
        copying,
        "shutil",
        SimpleNamespace(rmtree=failing(shutil.rmtree, False), disk_usage=shutil.disk_usage),
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "message"),
    [(errno.ENOSPC, "is full"), (errno.EROFS, "read-only"), (errno.EIO, "Plug the board in")],
)
def test_failure_at_any_step_leaves_whole_files_and_a_whole_library(
    ws28xx, pico, tmp_path, code, message
):
    arguments = ("--minimal", "--example", "simpletest", "--force", "--parts", "SK6812")
    ws28xx("install", pico, "--minimal", "--parts", "WS2815")
    finished = shutil.copytree(pico, tmp_path / "finished")
    ws28xx("install", finished, *arguments)
    libraries = [contents(each / "lib/ws28xx_hal") for each in (pico, finished)]
    # Each file and code.py is written, then there are three renames.
    for step in range(1, len(libraries[1]) + 5):
        trial = shutil.copytree(pico, tmp_path / str(step))
        with pytest.MonkeyPatch.context() as patch:
            fail_from_step(patch, step, code, for_good=code == errno.EIO)
            done = ws28xx("install", trial, *arguments)
        assert (done.status, message in done.err) == (2, True)
        left = contents(trial)
        assert (left["code.py"], left["lib/mine.py"]) == (b"my program", b"kept")
        if code == errno.EIO:
            assert contents(trial / "lib/ws28xx_hal") in [*libraries, {}]
            assert ws28xx("install", trial, *arguments).status == 0
            assert contents(trial) == contents(finished)
        else:
            assert contents(trial / "lib/ws28xx_hal") in libraries
            assert len(left) == len(contents(pico))


def test_drive_with_too_little_room_is_left_alone(ws28xx, pico, monkeypatch):
    before = contents(pico)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=20_000))
    assert "--minimal" in ws28xx("install", pico).err
    assert contents(pico) == before


def test_finds_the_drive_on_linux(tmp_path, monkeypatch):
    mine, card = make_drive(tmp_path / "MY BOARD"), tmp_path
    mounts = tmp_path / "mounts"
    monkeypatch.setattr(drive, "MOUNTS", mounts)
    mounts.write_text(f"/dev/sda1 {card} vfat rw 0 0\n")
    with pytest.raises(ValueError, match="Found no CircuitPython drive"):
        drive.find_drive("linux")
    escaped = str(mine).replace(" ", "\\040")
    mounts.write_text(f"/dev/sda1 {card} vfat rw 0 0\n/dev/sdb1 {escaped} vfat rw 0 0\n")
    assert drive.find_drive("linux") == mine


def test_finds_the_drive_on_macos_and_will_not_guess_between_two(tmp_path, monkeypatch):
    monkeypatch.setattr(drive, "VOLUMES", tmp_path)
    (tmp_path / "Macintosh HD").mkdir()
    first = make_drive(tmp_path / "CIRCUITPY")
    assert drive.find_drive("darwin") == first
    make_drive(tmp_path / "CIRCUITPY 1")
    with pytest.raises(ValueError, match="several drives.*CIRCUITPY 1"):
        drive.find_drive("darwin")


@pytest.mark.skipif(os.name == "nt", reason="a folder named E: cannot be made on Windows")
def test_finds_the_drive_on_windows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    make_drive(tmp_path / "E:")
    assert drive.find_drive("win32") == Path("E:")


@pytest.mark.slow
def test_board_code_has_nothing_that_shrinking_would_misread():
    for path in (ROOT / "ws28xx_hal").rglob("*.py"):
        source = path.read_text("ascii")  # Python counts its columns in two ways.
        for node in ast.walk(ast.parse(source)):
            assert not isinstance(node, (ast.JoinedStr, ast.Nonlocal)), path
            inner = ast.walk(node) if isinstance(node, ast.FunctionDef) else ()
            assert not any(isinstance(each, ast.ClassDef) for each in inner), path


def test_shrinking_keeps_text_and_keywords():
    source = '''"""Gone."""
def public(first: int, *, second: str = "a  # b:") -> str:
    # Gone too.
    total = [each * first for each in second if each not in "x"]
    if total:
        if first:
            return "".join(total)
    else:
        return 1 if first else 0.5
'''
    scope = {}
    exec(shrink(source), scope)
    assert (scope["public"](first=1), scope["public"](0, second="")) == ("a  # b:", 0.5)
    assert "Gone" not in shrink(source) and "total" not in shrink(source)


def test_shrinking_keeps_the_names_of_globals_and_inner_functions():
    source = """
def outer(value):
    global kept
    def inner():
        return kept
    kept, chosen = value, inner
    inner = chosen
    return inner
"""
    scope = {}
    exec(shrink(source), scope)
    assert (scope["outer"](7)(), scope["kept"]) == (7, 7)
