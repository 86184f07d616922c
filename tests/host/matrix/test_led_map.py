import json
import re

import numpy as np
import pytest
from adafruit_led_animation.helper import PixelMap, PixelSubset
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from previews import on_terminal

import ws28xx_hal.matrix
from ws28xx_hal import Strip
from ws28xx_hal.host import Matrix, VirtualChain

# An arch, past an unused first pixel.
ARCH = [-1, 2, -1, 1, -1, 3]
PICTURE = np.array([[10, 20, 30], [40, 50, 60]])
SHOWN = [0, 40, 20, 60]
COMPACT = '{"n":"arch","width":3,"height":2,"map":[\n-1,2,-1,\n1,-1,3\n]}'


def shown(led_map):
    chain = VirtualChain("WS2812B", 4)
    Matrix(Strip(chain, 4), 3, 2, led_map=led_map).draw(PICTURE)
    return [color[0] for color in chain.colors]


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "ledmap.json").write_bytes(text.encode(encoding))
        return tmp_path / "ledmap.json"

    return save


@pytest.mark.parametrize(
    "form",
    [
        list,
        tuple,
        np.array,
        lambda cells: np.reshape(cells, (2, 3)),
        lambda cells: list(np.int8(cells)),
    ],
)
def test_each_cell_goes_to_its_index(form):
    assert shown(form(ARCH)) == SHOWN


def test_index_follows_the_map_and_refuses_a_gap():
    matrix = Matrix(Strip(VirtualChain("WS2812B", 4), 4), 3, 2, led_map=ARCH)
    assert [matrix.index(*cell) for cell in ((1, 0), (0, 1), (2, 1))] == [2, 1, 3]
    with pytest.raises(IndexError, match=r"no pixel \(1, 1\)"):
        matrix.index(1, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    "wrap",
    [
        lambda strip: strip,
        lambda strip: PixelSubset(strip, 0, 12),
        lambda strip: PixelMap(strip, list(range(12)), individual_pixels=True),
    ],
    ids=["Strip", "PixelSubset", "PixelMap"],
)
@given(
    cells=st.permutations([*range(12), *[-1] * 5]),
    width=st.integers(2, 5),
    white=st.booleans(),
    auto_write=st.booleans(),
)
def test_any_map_is_one_frame_and_leaves_other_pixels_alone(wrap, cells, width, white, auto_write):
    cells, part = cells[: width * 3], "SK6812-RGBW" if white else "WS2812B"
    chain = VirtualChain(part, 12)
    strip = Strip(chain, 12, variant=part, auto_write=False)
    strip.fill((1, 2, 3))
    strip.auto_write = auto_write
    picture = np.arange(10, 10 + width * 9).reshape(3, width, 3)
    Matrix(wrap(strip), width, 3, led_map=cells).draw(picture)
    assert (chain.frames, strip.auto_write) == (auto_write, auto_write)
    if not auto_write:
        strip.show()
    colors = dict(zip(cells, picture.reshape(-1, 3).tolist()))
    assert chain.colors == [(*colors.get(at, (1, 2, 3)), *[0] * white) for at in range(12)]


def test_auto_write_is_back_on_after_a_failure():
    strip = Strip(VirtualChain("WS2812B", 4), 4)
    past_the_end = Matrix(PixelSubset(strip, 2, 8), 3, 2)
    with pytest.raises(IndexError):
        past_the_end.draw(PICTURE)
    assert strip.auto_write


@pytest.mark.parametrize(
    "text",
    [
        COMPACT,
        json.dumps({"map": ARCH}),
        json.dumps({"map": ARCH, "height": 2, "width": 3, "n": 'my "map":[0]'}, indent=2),
        COMPACT.replace("\n", "\r\n"),
        COMPACT.upper(),
        '{"n":"arch"\n,"width":3\n,"height":2\n,"map":[-1,\t2,\t-1\n,\xa01, -1, 3]}',
        '{"width":"3","height":"2","map":["-1","2","-1","1","-1","3"]}',
        # These are not JSON, or not whole numbers. WLED's atoi() reads them so.
        '{"map":[-1,2,-1,\n1,-1,3,\n]}',
        '{"width":3,"height":2"map":[-1,02,-1,01,-1,03]}',
        '{"map":[-1.0,2.0,-1.0,1.0,-1.0,3.0]}',
        '{"map":[-2,2,-99,1,-1,3]}',
        "// The arch in the hall\n" + COMPACT,
        json.dumps(ARCH),
        json.dumps([ARCH[:3], ARCH[3:]], indent=1),
        json.dumps({"n": "see http://example.com", "map": [ARCH[:3], ARCH[3:]]}),
        '{"map":[-1,2,-1, // the top [row]\n1,/* a gap, 7 */-1,3 # the end\n]}',
    ],
)
def test_files_as_they_are_saved(saved, text):
    assert shown(saved(text)) == shown(str(saved(text))) == SHOWN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(saved, encoding):
    assert shown(saved(COMPACT.replace("arch", "Tür"), encoding)) == SHOWN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        ",2,\r\n1,,3\r\n",
        ";2;\n1;;3",
        "\t2\t\n1\t\t3\n",
        '"","2",""\n"1","","3"\n',
        "sep=;\n;2,0;\n1,0;;3,0\n",
        " , 2\n\n1, -1, 3,,\n,,,,\n",
        ",2.0,,1.0,,3.0\n",
        "-1.0e+00,2.000000000000000000e+00,-1.0e+00\n1.0E+00,,3.0e+00\n",
    ],
)
def test_sheets_as_they_are_saved(tmp_path, text, encoding):
    (tmp_path / "ARCH.CSV").write_bytes(text.encode(encoding))
    assert shown(tmp_path / "ARCH.CSV") == SHOWN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A,B,C\n,2,\n1,,3\n", "Delete any title, heading"),
        (",,2,\n,1,,3\n", "begins in the first cell"),
        ("1,,3\n", "3 columns and 1 rows.* Type -1 into the corners"),
        ("2,\n,3\n", "2 columns and 2 rows"),
        (",x,\n1,,3\n", r"Cell \(1, 0\) of led_map is 'x'"),
        (",4,\n1,2,3\n", "If the map counts from 1, subtract 1"),
    ],
)
def test_a_sheet_whose_cells_could_be_shifted_is_refused(tmp_path, text, message):
    (tmp_path / "arch.csv").write_text(text)
    with pytest.raises(ValueError, match=rf"arch\.csv: .*{message}"):
        shown(tmp_path / "arch.csv")


def test_a_sheets_row_of_gaps_keeps_its_place(tmp_path):
    for text, row in (",,\n0,1,2\n", 1), ("\n0,1,2\n,,\n", 0):
        (tmp_path / "a.csv").write_text(text)
        matrix = Matrix(Strip(VirtualChain("WS2812B", 3), 3), 3, 2, led_map=tmp_path / "a.csv")
        assert matrix.index(2, row) == 2


def test_a_computer_has_one_class_under_both_names():
    assert Matrix is ws28xx_hal.matrix.Matrix


@pytest.mark.slow
def test_wleds_largest_map_fits_the_limit(saved):
    text = json.dumps({"map": list(range(255 * 255))[::-1]}, indent=4).replace("\n", "\r\n")
    strip = Strip(VirtualChain("WS2812B", 1), 255 * 255)
    assert Matrix(strip, 255, 255, led_map=saved(text, "utf-16")).index(254, 253) == 255


WRONG = [
    ([-1, 2, -1, 1, 4, 9], r"Cell \(1, 1\) of led_map is 4, and the strip ends at 3.* n=10$"),
    ([-1, 2, -1, 1, -1, 2], r"Cell \(2, 1\) of led_map is 2, as is cell \(1, 0\)"),
    ([-1, 2, 0.5, 1, -1, 3], r"Cell \(2, 0\) of led_map is '?0.5'?, which is not"),
    ([-1, 2, -1, None, -1, 3], r"Cell \(0, 1\) .* which is not"),
    ([-1, 2, -1, True, -1, 3], r"Cell \(0, 1\) .* which is not"),
    ([-1, "two", -1, 1, -1, 3], r"Cell \(1, 0\) .* which is not"),
    (ARCH[:-1], "3 x 2 needs a flat led_map of length 6, not 5"),
    (ARCH + [0], "of length 6, not 7"),
    ([-1] * 6, "only gaps"),
]


@pytest.mark.parametrize(("cells", "message"), WRONG)
def test_wrong_map_names_the_cell(saved, cells, message):
    with pytest.raises(ValueError, match=message):
        shown(cells)
    with pytest.raises(ValueError, match=rf"ledmap\.json: .*{message}"):
        shown(saved(json.dumps({"map": cells})))


@pytest.mark.parametrize(
    ("led_map", "message"),
    [
        ([-2, 2, -1, 1, -1, 3], r"Cell \(0, 0\) of led_map is -2"),
        ([ARCH[:2], ARCH[2:4], ARCH[4:]], "2 rows with 3 cells each. It has 3 rows"),
        ([ARCH[:2], ARCH[2:]], r"row 0 is \[-1, 2\]"),
        (range(10**12), "of length 6"),
        ({"map": ARCH}, "a list or the path"),
        (6, "a list or the path"),
    ],
)
def test_wrong_list(led_map, message):
    with pytest.raises((TypeError, ValueError), match=message):
        shown(led_map)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "one whole list"),
        (COMPACT[:-4], "one whole list"),
        (COMPACT * 2, "one whole list"),
        ("[-1,1,-1,1,0,1]", "2d-gaps.json"),
        ('{"map":[' * 400_000, "one whole list"),
        ('{"width":2,"height":3,"map":[-1,2,-1,1,-1,3]}', "its width is 2, and the matrix is 3 x"),
        ('{"map":[-1,2,-1,1,-1,3],"height":3}', "its height is 3"),
        ('{"map":[-1,2,,1,-1,3]}', r"Cell \(2, 0\)"),
        ('{"map":[-1,2,-1,1,-1,' + "9" * 5000 + "]}", r"Cell \(2, 1\)"),
        (COMPACT + " " * 4_000_000, "limit of 4,000,000 bytes"),
    ],
    ids=lambda text: text[:20],
)
def test_wrong_file(saved, text, message):
    with pytest.raises(ValueError, match=rf"ledmap\.json: .*{message}"):
        shown(saved(text))


@pytest.mark.parametrize("other", [{"wiring": "rows"}, {"corner": "top-right"}, {"panels": [[0]]}])
def test_a_map_goes_with_no_other_layout(other):
    with pytest.raises(ValueError, match="leave out wiring, corner and panels"):
        Matrix(Strip(VirtualChain("WS2812B", 4), 4), 3, 2, led_map=ARCH, **other)


START = f"""import board, numpy
from ws28xx_hal import Strip
from ws28xx_hal.host import Matrix
strip = Strip(board.D5, 6, auto_write=False)
Matrix(strip, 3, 2, led_map={ARCH}).draw(numpy.array([[255, 255, 255], [0, 255, 255]]))
"""
# O is a lit pixel, and . a dark one.
SHAPES = [
    ("", [" O ", ". O"]),
    ("strip[5] = 0xFFFFFF", [" O ", ". O", "   ", "..O"]),
    ("Matrix(strip, 2, 1, led_map=[5, 4]); strip[4] = 0xFFFFFF", [" O ", ". O", "   ", ".O "]),
    ("Matrix(strip, 2, 2, 'rows')", ["..", "OO"]),
]


@pytest.mark.parametrize(("more", "shape"), SHAPES)
def test_gif_shows_the_shape(ws28xx, tmp_path, more, shape):
    (tmp_path / "code.py").write_text(f"{START}{more}\nstrip.show()")
    assert ws28xx("run", tmp_path, "--gif", tmp_path / "a.gif").status == 0
    with Image.open(tmp_path / "a.gif") as gif:
        reds, cell = np.asarray(gif.convert("RGB"))[..., 0], gif.height // len(shape)
    signs = {reds[0, 0]: " ", 255: "O"}
    centres = reds[cell // 2 :: cell, cell // 2 :: cell]
    assert ["".join(signs.get(red, ".") for red in row) for row in centres] == shape


@pytest.mark.slow
@pytest.mark.parametrize(("colorterm", "white"), [("truecolor", "2;255;255;255"), ("", "5;231")])
def test_terminal_shows_the_shape(tmp_path, colorterm, white):
    (tmp_path / "code.py").write_text(START + "strip.show()")
    with on_terminal(tmp_path, colorterm=colorterm) as terminal:
        assert terminal.wait() == 0
    text = re.sub(rf"\x1b\[38;{white}m.", "O", terminal.screen)
    text = re.sub(r"\x1b\[.*?[a-zA-Z]", "", re.sub(r"\x1b\[38;.*?m.", ".", text))
    assert "  O  \r\n.   O\r\nframe 1" in text
