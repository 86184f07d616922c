"""The manual's programs run, and print what it says."""

import importlib
import re
import textwrap

import pytest
from interpreters import ROOT

from ws28xx_hal import Strip, get_variant, variant_names

DOCS = ROOT / "docs"
PRELUDE = "import board\nfrom ws28xx_hal import Strip\nstrip = Strip(board.D6, 3)\n"


def programs_of(page):
    text = (DOCS / f"{page}.rst").read_text("utf-8")
    blocks = re.findall(r"code-block:: python\n((?:\n|   .*\n)+)", text)
    assert blocks
    return "".join(map(textwrap.dedent, blocks))


@pytest.mark.parametrize(
    ("page", "printed"),
    [
        ("index", ""),
        ("dim-light", ""),
        ("frame-rate", ""),
        ("migration", ""),
        ("other-pixels", ""),
        ("own-parts", ""),
        ("power", "1591.76"),  # 300 * 0.6 + 900 * 80 / 255 * 5
        ("preview", "at 0.00 us: t1h_ns is 640, not 750-1000"),
        ("timing", "020103020103"),
    ],
)
def test_programs_run(ws28xx, tmp_path, monkeypatch, page, printed):
    monkeypatch.chdir(tmp_path)
    program = programs_of(page)
    (tmp_path / "code.py").write_text(PRELUDE + program, "utf-8")
    done = ws28xx("run", "code.py")
    assert done.status == 0, done.err
    assert printed in done.out and printed in program


def test_sample_part_file_opens():
    part = get_variant(DOCS / "_static" / "my-reel.toml")
    assert (part.name, part.timing.t1l_ns) == ("My Reel", (580, None))


def test_plan_prints_what_its_page_shows(ws28xx):
    page = (DOCS / "plan.rst").read_text("utf-8")
    command, shown = re.search(r"\$ ws28xx (.*)\n((?:\n|   .*\n)+)", page).groups()
    assert ws28xx(*command.split()).out.strip() == textwrap.dedent(shown).strip()


def test_the_timing_report_is_a_pi_4s(linux):
    linux("pi4")
    with Strip(importlib.import_module("board").D18, 1, variant="WS2812C-MINI-6P") as strip:
        report = textwrap.indent(str(strip.timing_report()), "   ")
    assert report in (DOCS / "timing.rst").read_text("utf-8")


def test_the_readme_counts_the_parts_and_links_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert f"**{len(variant_names())} parts**" in readme
    linked = {ROOT / path for path in re.findall(r"\]\((docs/.*?)\)", readme)}
    assert [path for path in linked if not path.exists()] == []
    assert set(DOCS.glob("*.rst")) - linked == {DOCS / "index.rst"}
