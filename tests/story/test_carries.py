import pytest

from storysite.story.columns import make_timeline
from storysite.story.model import Item
from storysite.story.settings import resolve
from tests.story.tools import clean, only_problem, read, said


def carries(text, reader=clean, **settings):
    """Each stretch as `Key:A0-2`."""
    story = reader(text)
    timeline = make_timeline(story, resolve(story.settings, settings))
    return " ".join(
        f"{story.items[each.item].name}:{timeline.characters[each.line].name}{each.first}-{each.last}"
        for each in timeline.carries
    )


TAKE = "- {with: [A, B], carries: {A: Key}}\n"


@pytest.mark.parametrize(
    "meetings, expected",
    [
        ("- [B]\n- [A]\n- [B]", "Key:A0-2"),
        ("- {with: [A, B], carries: {B: key}}\n- [A, B]", "Key:A0-1 Key:B1-2"),
        ("- {with: [A], carries: {A: Key}}\n- [A]", "Key:A0-2"),
        ("- {with: [A], drops: Key}\n- [A]\n- {with: [A], carries: {A: Key}}", "Key:A0-1 Key:A3-3"),
        ("- {with: [A, B], carries: {B: Key}, drops: Key}\n- [A, B]", "Key:A0-1 Key:B1-1"),
        ("- {with: [A, B], dies: A}\n- {with: [A], returns: A}", "Key:A0-1"),
        ("- {with: [A, B], carries: {B: Key}, dies: A}\n- [B]", "Key:A0-1 Key:B1-2"),
        ("- {with: [A], leaves: A}\n- [B]\n- [A]", "Key:A0-1 Key:A3-3"),
        ("- {with: [B], carries: {B: [Map, Key]}}\n- [A]", "Key:A0-1 Key:B1-1 Map:B1-1"),
    ],
)
def test_an_item_is_carried_until_it_is_handed_over_or_dropped_or_its_bearer_dies(meetings, expected):
    assert carries(TAKE + meetings) == expected


def test_an_item_goes_offstage_with_its_bearer():
    assert carries(TAKE + "- [B]\n- [B]\n- [A]", offstage=1) == "Key:A0-0 Key:A3-3"


def test_an_item_that_goes_to_someone_left_out_is_gone():
    meetings = TAKE + "- [A, B]\n- {with: [H], carries: {H: Key}}\n- [A, B]\n- {with: [B], carries: {B: Key}}"
    assert carries(meetings, min_meetings=2) == "Key:A0-1 Key:B3-3"


def test_items_follow_time_not_the_file():
    meetings = """\
- {with: [B], start: 4, end: 6, drops: Key}
- {with: [A, B], start: 2, end: 4, carries: {B: Key}}
- {with: [C], start: 3, end: 5}
- {with: [A], start: 1, carries: {A: Key}}
- {with: [A, B], start: 7}
"""
    assert carries(meetings) == "Key:A0-1 Key:B1-4"


def test_items_may_be_declared_for_a_colour():
    story = clean(
        "items: {'Key, old': {color: gold}}\nmeetings:\n- with: A\n  carries:\n    A: key, old, Map"
    )
    assert story.items == (Item("Key, old", "#ffd700"), Item("Map"))


@pytest.mark.parametrize(
    "text, words",
    [
        (
            "- {with: Ann, carries: Key}",
            "1:24 error: 'carries' says who carries what. Write it like carries: {Ann: Key}",
        ),
        (
            "- {with: Ann, carries: {Ben: Key}}",
            "1:25 error: 'Ben' carries something here, but is not in this",
        ),
        ("- {with: Ann, carries: {Key: Ann}}", "The bearer comes first: {Ann: Key}"),
        ("- {with: Ann, carries: {Ann: Key, Map}}", "1:35 error: 'Map' stands alone"),
        ("- {with: [Ann, Ben], carries: {Ann: Key, Ben: Key}}", "1:47 error: 'Key' is taken up twice"),
        (
            TAKE + "- {with: A, drops: Kye}",
            "2:20 warning: 'Kye' is dropped here, but nobody is carrying it. Did you mean 'Key'?",
        ),
        (TAKE + "- {with: B, drops: Key}", "but 'A' has it and is elsewhere"),
        ("items: [Key]\nmeetings: [[Ann]]", "1:9 warning: 'Key' is among the items, but nobody carries it"),
        ("items: [Sword]\nmeetings:\n- {with: A, carries: {A: [Sword, Swrod]}}", "Did you mean 'Sword'?"),
    ],
)
def test_problems_of_items(text, words):
    assert words in said(only_problem(text))


def test_a_drop_away_from_the_bearer_still_ends_the_stretch():
    assert carries(TAKE + "- {with: B, drops: Key}\n- [A]", read) == "Key:A0-1"
