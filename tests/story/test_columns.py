import pytest

from storysite.story.columns import make_timeline
from storysite.story.problems import StoryError
from storysite.story.settings import Settings
from tests.story.tools import clean, columns


def timed(*meetings):
    return clean("\n".join(f"- {{with: [{', '.join(who)}], start: {a}, end: {b}}}" for who, a, b in meetings))


def test_a_line_runs_from_first_meeting_to_last_or_all_the_way():
    story = clean("[[A, B], [B, C], [A, D]]")
    assert columns(story) == "AB BC.A AD"
    assert columns(story, lifespans="full") == "AB.CD BC.AD AD.BC"


def test_meanwhile_shares_a_column():
    assert columns(clean("[[A, B], {with: [C, D], meanwhile: true}, [A, C]]")) == "AB|CD AC"


def test_a_line_that_leaves_is_absent_until_its_next_meeting():
    assert columns(clean("[{with: [A, B], leaves: A}, [B, C], [A, C]]")) == "AB BC AC"
    assert columns(clean("[{with: [A, B], dies: A}, [B, C]]"), lifespans="full") == "AB.C BC"


def test_characters_are_left_out_before_columns_are_counted():
    meetings = "meetings: [[A, B], [H], {with: [A], meanwhile: true}, [A, B, H]]"
    assert columns(clean("characters: {H: {hidden: true}}\n" + meetings)) == "AB A.B AB"
    assert columns(clean("[[A, B], [C], [A, B, D]]"), min_meetings=2) == "AB AB"


def test_leaving_everyone_out_is_an_error():
    with pytest.raises(StoryError, match=r"1:1: error: .* nothing to draw"):
        columns(clean("min_meetings: 5\nmeetings: [[A, B]]"))


def test_start_order_places_only_the_first_column():
    timeline = make_timeline(clean("start_order: [C, B, A]\nmeetings: [[A, B], [B, C]]"), Settings())
    (warning,) = timeline.warnings
    assert timeline.start_order == (1, 0) and "'C' is not in the first column" in warning.message


def test_a_timed_meeting_lasts_over_columns_and_idle_time_has_none():
    assert columns(timed(("AC", 9, 10), ("AB", 1, 4), ("CD", 2, 3))) == "AB AB|CD AB.C AC"


@pytest.mark.parametrize("end", ["", 1])
def test_without_an_end_a_meeting_lasts_until_the_next_time(end):
    assert columns(timed(("AB", 1, end), ("CD", 0, 2), ("AC", 5, ""))) == "CD AB|CD AC"


def test_a_line_breaks_off_when_more_than_offstage_columns_pass():
    story = clean("[[A, B], [B], [B], [A, B], [B], [A, B], [B], [B]]")
    assert columns(story, offstage=2) == "AB B.A B.A AB B.A AB B B"
    assert columns(story, offstage=1) == "AB B B AB B.A AB B B"
    assert columns(story, offstage=0, lifespans="full") == "AB B B AB B AB B.A B.A"


def test_offstage_counts_from_a_meeting_s_last_column_and_is_apart_from_leaves():
    story = timed(("A", 6, 7), ("AC", 1, 3), ("B", 2, 4), ("B", 4, 5), ("BC", 5, 6))
    assert [meeting.offstage for meeting in make_timeline(story, Settings(offstage=2)).meetings][1] == (0,)
    assert columns(story, offstage=2) == "AC AC|B B.C B.C BC A"
    leaving = make_timeline(clean("[{with: [A, B], leaves: A}, [C], [A, B]]"), Settings(offstage=0)).meetings[
        0
    ]
    assert (leaving.leaves, leaving.offstage) == ((0,), (1,))


@pytest.mark.parametrize(
    "characters, expected",
    [
        ("[]", "AB AB B.A B.A A"),
        ("{E: {role: lead}}", "B B B BE E"),
        ("{B: {role: minor}}", "A A C.A C.A A"),
        ("{B: {hidden: true}}", "A A D.A AD"),
    ],
)
def test_max_characters_keeps_the_most_prominent_and_respects_roles(characters, expected):
    story = clean(f"characters: {characters}\nmeetings: [[A, B], [A, B], [B, C], [B, C, D, E], [A, D, E]]")
    assert columns(story, max_characters=2) == expected
