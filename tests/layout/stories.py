"""Seeded stories with the proportions of real ones, and what must hold for any sheet."""

from pathlib import Path
from random import Random

import yaml

from tests.chart.curves import label_faults
from tests.chart.stories import drawn

words = str.split

EXAMPLES = sorted((Path(__file__).parents[2] / "stories").rglob("*.yaml"))
GIVEN = words("Ada Bertram Cosima Dov Eleanor Fyodor Gwen Horatio Ines Jun Konstantin Lise Matteo Nell")
FAMILY = words("Abbott Marsh Okonkwo Delacroix Voss Lindqvist Reyes Thorne Park Whitcombe")
WORDS = words("the duel a letter storm at dawn escape trial old debts wedding last supper night crossing")

LABELS = """() => [...document.querySelectorAll('text')].map(text => {
    const {x, y, width, height} = text.getBBox();
    const pixels = parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
    return [text.dataset.character ?? null, [x, y, x + width, y + height], pixels];
})"""


def saga(seed, characters, meetings, chapters=0, titled=0.0, leads=6):
    """Leads who keep company in changing twos and threes, and others who come for a few meetings each."""
    random = Random(seed)
    names = GIVEN + [f"{given} {family}" for family in FAMILY for given in GIVEN]
    cast = random.sample(names, characters)
    ring, told = cast[:leads], []
    visits = {name: (random.randrange(meetings), random.choice([0, 0, 2, 5, 12])) for name in cast[leads:]}
    for number in range(meetings):
        if random.random() < 0.25:
            at = random.randrange(leads - 1)
            ring[at : at + 2] = ring[at + 1], ring[at]
        at = random.randrange(leads)
        guests = [
            name
            for name, (first, stay) in visits.items()
            if number == first or (first < number <= first + stay and random.random() < 0.4)
        ]
        meeting = {"with": ring[at : at + random.randint(1, 3)] + guests}
        if chapters and number * chapters % meetings < chapters:
            meeting["chapter"] = f"Part {number * chapters // meetings + 1}"
        if random.random() < titled:
            meeting["title"] = " ".join(random.sample(WORDS, random.randint(1, 3))).capitalize()
        told.append(meeting)
    return {"title": f"Saga {seed}", "meetings": told}


def example(path, **settings):
    return drawn(path.read_text(encoding="utf-8") + "\n" + yaml.safe_dump(settings))


def sheet_faults(page, drawing, least_pixels):
    """What is wrong with a sheet in the browser: its labels, and any meeting or name that it lacks."""
    page.set_content(drawing.chart.svg)
    labels = page.evaluate(LABELS)
    yield from label_faults(drawing, [(name, box) for name, box, _ in labels])
    yield from (f"{name} is {pixels} px" for name, _, pixels in labels if name and pixels < least_pixels)
    yield from (f"{name} is not named" for name in set(drawing.names) - {name for name, _, _ in labels})
    shapes = {int(shape.get("data-meeting")) for shape in drawing.having("path", "data-meeting")}
    yield from (f"no {each.entry}" for each in drawing.timeline.meetings if each.entry.number not in shapes)
