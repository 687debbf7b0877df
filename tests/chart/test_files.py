import struct
from random import Random
from xml.etree import ElementTree

import pytest

from tests.chart.curves import points_of
from tests.chart.stories import SVG, drawn, random_story


@pytest.mark.parametrize(("characters", "moments"), [(1, 1), (6, 12), (18, 300)])
def test_a_thumbnail_is_small_and_inside_its_frame(characters, moments):
    thumbnail = drawn(random_story(Random(0), characters, moments)).chart.thumbnail()
    paths = [points_of(path.get("d")) for path in ElementTree.fromstring(thumbnail).iter(f"{SVG}path")]
    assert len(thumbnail) < 30_000
    assert paths
    assert all(((points > 0) & (points < (480, 240))).all() for points in paths)


def test_the_picture_for_link_previews_has_the_usual_size():
    assert struct.unpack(">II", drawn("meetings: [[Alice, Bob]]").chart.social_png().content[16:24]) == (
        1200,
        630,
    )
