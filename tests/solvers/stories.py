"""Small stories for the solvers, and a way to solve them that always checks the result."""

import json
import random
from dataclasses import replace

from storysite.reader.loading import loads
from storysite.solvers import dispatch
from storysite.story.columns import make_timeline
from storysite.story.settings import resolve
from tests.solvers.reference import check

KINDS = ("fixed", "entrances", "concurrent", "lasting", "pinned")


def told(meetings, **keys):
    """`meetings` is a list, or a text such as "AB BC" with a letter a character."""
    if isinstance(meetings, str):
        meetings = [list(word) for word in meetings.split()]
    story = loads(json.dumps({"meetings": meetings, **keys}))
    return make_timeline(story, resolve(story.settings))


def solved(timeline, **settings):
    timeline = replace(timeline, settings=replace(timeline.settings, **settings))
    solution = dispatch.solve(timeline)
    check(timeline, solution)
    return solution


def random_meetings(chance, cast, length, largest=3):
    names = [f"c{number}" for number in range(cast)]
    return [chance.sample(names, chance.randint(2, largest)) for _ in range(length)]


def large_story(cast=26, length=150, **keys):
    return told(random_meetings(random.Random(1), cast, length), **keys)


def random_story(kind, seed, cast=5, length=10, **keys):
    chance = random.Random(f"{kind} {seed}")
    if kind == "lasting":
        meetings = _timed(chance, cast, length)
    elif kind == "concurrent":
        meetings = _concurrent(chance, cast, length)
    else:
        meetings = random_meetings(chance, cast, length)
    if kind == "entrances":
        meetings = [{"with": names, "leaves": names[: chance.random() < 0.25]} for names in meetings]
    if kind == "fixed" or (kind != "entrances" and seed % 2):
        keys["lifespans"] = "full"
    timeline = told(meetings, **keys)
    if kind == "pinned" or (kind == "lasting" and seed % 3 == 0):
        first = timeline.columns[0].present
        pins = chance.sample(first, chance.randint(1, len(first)))
        return told(meetings, start_order=[timeline.characters[line].name for line in pins], **keys)
    return timeline


def _concurrent(chance, cast, length):
    meetings = []
    for names in random_meetings(chance, cast, length, largest=cast):
        cut = chance.randint(2, 3)
        meetings.append({"with": names[:cut]})
        if names[cut:]:
            meetings.append({"with": names[cut:], "meanwhile": True})
    return meetings


def _timed(chance, cast, length):
    meetings, busy_until = [], {}
    for time in range(length + 4):
        for names in random_meetings(chance, cast, 3):
            if all(busy_until.get(name, 0) <= time for name in names):
                end = time + chance.randint(1, 3)
                meetings.append({"with": names, "start": time, "end": end})
                busy_until |= dict.fromkeys(names, end)
        # Someone alone cuts a column, so that the other meetings last.
        for name in [name for name, until in busy_until.items() if until <= time][:1]:
            meetings.append({"with": [name], "start": time, "end": time + 1})
    return meetings


def novel(seed, cast=20, length=70, **keys):
    """A few characters are in most meetings, company persists and visitors come and go."""
    chance = random.Random(seed)
    names = [f"c{number}" for number in range(cast)]
    weights = [1 / (rank + 2) for rank in range(cast)]
    meetings, company = [], []
    for number in range(length):
        company = [name for name in company if name in names and chance.random() < 0.4]
        company = list(dict.fromkeys(company + chance.choices(names, weights, k=chance.randint(1, 3))))
        meetings.append(company + [f"visitor {number}"] * (chance.random() < 0.15))
    return told(meetings, **keys)
