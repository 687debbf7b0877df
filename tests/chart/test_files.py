import re
import struct
from random import Random
from xml.etree import ElementTree

import pytest

from storysite import api
from storysite.render.export import files
from storysite.render.fonts import folders
from tests.chart.curves import points_of
from tests.chart.stories import SVG, drawn, random_story

PAIR = "meetings: [[Alice, Bob]]"


def png_size(content):
    assert content.startswith(b"\x89PNG")
    return struct.unpack(">II", content[16:24])


def test_svg_is_saved_as_it_is_shown(tmp_path):
    chart = drawn("meetings: [[Ålice, 孫]]").chart
    assert chart.save(tmp_path / "chart.SVG") == ()
    assert (
        (tmp_path / "chart.SVG").read_text(encoding="utf-8")
        == chart.svg
        == api.DrawResult(chart)._repr_svg_()
    )


def test_png_is_twice_the_size(tmp_path):
    chart = drawn(PAIR).chart
    chart.save(tmp_path / "chart.png")
    assert png_size((tmp_path / "chart.png").read_bytes()) == (2 * chart.width, 2 * chart.height)


def test_a_png_too_small_to_read_gets_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MOST_PIXELS", 2500)
    warnings = drawn(PAIR).chart.save(tmp_path / "chart.png")
    width, height = png_size((tmp_path / "chart.png").read_bytes())
    assert width * height == pytest.approx(2500, rel=0.05)
    assert "too large for a PNG" in warnings[-1].message


def test_pdf_is_vector_and_fits_the_largest_page(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "LONGEST_PDF", 100)
    chart = drawn({"title": 'a > b width="7"', "meetings": [["Alice", "Bob"]]}).chart
    chart.save(tmp_path / "chart.pdf")
    content = (tmp_path / "chart.pdf").read_bytes()
    page = [float(side) for side in re.search(rb"/MediaBox \[0 0 (.*?)\]", content)[1].split()]
    assert page == pytest.approx([100, 100 * chart.height / chart.width], abs=0.1)
    assert b"/Subtype /Image" not in content


def test_an_unknown_format_writes_nothing(tmp_path):
    with pytest.raises(ValueError, match=r"\.svg, \.png or \.pdf"):
        drawn(PAIR).chart.save(tmp_path / "chart.gif")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("suffix", ["png", "pdf"])
def test_having_no_font_gives_a_warning(tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(folders, "font_folders", list)
    (warning,) = drawn(PAIR).chart.save(tmp_path / f"chart.{suffix}")
    assert (warning.severity, warning.message[:14]) == ("warning", "No usable font")


def test_a_letter_that_no_font_has_is_named(tmp_path):
    if drawn(PAIR).chart.save(tmp_path / "chart.pdf"):
        pytest.skip("no font is installed")
    (warning,) = drawn({"meetings": [["Alice", "Bob \U00018b00"]]}).chart.save(tmp_path / "chart.pdf")
    assert re.findall(r"U\+\w+", warning.message) == ["U+18B00"]


@pytest.mark.parametrize(("characters", "moments"), [(1, 1), (6, 12), (18, 300)])
def test_a_thumbnail_is_small_and_inside_its_frame(characters, moments):
    thumbnail = drawn(random_story(Random(0), characters, moments)).chart.thumbnail()
    paths = [points_of(path.get("d")) for path in ElementTree.fromstring(thumbnail).iter(f"{SVG}path")]
    assert len(thumbnail) < 30_000
    assert paths
    assert all(((points > 0) & (points < (480, 240))).all() for points in paths)


def test_the_picture_for_link_previews_has_the_usual_size():
    assert png_size(drawn(PAIR).chart.social_png()) == (1200, 630)
