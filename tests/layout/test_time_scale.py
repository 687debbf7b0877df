"""The axis, and stories drawn to scale."""

from itertools import combinations, pairwise
from random import Random

import pytest

from tests.chart.curves import crossings, curves_of, label_faults
from tests.chart.stories import Drawing, at_random, drawn, random_story, timeline_of
from tests.chart.test_labels import box_of


def story(*times, **keys):
    """A meeting of A and B at each time, or from the first of two to the second."""
    periods = [
        dict(zip(("start", "end"), each if isinstance(each, tuple) else [each], strict=False))
        for each in times
    ]
    return {"to_scale": True, **keys, "meetings": [{"with": ["A", "B"], **period} for period in periods]}


def row_of(told):
    (row,) = drawn(told).layout.rows
    return row


def ticks(row):
    return {tick.label.text.whole: tick.x for tick in row.axis.times}


def extents(row):
    return [(outline.top.left, outline.top.right) for outline in row.plot.outlines]


@pytest.mark.parametrize("size", ["none", "1600x300", "500x100mm"])
def test_distance_is_time_and_the_ticks_are_true(size):
    row = row_of(story((0, 10), (20, 50), 60, (80, 100), size=size))
    at = ticks(row)
    per_time = (at["100"] - at["0"]) / 100
    shapes = [(x - at["0"]) / per_time for extent in extents(row) for x in extent]
    assert shapes[:5] + shapes[6:] == pytest.approx([0, 10, 20, 50, 60, 80, 100], abs=0.3)
    assert shapes[5] < 64
    assert [(x - at["0"]) / per_time for x in at.values()] == pytest.approx(list(map(int, at)), abs=0.3)
    assert all(int(text) % 5 == 0 for text in at)


def test_a_step_too_short_for_its_meeting_is_longer_and_the_others_keep_their_proportion():
    lefts = [left for left, _ in extents(row_of(story(0, 1000, 1001, 3001, 4001)))]
    first, short, second, third = (right - left for left, right in pairwise(lefts))
    assert short > 10 and (second, third) == pytest.approx((2 * first, first), abs=3)


def test_without_the_setting_or_without_times_nothing_is_to_scale():
    first, second, third = (left for left, _ in extents(row_of(story(0, 1, 10, to_scale=False))))
    assert third - second == pytest.approx(second - first, abs=2)
    assert (
        drawn("to_scale: true\nmeetings: [[A, B], [B, C]]").chart.svg == drawn("[[A, B], [B, C]]").chart.svg
    )


@pytest.mark.parametrize(
    "times, after",
    [
        ((1, 2, 3, 1000, 1001), [2]),
        ((1, 500, 501, 502, 503, 2000), [0, 4]),
        ((1, 2, 3, 15), []),
        ((1, 1000), []),
        ((1, 2, (3, 1000), 1001), []),
        ((*range(100), 125), []),
    ],
)
def test_only_a_very_long_empty_stretch_is_cut(times, after):
    row = row_of(story(*times))
    shapes = extents(row)
    assert [sum(right < x for _, right in shapes) - 1 for x in row.axis.cuts] == after
    assert all(shapes[index + 1][0] - shapes[index][1] < 130 for index in after)
    assert {divider.x for divider in row.axis.cut_dividers} == set(row.axis.cuts)
    for left, right in pairwise([0, *row.axis.cuts, row.right]):
        assert any(left < x < right for x in ticks(row).values())


def test_a_meeting_without_an_end_stays_short_beside_one_that_lasts():
    told = story((0, 50), (60, 100))
    told["meetings"][0]["carries"] = {"A": "Key"}
    told["meetings"].append({"with": ["C"], "start": 10, "dies": "C"})
    row = row_of(told)
    at, (lasting, _, brief) = ticks(row), extents(row)
    (death,) = (mark.x for mark in row.plot.marks if mark.kind == "death")
    assert (lasting[1], brief[0]) == pytest.approx((at["50"], at["10"]), abs=2)
    assert brief[1] < death < at["20"]
    assert [item.track.right for item in row.items] == [pytest.approx(at["100"], abs=12)]


@pytest.mark.parametrize(
    "times, language, expected",
    [
        (("40 BC", "20 BC", "AD 30"), "en", "10 BC|5 BC|AD 1|AD 5|AD 10"),
        (("1911-10-19", "1911-10-20", "1912-07-01", "1913-03-21"), "en", "Nov 1911|Dec|1912|Feb|Mar"),
        (("1911-10-19", "1911-10-20", "1912-07-01", "1913-03-21"), "de", "Nov. 1911|Dez.|1912|Feb.|März"),
        (
            ("1815-06-17 20:00", "1815-06-17 20:01", "1815-06-18 04:00", "1815-06-18 14:30"),
            "en",
            "23:00|18 Jun|1:00",
        ),
        (
            (
                "2021-04-03T21:00+02:00",
                "2021-04-03T21:01+02:00",
                "2021-04-04T06:00+02:00",
                "2021-04-04T15:00+02:00",
            ),
            "en",
            "23:00|4 Apr|1:00",
        ),
        (("9:00", "9:01", "17:00", "25:30"), "en", "23:30|24:00|24:30"),
        ((-1, -0.99, 0.2, 1), "fr", "−0,1|0|0,1"),
    ],
)
def test_ticks_are_round_and_in_words(times, language, expected):
    periods = [*pairwise(times)]
    if "BC" in str(times[0]):
        periods[:1] = [("40 BC", "39 BC"), ("39 BC", "20 BC")]
    texts = [
        tick.label.text.whole
        for tick in row_of(story(*periods, language=language, size="1800x200")).axis.times
    ]
    assert expected in "|".join(texts)


def test_a_date_on_the_axis_leaves_out_the_year_that_the_one_before_it_says():
    row = row_of(story("1911-10-19", "1911-12-14", "1912-01-17", "c. 1960", to_scale=False))
    assert list(ticks(row)) == ["19 Oct 1911", "14 Dec", "17 Jan 1912", "c. 1960"]


@pytest.mark.parametrize("seed", range(12))
def test_any_story_to_scale_has_its_crossings_and_clear_labels(seed):
    random = Random(seed)
    while (
        "start"
        not in (told := random_story(random, random.randint(2, 10), random.randint(1, 20)))["meetings"][0]
    ):
        pass
    days = sorted(random.sample(range(60), 28))
    days[random.randrange(28) :] = [day + random.choice([0, 0, 9000]) * (seed % 2) for day in days]
    days.sort()
    for meeting in told["meetings"]:
        meeting["start"], meeting["end"] = (
            days[meeting["start"]] + meeting["start"] / 100,
            days[meeting["end"]] + meeting["end"] / 100,
        )
        if random.random() < 0.4:
            del meeting["end"]
    timeline = timeline_of(
        told | {"to_scale": True, "size": ["none", "a4", "slide"][seed % 3], "offstage": 4}
    )
    drawing = Drawing(timeline, at_random(timeline, random))
    rows = drawing.layout.rows
    owners = {name.label: drawing.names[name.line] for row in rows for name in row.plot.names}
    assert not list(
        label_faults(drawing, [(owners.get(each), box_of(each)) for each in drawing.layout.labels()])
    )
    pairs = combinations(curves_of(drawing), 2)
    assert sum(crossings(a, b) for a, b in pairs) == drawing.solution.pairwise_crossings
    assert all(row.axis.times for row in rows)


def test_a_sheet_spends_its_spare_room_on_time_before_type():
    """Twenty titled days would all but fill one row, and leave none for the years between them."""
    told = story(*range(10), (10, 1000), *range(1000, 1010), size="a4")
    for number, meeting in enumerate(told["meetings"]):
        meeting["title"] = f"Meeting {number}"
    widths = [right - left for row in drawn(told).layout.rows for left, right in extents(row)]
    days = drawn(told).layout.rows[0].plot.columns
    assert max(widths) > 8 * (days[2].left - days[1].left)
