import numpy as np
import pytest

from storysite.layout.prominence import Prominence
from tests.chart.curves import curves_of
from tests.chart.stories import drawn, drawn_as
from tests.layout.stories import saga


def levels(story):
    drawing = drawn(story)
    return dict(zip(drawing.names, drawing.layout.prominence, strict=True))


def declared(story, **roles):
    names = dict.fromkeys(name for meeting in story["meetings"] for name in meeting["with"])
    return story | {"characters": {name: {"role": roles[name]} if name in roles else {} for name in names}}


def test_a_role_overrides_the_guess():
    story = {"meetings": [{"with": ["A", "B"]}] * 9 + [{"with": list("ACDEFGHIJKLMNOPQRS")}]}
    assert [levels(story)[name] for name in "ABC"] == [Prominence.LEAD, Prominence.LEAD, Prominence.MINOR]
    found = levels(declared(story, A="minor", C="lead", D="crowd", E="regular"))
    wanted = Prominence.MINOR, Prominence.REGULAR, Prominence.LEAD, Prominence.CROWD, Prominence.REGULAR
    assert tuple(found[name] for name in "ABCDE") == wanted


def test_one_who_only_follows_another_gives_way_among_the_leads():
    meetings = [["Lord", "Hound"]] * 10
    meetings += [[name, f"{name}{guest}"] for name in "ABCDEF" for guest in range(9)]
    found = levels({"meetings": meetings})
    assert [name for name in found if found[name] == Prominence.LEAD] == ["Lord", *"ABCDEF"]


@pytest.mark.parametrize("seed", [2, 8, 9])
@pytest.mark.parametrize("size", ["none", "a4", "a3"])
def test_the_protagonist_runs_level(size, seed):
    story = saga(seed, 10, 30) | {"size": size}
    hero = story["meetings"][0]["with"][0]

    def rises(told):
        return [np.ptp(curve.ys) for curve in curves_of(drawn(told)) if curve.name == hero]

    assert max(rises(story)) > 0
    assert max(rises(declared(story, **{hero: "protagonist"}))) == 0


def test_a_crowd_has_room_for_its_band():
    drawing = drawn_as(
        declared({"meetings": [{"with": list("ABCD")}] * 2}, B="crowd", C="crowd"), "ABCD ABCD"
    )
    a, b, c, d = (curve.ys[0] for curve in sorted(curves_of(drawing), key=lambda curve: curve.name))
    band = drawing.layout.measures.crowd
    assert min(b - a, d - c) > band / 2 + 6
    assert c - b > band + 6


def test_strangers_keep_clear_and_companions_run_close():
    drawing = drawn_as({"meetings": [["A", "B"], ["C"], *[["D"]] * 4, list("ABCD")]}, "AB ABC " + "ABCD " * 5)
    x = drawing.layout.rows[0].plot.columns[3].left
    a, b, c, _ = (curve.at(x) for curve in curves_of(drawing))
    assert c - b > 2 * (b - a)


def test_a_bend_spreads_over_idle_columns():
    meetings = [["A", "B"], ["C"], *[["D"]] * 40, ["B", "C"], ["A"]]
    drawing = drawn_as({"meetings": meetings}, "AB ABC " + "ABCD " * 40 + "ABC A")
    columns = drawing.layout.rows[0].plot.columns
    bends = [bend for _, track in drawing.layout.rows[0].plot.stretches for bend in track.bends]
    assert any(bend.x0 < span.left and span.right < bend.x1 for bend in bends for span in columns)


def test_a_line_that_goes_offstage_has_marks_of_its_own():
    drawing = drawn({"meetings": [["A", "B"], *[["A"]] * 4, ["A", "B"], ["A"]], "offstage": 2})
    kinds = [mark.kind for mark in drawing.layout.rows[0].plot.marks if mark.line == 1]
    assert kinds == ["entrance", "offstage", "return", "end"]
