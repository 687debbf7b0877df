"""Saving, sizes and failures."""

import errno
import os
import re
import struct
import subprocess
import sys
from pathlib import Path

import png
import pytest
import resvg_py

from storysite import api
from storysite.render import export
from storysite.render.canvas import Canvas
from storysite.render.export import files
from storysite.story.sizes import parse_size
from tests.exports.pictures import PAIR, chart_of, require_fonts, run, sheet_of, text_of
from tests.pipeline.test_commands import invoke


class Panic(BaseException):
    """As PyO3 raises it."""


def png_size(content):
    assert content.startswith(b"\x89PNG")
    return struct.unpack(">II", content[16:24])


def page_sizes(content):
    return [tuple(map(float, box.split())) for box in re.findall(rb"/MediaBox \[0 0 (.*?)\]", content)]


def blank(size):
    canvas = Canvas(0, 0, "Blank", size=size, scale=0.85)
    canvas.paper()
    return canvas.markup()


def test_svg_is_saved_as_it_is_shown(tmp_path):
    chart = chart_of({"meetings": [["Ålice", "孫"]]})
    assert not chart.save(tmp_path / "chart.SVG")
    assert (
        (tmp_path / "chart.SVG").read_text(encoding="utf-8")
        == chart.svg
        == api.DrawResult(chart)._repr_svg_()
    )


def test_an_unknown_format_writes_nothing(tmp_path):
    with pytest.raises(ValueError, match=r"\.svg, \.png or \.pdf"):
        chart_of(PAIR).save(tmp_path / "chart.gif")
    assert not list(tmp_path.iterdir())


def test_a_strip_has_two_pixels_or_one_point_for_each_of_its_own():
    svg = sheet_of(["Alice"])
    assert png_size(export.to_png(svg).content) == (800, 80)
    assert page_sizes(export.to_pdf([svg]).content) == [(400, 40)]


@pytest.mark.parametrize(
    ("name", "stated", "pixels", "points"),
    [
        ("slide", ("1920", "1080"), (1920, 1080), (1440, 810)),
        ("1601x899", ("1601", "899"), (1601, 899), (1200.75, 674.25)),
        ("a5", ("210mm", "148mm"), (2480, 1748), (595.276, 419.528)),
        ("letter-portrait", ("215.9mm", "279.4mm"), (2550, 3300), (612, 792)),
    ],
)
def test_a_size_is_exact_in_each_format(tmp_path, name, stated, pixels, points):
    size = parse_size(name)
    assert re.search(r' height="(.*?)".*? width="(.*?)"', blank(size)).group(2, 1) == stated
    for suffix in ("png", "pdf"):
        chart_of(PAIR, size=name).save(tmp_path / f"chart.{suffix}")
    assert png_size((tmp_path / "chart.png").read_bytes()) == pixels
    assert page_sizes((tmp_path / "chart.pdf").read_bytes()) == [points]


def test_a_png_for_paper_states_its_resolution():
    size = parse_size("100x100mm")
    reader = png.Reader(bytes=export.to_png(blank(size), size).content)
    assert reader.read()[3]["physical"] == (11811, 11811, True)  # 300 an inch


def test_a_png_too_small_to_read_gets_a_warning(monkeypatch):
    monkeypatch.setattr(files, "MOST_PIXELS", 4000)
    made = export.to_png(sheet_of(["Alice"]))
    assert png_size(made.content) == (200, 20)
    assert "too large for a PNG and is drawn at 50%" in made.flaws[-1].message


def test_a_png_that_cannot_have_its_size_gets_a_warning(monkeypatch):
    monkeypatch.setattr(files, "MOST_PIXELS", 1_600_000)
    size = parse_size("slide")
    assert "drawn at 88%." in export.to_png(blank(size), size).flaws[0].message


def test_a_pdf_is_vector_and_fits_the_largest_page(monkeypatch):
    monkeypatch.setattr(files, "LONGEST_PDF", 100)
    content = export.to_pdf([sheet_of(["Alice"])]).content
    assert page_sizes(content) == [(100, 10)]
    assert b"/Image" not in content


def test_pages_come_in_order_and_share_their_fonts(tmp_path):
    require_fonts("a")
    export.save(tmp_path / "chart.pdf", sheet_of(["Whole"]), [sheet_of(["One"]), sheet_of(["Two"])])
    content = (tmp_path / "chart.pdf").read_bytes()
    assert [page.strip() for page in text_of(content).split("\f")] == ["One", "Two", ""]
    assert content.count(b"/FontFile2") == 1


def test_a_pdf_has_the_title_of_its_story(tmp_path):
    title = 'Ёж) > b\\ width="7"'
    chart_of(PAIR | {"title": title}).save(tmp_path / "chart.pdf")
    assert re.search("Title: +(.*)", run("pdfinfo", tmp_path / "chart.pdf").decode())[1] == title


def test_each_run_gives_the_same_bytes(tmp_path):
    (tmp_path / "story.yaml").write_text(
        "style: sketch\nmeetings: [[Ann, राम, Fox 🦊, Ёж]]", encoding="utf-8"
    )
    program = "import storysite as s, sys; c = s.draw(s.load(sys.argv[1])); [c.save(n) for n in sys.argv[2:]]"
    suffixes = ("svg", "png", "pdf")
    for seed in "12":
        names = [tmp_path / f"{seed}.{suffix}" for suffix in suffixes]
        surroundings = os.environ | {"PYTHONHASHSEED": seed, "SOURCE_DATE_EPOCH": seed * 9}
        command = [sys.executable, "-c", program, tmp_path / "story.yaml", *names]
        subprocess.run(command, env=surroundings, cwd=Path(__file__).parents[2], check=True)
    for suffix in suffixes:
        assert (tmp_path / f"1.{suffix}").read_bytes() == (tmp_path / f"2.{suffix}").read_bytes()


@pytest.mark.parametrize("failure", [Panic, ValueError, MemoryError])
def test_a_failure_in_a_library_is_a_message_and_keeps_the_old_file(tmp_path, monkeypatch, failure):
    def fail(*_, **__):
        raise failure("index out of bounds\nat src/lib.rs")

    monkeypatch.setattr(resvg_py, "svg_to_bytes", fail)
    (tmp_path / "story.yaml").write_text("meetings: [[Alice, Bob]]")
    (tmp_path / "chart.png").write_text("old")
    result = invoke("render", tmp_path / "story.yaml", "-o", tmp_path / "chart.png")
    assert result.exit_code == 1
    assert "chart.png: the PNG could not be drawn (index out of bounds)." in result.stderr
    assert (tmp_path / "chart.png").read_text() == "old"


def test_a_full_disk_keeps_the_old_file_and_leaves_no_other(tmp_path, monkeypatch):
    def fill(path, content):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "chart.svg").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", fill)
    with pytest.raises(OSError, match=r"No space.*chart\.svg"):
        export.save(tmp_path / "chart.svg", "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("chart.svg", "old")]


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and modes")
def test_saving_over_a_file_keeps_its_mode_and_a_link_to_it(tmp_path):
    (tmp_path / "real.svg").touch(mode=0o600)
    (tmp_path / "link.svg").symlink_to("real.svg")
    export.save(tmp_path / "link.svg", "new")
    assert (tmp_path / "link.svg").is_symlink()
    assert ((tmp_path / "real.svg").read_text(), (tmp_path / "real.svg").stat().st_mode & 0o777) == (
        "new",
        0o600,
    )


def test_an_svg_loads_no_library_for_fonts_or_pictures(tmp_path):
    program = (
        "import storysite as s, sys; s.draw(s.loads('meetings: [[Zoë, Bob]]')).save(sys.argv[1]);"
        "print(*{'fontTools', 'regex', 'uharfbuzz', 'resvg_py', 'pydyf'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", program, tmp_path / "chart.svg"]
    assert subprocess.check_output(command, cwd=Path(__file__).parents[2]).split() == []
