"""Stories to draw: from text, or at random."""

import json
from dataclasses import dataclass, replace
from random import Random
from xml.etree import ElementTree

from hypothesis import strategies as st

from storysite.layout.arrange import arrange
from storysite.render.chart import draw
from storysite.solvers.dispatch import solve
from storysite.story.columns import make_timeline
from storysite.story.reader import loads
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
        self.layout = arrange(self.timeline, self.solution, heading=True)
        self.chart = draw(self.timeline, self.solution, heading=True)
        self.root = ElementTree.fromstring(self.chart.svg)
        self.names = [character.name for character in self.timeline.characters]

    def having(self, tag, attribute):
        return self.root.findall(f".//{SVG}{tag}[@{attribute}]")

    def of_class(self, name):
        return [node for node in self.root.iter() if f"storyline-{name}" in node.get("class", "").split()]

    def texts(self, layer):
        return [text.text for text in self.of_class(layer)[0].iter(f"{SVG}text")]


def drawn(story):
    """Draw YAML text, or the same as plain data."""
    story = loads(story if isinstance(story, str) else json.dumps(story, ensure_ascii=False))
    timeline = make_timeline(story, resolve({"effort": 0}, story.settings))
    return Drawing(timeline, solve(timeline))


def with_detours(drawing, random):
    """Add pairs of crossings that undo each other: a layout must draw any solution, not only good ones."""
    timeline, solution = drawing.timeline, drawing.solution
    steps = []
    for index, crossings in enumerate(solution.crossings):
        before = solution.orders[index - 1] if index else solution.start
        order = [line for line in solution.orders[index] if line in before]
        scenes = [timeline.scenes[scene] for scene in timeline.columns[index].scenes]
        inner = {
            place
            for place in range(1, len(order))
            for scene in scenes
            if scene.first < index and {order[place - 1], order[place]} <= set(scene.cast)
        }
        cuts = [place for place in range(len(order) + 1) if place not in inner]
        if len(cuts) >= 3 and random.random() < 0.2:
            a, b, c = sorted(random.sample(cuts, 3))
            crossings += ((a + 1, b, c), (a + 1, a + c - b, c))
        steps.append(crossings)
    return Drawing(timeline, replace(solution, crossings=tuple(steps), lower_bound=0))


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
    characters, moments = draw_value(st.integers(1, len(NAMES))), draw_value(st.integers(1, 30))
    drawing = drawn(random_story(random, characters, moments))
    return with_detours(drawing, random) if draw_value(st.booleans()) else drawing
