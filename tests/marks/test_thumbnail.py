import struct
from random import Random
from xml.etree import ElementTree

import pytest

from tests.chart.curves import points_of
from tests.chart.stories import SVG, drawn, random_story


def lines_of(chart):
    layer = ElementTree.fromstring(chart.thumbnail()).find(f"{SVG}g[@class='storyline-lines']")
    return {path.get("stroke"): points_of(path.get("d").split("M")[1].join(["M", ""])) for path in layer}


@pytest.mark.parametrize(("characters", "moments"), [(1, 1), (6, 12), (18, 90)])
def test_a_thumbnail_is_small_and_inside_its_frame(characters, moments):
    chart = drawn(random_story(Random(0), characters, moments)).chart
    assert len(chart.thumbnail()) < 30_000
    assert len(lines_of(chart)) >= min(characters, 10)
    assert all(((points > 0) & (points < (480, 240))).all() for points in lines_of(chart).values())


@pytest.mark.parametrize("length", [10, 400])
def test_a_thumbnail_shows_the_whole_story(length):
    chart = drawn({"meetings": [["A", "First"], *[["A", "B"]] * length, ["A", "Last"]]}).chart
    lines = lines_of(chart)
    assert lines[chart.colors["First"]][:, 0].max() < 40
    assert lines[chart.colors["Last"]][:, 0].min() > 440


def test_the_picture_for_link_previews_has_the_usual_size():
    content = drawn("meetings: [[Alice, Bob]]").chart.social_png().content
    assert struct.unpack(">II", content[16:24]) == (1200, 630)
