"""A story that is saved again and again, with its arrangement in between."""

import json
import random

from storysite.publish.arrangements.folder import ArrangementFile
from storysite.publish.arrangements.recall import arrangement_text, recall
from storysite.reader.loading import loads
from storysite.render.chart import draw
from storysite.solvers.solution import cross, restrict
from storysite.solvers.steady.solver import solve_from
from storysite.story.columns import make_timeline
from storysite.story.settings import resolve


def meetings(count, cast="ABCDEFGH", seed=1):
    chance = random.Random(seed)
    return [chance.sample(cast, chance.choice((2, 2, 3))) for _ in range(count)]


def text(meetings, **keys):
    return json.dumps({"steady": True, **keys, "meetings": meetings})


class Saved:
    """One version, solved from the one `before`."""

    def __init__(self, meetings, before=None, **keys):
        story = loads(text(meetings, **keys))
        self.timeline = make_timeline(story, resolve(story.settings))
        files = (ArrangementFile("a.json", "a", before.file),) if before else ()
        recalled = recall(self.timeline, "a", files)
        self.solution = solve_from(self.timeline, recalled.old)
        check(self.timeline, self.solution)
        self.chart = draw(self.timeline, self.solution, remembered=recalled.colors_in(self.timeline))
        self.file = arrangement_text(self.timeline, self.solution, self.chart.remembered, recalled)
        names = [character.name for character in self.timeline.characters]
        self.orders = [[names[line] for line in order] for order in self.solution.orders]


def check(timeline, solution):
    """Replay the crossings: they lead to each order, and keep every meeting together while it lasts."""

    def is_together(order, cast):
        places = sorted(map(order.index, cast))
        return places[-1] - places[0] == len(cast) - 1

    before = solution.start
    assert before[: len(timeline.start_order)] == timeline.start_order
    for index, (column, order) in enumerate(zip(timeline.columns, solution.orders, strict=True)):
        held = [timeline.meetings[number] for number in column.meetings]
        shared = set(before).intersection(order)
        now = restrict(before, shared)
        for crossing in solution.crossings[index]:
            now = cross(now, crossing)
            assert all(is_together(now, each.cast) for each in held if each.first < index)
        assert now == restrict(order, shared)
        assert sorted(order) == list(column.present)
        assert all(is_together(order, each.cast) for each in held)
        before = order
