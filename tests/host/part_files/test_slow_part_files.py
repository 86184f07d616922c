"""Files that would keep the TOML parser busy never reach it."""

import pytest
from interpreters import ROOT

from ws28xx_hal import get_variant
from ws28xx_host.part_files import reader

SAMPLE = (ROOT / "tests/data/format1.toml").read_text("utf-8")
DEEP = "a." * 100_000 + "a"
SLOW = {
    "key": DEEP + " = 1",
    "table": f"[{DEEP}]",
    "list of tables": f"[[{DEEP}]]",
    "inline table": f"x = {{ {DEEP} = 1 }}",
    "spaced": "a . " * 50_000 + "a = 1",
    "quoted": '"=".' * 50_000 + "a = 1",
    "literal": "'#'." * 50_000 + "a = 1",
    "after an escaped quote": f'x = {{ y = "\\"", {DEEP} = "" }}',
    "after a backslash": f"x = {{ y = '\\', {DEEP} = '' }}",
    "after four quotes": f'x = {{ y = """a"""", {DEEP} = "" }}',
    "after an empty string": f"x = {{ y = '''''', {DEEP} = '' }}",
    "keys in a deep table": "[" + "a." * 150 + "a]" + "".join(f"\nk{n}=1" for n in range(5000)),
    "number": "x = " + "9" * 200_000,
    "hexadecimal": "format = 0x" + "f" * 200_000,
    "many numbers": "x = [" + "1," * 100_000 + "]",
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", SLOW)
def test_refused_unparsed(tmp_path, monkeypatch, kind):
    monkeypatch.setattr(reader.tomllib, "loads", lambda text: pytest.fail("it was parsed"))
    path = tmp_path / "reel.toml"
    path.write_text('# it\'s\nname = """\n"""\n' + SLOW[kind], "utf-8")
    with pytest.raises(ValueError, match="reel.toml: line 4: no part file has"):
        get_variant(path)


@pytest.mark.parametrize("quotes", ['"', "'", '"""', "'''"])
def test_dots_in_text_and_comments_are_no_key(tmp_path, quotes):
    prose = "v1.2.3. " * 2000
    path = tmp_path / "reel.toml"
    source = f"\n[[sources]]  # {prose}\ntitle = {quotes}{prose}{quotes}{' ' * 1000}\n"
    path.write_text(SAMPLE + source, "utf-8")
    assert reader.sheets[get_variant(path)]["sources"][-1] == {"title": prose.strip()}
