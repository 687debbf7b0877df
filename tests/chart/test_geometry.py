from collections import Counter
from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings

from storysite.layout.coordinates import y_assignment
from storysite.solvers.solution import Solution, cross
from tests.chart.curves import crossings, curves_of, points_of
from tests.chart.stories import Drawing, drawings, drawn, drawn_as, random_story


def swaps_by_column(drawing):
    before = drawing.solution.start
    for order, step in zip(drawing.solution.orders, drawing.solution.crossings, strict=True):
        current, pairs = tuple(line for line in before if line in order), []
        for a, b, c in step:
            pairs += [frozenset((p, q)) for p in current[a - 1 : b] for q in current[b:c]]
            current = cross(current, (a, b, c))
        yield pairs
        before = order


def check_crossings(drawing):
    curves, counted = curves_of(drawing), Counter()
    for a, b in combinations(curves, 2):
        counted[frozenset(map(drawing.names.index, (a.name, b.name)))] += crossings(a, b)
    assert all((np.diff(curve.xs) > 0).all() for curve in curves)
    assert +counted == Counter(pair for pairs in swaps_by_column(drawing) for pair in pairs)


def check_meetings(drawing):
    curves, swaps = curves_of(drawing), list(swaps_by_column(drawing))
    shapes, measures = drawing.having("path", "data-meeting"), drawing.layout.measures
    assert [int(shape.get("data-meeting")) for shape in shapes] == [
        s.entry.number for s in drawing.timeline.meetings
    ]
    for scene, shape in zip(drawing.timeline.meetings, shapes, strict=True):
        outline = points_of(shape.get("d"))
        (left, top), (right, bottom) = outline.min(axis=0), outline.max(axis=0)
        crossed = any(
            pair & set(scene.cast) for pairs in swaps[scene.first + 1 : scene.last + 1] for pair in pairs
        )
        cast, seen = {drawing.names[line] for line in scene.cast}, set()
        for x in (left + 1, right - 1) if crossed else np.linspace(left + 1, right - 1, 9):
            here = sorted((curve.at(x), curve.name) for curve in curves if curve.covers(x))
            ys = [y for y, name in here if name in cast]
            gaps = np.diff(ys).tolist()
            assert len(ys) == len(cast)
            assert all(measures.gap <= gap <= 21 for gap in gaps)
            clear = 1.5 * max(gaps, default=measures.gap)
            assert top < ys[0] <= ys[-1] < bottom
            assert not [name for y, name in here if name not in cast and ys[0] - clear < y < ys[-1] + clear]
            seen.add(ys[0])
        assert crossed or len(seen) == 1


@settings(max_examples=60)
@given(drawings())
def test_curves_run_forwards_and_cross_as_the_solution_says(drawing):
    check_crossings(drawing)


@settings(max_examples=60)
@given(drawings())
def test_a_meeting_is_level_together_and_clear_of_other_lines(drawing):
    check_meetings(drawing)


@pytest.mark.parametrize("seed", range(6))
def test_the_seams_between_windows_break_no_rule(seed, monkeypatch):
    monkeypatch.setattr(y_assignment, "WINDOW", 8)
    monkeypatch.setattr(y_assignment, "WINDOW_FRAMES", 1)
    drawing = drawn(random_story(Random(seed), characters=12, moments=40))
    check_crossings(drawing)
    check_meetings(drawing)


def test_a_line_that_nothing_disturbs_is_straight():
    drawing = drawn("meetings: [[A, B], [C, D], [A, B], [C, D], [A, B]]")
    assert [np.ptp(curve.ys) for curve in curves_of(drawing)] == [0, 0, 0, 0]


def test_an_idle_line_stays_out_of_the_way_instead_of_wobbling():
    visits = [meeting for guest in "CDEF" for meeting in (["B", guest], ["B"])]
    timeline = drawn({"meetings": [["A", "B"], *visits, ["A", "B"]]}).timeline
    orders = tuple((0, *column.present[2:], 1) for column in timeline.columns)
    drawing = Drawing(timeline, Solution("greedy", "block", orders[0], orders, ((),) * len(orders), 0))
    lefts = [outline.top.left for outline in drawing.layout.rows[0].plot.outlines]
    idle = curves_of(drawing)[0]
    assert np.ptp(idle.at(np.arange(lefts[1], lefts[-3]))) == 0


def test_lines_that_trade_places_in_a_meeting_leave_its_shape_level_and_unbroken():
    meetings = [{"with": list("ABCD"), "start": 0, "end": 3, "place": "Hall"}]
    meetings += [{"with": ["E"], "start": time} for time in range(3)]
    drawing = drawn_as({"meetings": meetings}, "ABCDE DABCE ABCDE")
    _, top, bottom = drawing.layout.rows[0].plot.outlines[0]
    tint = drawing.having("path", "data-meeting")[0].get("fill")
    assert top.bends == bottom.bends == ()
    assert [halo.get("stroke") for halo in drawing.of_class("halo")] == [tint]


def test_a_lead_passes_over_minor_lines_that_travel_further():
    crowd = list("BCDEFGHIJKLMNOPQR")
    meetings = [["A", *crowd], *[["A"]] * 20, ["A", *crowd]]
    drawing = drawn_as({"meetings": meetings}, f"A{''.join(crowd)} " * 21 + f"BA{''.join(crowd[1:])}")
    assert [bridge.get("data-of") for bridge in drawing.of_class("bridge")] == ["A"]


def test_each_absence_splits_a_line_into_stretches():
    drawing = drawn("meetings: [{with: [A, B], leaves: [B]}, [A], [A, B]]")
    assert [curve.name for curve in curves_of(drawing)] == ["A", "B", "B"]


def swapped_bundles(size):
    timeline = drawn({"meetings": [[f"N{i}" for i in range(2 * size)]] * 2}).timeline
    order, crossing = tuple(range(2 * size)), (1, size, 2 * size)
    return Drawing(
        timeline, Solution("greedy", "block", order, (order, cross(order, crossing)), ((), (crossing,)), 0)
    )


@pytest.mark.parametrize("size", [2, 8, 40])
def test_a_bundle_keeps_its_lines_apart_however_far_it_moves(size):
    for upper, lower in pairwise(curves_of(swapped_bundles(size))[:size]):
        steepest = abs(np.diff(upper.ys) / np.diff(upper.xs)).max()
        assert (lower.ys - upper.ys).min() / np.hypot(1, steepest) > 6


def test_one_whole_bundle_passes_over_the_other():
    drawing = swapped_bundles(3)
    curves = {curve.name: curve for curve in curves_of(drawing)}
    bridges = {bridge.get("data-of"): points_of(bridge.get("d")) for bridge in drawing.of_class("bridge")}
    assert list(bridges) == [halo.get("data-of") for halo in drawing.of_class("halo")] == ["N0", "N1", "N2"]
    for name, points in bridges.items():
        assert curves[name].at(points[:, 0]) == pytest.approx(points[:, 1], abs=0.1)
        assert points[0, 1] < curves["N3"].at(points[0, 0])
        assert points[-1, 1] > curves["N5"].at(points[-1, 0])


def test_a_shape_runs_up_to_the_tick_of_its_end_and_one_without_an_end_does_not():
    meetings = [
        {"with": ["A", "B"], "start": 1, "end": 2},
        {"with": ["A", "B"], "start": 2},
        {"with": ["A", "B"], "start": 3},
    ]
    layout = drawn({"meetings": meetings}).layout
    ended, moment, _ = (outline.top for outline in layout.rows[0].plot.outlines)
    _, second, third = (tick.x for tick in layout.rows[0].axis.times)
    assert 0 < second - ended.right < 15
    assert third - moment.right > 50
