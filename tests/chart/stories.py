"""Stories to draw: from text, or at random."""

import json
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from xml.etree import ElementTree

from hypothesis import strategies as st

from storysite.reader.loading import loads
from storysite.render.chart import draw
from storysite.solvers.dispatch import solve
from storysite.solvers.drawing import crossing_between
from storysite.solvers.solution import Solution, cross, restrict
from storysite.solvers.sorting import untangle
from storysite.story.columns import make_timeline
from storysite.story.settings import resolve

SVG = "{http://www.w3.org/2000/svg}"
NAMES = (
    "Al",
    "Wilhelmina Murray",
    "MAXIMILIAN WOOMWORTH",
    "Her Serene Highness the Dowager Princess of Nowhere in Particular",
    "Llanfairpwllgwyngyllgogerychwyrndrobwll",
    "Пётр Иванович Бобчинский",
    "Ὀδυσσεύς",
    "Nguyễn Thị Ánh",
    "孫悟空",
    "玄奘三蔵法師と白龍馬とその仲間たちの長い名前",
    "홍길동",
    "شهرزاد",
    "الملك شهريار بن ساسان ملك الهند والصين العظيم",
    "שלמה המלך (2)",
    "अर्जुन",
    "கண்ணகி",
    "พระราม",
    "illicit little Lilli",
)


@dataclass
class Drawing:
    timeline: object
    solution: object

    def __post_init__(self):
        self.chart = draw(self.timeline, self.solution, heading=True)
        self.layout = self.chart.layout
        self.root = ElementTree.fromstring(self.chart.svg)
        self.names = [character.name for character in self.timeline.characters]

    def having(self, tag, attribute):
        return self.root.findall(f".//{SVG}{tag}[@{attribute}]")

    def of_class(self, name):
        return [node for node in self.root.iter() if f"storyline-{name}" in node.get("class", "").split()]

    def texts(self, layer):
        return [text.text for text in self.of_class(layer)[0].iter(f"{SVG}text")]


def timeline_of(story):
    """From YAML text, or the same as plain data."""
    story = loads(story if isinstance(story, str) else json.dumps(story, ensure_ascii=False))
    return make_timeline(story, resolve({"effort": 0, "solver": "greedy"}, story.settings))


def drawn(story):
    timeline = timeline_of(story)
    return Drawing(timeline, solve(timeline))


def drawn_as(story, orders):
    """Draw with no solver. An order lists initials, and is at most one crossing from the last."""
    timeline = timeline_of(story)
    initials = [character.name[0] for character in timeline.characters]
    orders = tuple(tuple(map(initials.index, order)) for order in orders.split())
    staying = ((restrict(a, set(b)), restrict(b, set(a))) for a, b in pairwise((orders[0], *orders)))
    crossings = tuple((crossing_between(a, b),) if a != b else () for a, b in staying)
    return Drawing(timeline, Solution("greedy", "block", orders[0], orders, crossings, 0))


def at_random(timeline, random):
    """Any valid solution, good or not: lines enter anywhere, and cross wherever they may."""
    start = before = tuple(random.sample(timeline.columns[0].present, len(timeline.columns[0].present)))
    orders, steps = [], []
    for index, column in enumerate(timeline.columns):
        scenes = [timeline.meetings[scene] for scene in column.meetings]
        lasting = [set(scene.cast) for scene in scenes if scene.first < index]
        order = tuple(line for line in before if line in column.present)
        before = _gathered(order, column.present, [scene.cast for scene in scenes], random)
        orders.append(before)
        steps.append(tuple(_way(order, [line for line in before if line in order], lasting, random)))
    return Solution("greedy", "block", start, tuple(orders), tuple(steps), 0)


def _gathered(order, present, casts, random):
    """An order that is near the given one and has each cast together."""
    stir = random.choice([0, 0, 2, len(present)])
    place = {line: random.uniform(-1, len(order)) for line in present}
    place |= {line: at + random.uniform(0, stir) for at, line in enumerate(order)}
    anchor = place | {line: place[cast[0]] for cast in casts for line in cast}
    return tuple(sorted(present, key=lambda line: (anchor[line], place[line])))


def _way(order, goal, lasting, random):
    """Block crossings, some of them idle, that lead to the goal and split no meeting that lasts."""

    def whole(order):
        return all(max(at) - min(at) < len(at) for at in ([*map(order.index, cast)] for cast in lasting))

    for _ in range(random.choice([0, 0, 0, 6]) if len(order) > 1 else 0):
        a, b, c = sorted(random.sample(range(len(order) + 1), 3))
        if whole(cross(order, (a + 1, b, c))):
            yield a + 1, b, c
            order = cross(order, (a + 1, b, c))
    for after in untangle(order, tuple(goal), lasting):
        yield crossing_between(order, after)
        order = after


def random_story(random, characters, moments):
    """Meetings of any size that run side by side, last, and are titled and left at random."""
    cast = random.sample(NAMES, characters)
    timed = random.random() < 0.5
    free_from = dict.fromkeys(cast, 0)
    meetings = []
    for now in range(moments):
        for place in range(random.randint(1, 3)):
            free = [name for name in cast if free_from[name] <= now]
            if not free:
                break
            group = random.sample(free, random.randint(1, min(len(free), 5)))
            end = now + (random.choice([1, 1, 2, 5]) if timed else 1)
            free_from.update(dict.fromkeys(group, end))
            timing = {"start": now, "end": end} if timed else {"meanwhile": place > 0}
            meetings.append({"with": group, **timing, **_details(random, group)})
    return {"meetings": meetings, "lifespans": random.choice(["appearances", "appearances", "full"])}


def _details(random, group):
    odds = {"title": 0.4, "place": 0.4, "chapter": 0.1, "when": 0.15}
    words = {key: random.choice(NAMES) for key, chance in odds.items() if random.random() < chance}
    return words | ({random.choice(["leaves", "dies"]): group[:1]} if random.random() < 0.2 else {})


@st.composite
def drawings(draw_value):
    random = Random(draw_value(st.integers(0, 2**32)))
    characters, moments = draw_value(st.integers(1, len(NAMES))), draw_value(st.integers(1, 20))
    timeline = timeline_of(random_story(random, characters, moments))
    return Drawing(timeline, at_random(timeline, random) if draw_value(st.booleans()) else solve(timeline))
