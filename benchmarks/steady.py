"""How still a chart holds while its story is written, and how soon a steady story's save is on screen.

python -m benchmarks.steady FOLDER

Each play and novel is typed one meeting at a time up to 45. Then come 15 seeded edits in its middle half:
a meeting is inserted, cut, moved or recast, or a character is renamed. A save jumps if it reverses more
than a tenth of the pairs of lines, summed over the columns that it did not touch, and flips if it reverses
more than half. It recolours if a character who was there before has another colour.
"""

import argparse
import random
import re
import statistics
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, cycle, islice
from pathlib import Path

from benchmarks.measure import table
from storysite.layout.prominence import find_prominence
from storysite.publish.arrangements.folder import ArrangementFile
from storysite.publish.arrangements.recall import arrangement_text, recall
from storysite.reader.loading import load
from storysite.render.colors.assignment import choose_colors
from storysite.solvers.steady.solver import solve_from
from storysite.story.columns import make_timeline
from storysite.story.model import Meeting, Story
from storysite.story.settings import resolve

WORKS = (
    "hamlet",
    "king-lear",
    "emilia-galotti",
    "revizor",
    "huckleberry-finn",
    "les-miserables",
    "anna-karenina",
)
TIMED_WORKS = ("star-wars", "matrix", "inception", "les-miserables")
TYPED, EDITS, SAVES = 45, 15, 9
KEYS = ("saves", "jumps", "flips", "recolours", "typed", "edited")
RENAMED = " the Younger"


def versions(story: Story, seed: int) -> Iterator[Story]:
    """The story after each save. A meeting keeps its `number` for as long as it is not touched."""
    for count in range(1, min(len(story.meetings), TYPED) + 1):
        yield (version := replace(story, meetings=story.meetings[:count]))
    chance = random.Random(seed)
    for number, kind in enumerate(islice(cycle(("insert", "cut", "move", "recast", "rename")), EDITS), 1):
        tries = (edited(version, kind, chance, -number) for _ in range(50))
        if sound := next((each for each in tries if each != version and is_sound(each)), None):
            yield (version := sound)


def edited(story: Story, kind: str, chance: random.Random, number: int) -> Story:
    meetings = list(story.meetings)
    at = chance.randrange(len(meetings) // 4, 3 * len(meetings) // 4)
    near = sorted({name for meeting in meetings[max(at - 4, 0) : at + 4] for name in meeting.cast})
    plain = replace(meetings[at], number=number, leaves=(), dies=(), meanwhile=False)
    if kind == "rename":
        return renamed(story, chance.choice(near))
    if kind == "insert":
        meetings.insert(
            at, replace(plain, cast=tuple(chance.sample(near, min(len(near), chance.randint(2, 3)))))
        )
    elif kind == "recast":
        meetings[at] = replace(plain, cast=tuple(dict.fromkeys((*plain.cast[1:], chance.choice(near)))))
    else:
        del meetings[at]
        if kind == "move":
            meetings.insert(at + chance.choice((-4, -2, 2, 4)), plain)
    return replace(story, meetings=tuple(meetings))


def renamed(story: Story, old: str) -> Story:
    def name(each: str) -> str:
        return each + RENAMED * (each == old)

    def meeting(each: Meeting) -> Meeting:
        return replace(
            each, **{key: tuple(map(name, getattr(each, key))) for key in ("cast", "leaves", "dies")}
        )

    characters = tuple(replace(each, name=name(each.name)) for each in story.characters)
    return replace(story, characters=characters, meetings=tuple(map(meeting, story.meetings)))


def is_sound(story: Story) -> bool:
    """Whether nobody is in two places at once."""
    timeline = make_timeline(story, resolve(story.settings))
    casts = (
        [line for at in column.meetings for line in timeline.meetings[at].cast] for column in timeline.columns
    )
    return all(len(cast) == len(set(cast)) for cast in casts)


def written(story: Story, is_steady: bool, seed: int) -> Counter[str]:
    """Counts of saves, jumps, flips and recolourings, and the crossings once typed and once edited."""
    tally: Counter[str] = Counter()
    files: tuple[ArrangementFile, ...] = ()
    orders_before: dict[tuple[int, ...], list[str]] = {}
    colors_before: dict[str, object] = {}
    for count, version in enumerate(versions(story, seed), 1):
        timeline = make_timeline(version, resolve(version.settings, {"steady": is_steady}))
        recalled = recall(timeline, "story", files)
        solution = solve_from(timeline, recalled.old)
        inks = choose_colors(timeline, solution, find_prominence(timeline), recalled.colors_in(timeline))
        files = (
            ArrangementFile("", "story", arrangement_text(timeline, solution, inks.remembered, recalled)),
        )

        names = [each.name.replace(RENAMED, "") for each in timeline.characters]
        colors = dict(zip(names, inks.lines, strict=True))
        orders = {
            tuple(timeline.meetings[at].entry.number for at in column.meetings): [
                names[line] for line in order
            ]
            for column, order in zip(timeline.columns, solution.orders, strict=True)
        }
        share = reversed_share(orders_before, orders)
        recolours = any(colors_before.get(name, ink) != ink for name, ink in colors.items())
        tally.update(
            saves=int(count > 1), jumps=int(share > 0.1), flips=int(share > 0.5), recolours=int(recolours)
        )
        tally["typed" if count <= min(len(story.meetings), TYPED) else "edited"] = solution.block_crossings
        orders_before, colors_before = orders, colors
    return tally


def reversed_share(
    before: dict[tuple[int, ...], list[str]], after: dict[tuple[int, ...], list[str]]
) -> float:
    """Over the columns that both have, and the lines that are in both."""
    is_reversed = [
        after[column].index(upper) > after[column].index(lower)
        for column in before.keys() & after.keys()
        for upper, lower in combinations([name for name in before[column] if name in after[column]], 2)
    ]
    return sum(is_reversed) / max(len(is_reversed), 1)


def stillness(folder: Path, is_steady: bool, seed: int) -> Iterator[tuple[object, ...]]:
    total: Counter[str] = Counter()
    for name in WORKS:
        tally = written(load(folder / f"{name}.yaml"), is_steady, seed)
        total.update(tally)
        yield name, *(tally[key] for key in KEYS)
    yield "together", *(total[key] for key in KEYS)


def latencies(folder: Path) -> Iterator[tuple[object, ...]]:
    """The story's last meetings are typed one by one into a running preview, with its page open."""
    from playwright.sync_api import sync_playwright

    from benchmarks.preview import STOPWATCH, previewing, save_to_screen
    from tests.browser import DESKTOP, FLAGS, find_chromium

    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=list(FLAGS))
        page = browser.new_page(viewport=DESKTOP)
        page.add_init_script(STOPWATCH)
        for name in TIMED_WORKS:
            path = Path(scratch, name, "stories/draft.yaml")
            path.parent.mkdir(parents=True)
            first, *saves = endings(folder / f"{name}.yaml")
            path.write_text(first, encoding="utf-8")
            with previewing(path.parents[1]) as (url, _, _):
                page.goto(f"{url}stories/draft.html")
                times = [
                    save_to_screen(page, path, f"Save {number}", text, pause=2)
                    for number, text in enumerate(saves, 1)
                ]
            yield name, statistics.median(times), max(times)


def endings(path: Path) -> Iterator[str]:
    """A steady story less its last meetings, then with each in turn. Its meetings must end the file."""
    lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
    ends = [*(meeting.position.line - 1 for meeting in load(path).meetings[-SAVES:]), len(lines)]
    for number, end in enumerate(ends):
        yield f"steady: true\ntitle: Save {number}\n" + re.sub(r"(?m)^title:.*\n", "", "".join(lines[:end]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path, help=f"with {', '.join(dict.fromkeys(WORKS + TIMED_WORKS))}")
    parser.add_argument("--only", choices=("steady", "fresh", "time"), help="one of the three tables")
    parser.add_argument("--seed", type=int, default=1, help="of the edits")
    arguments = parser.parse_args()
    for kind in ("steady", "fresh"):
        if arguments.only in (None, kind):
            header = [kind.title(), "Saves", "Jumps", "Flips", "Recolour", "Block crossings: typed", "edited"]
            table(header, stillness(arguments.folder, kind == "steady", arguments.seed))
    if arguments.only in (None, "time"):
        table(["A new meeting in", "Save to screen: median (s)", "worst"], latencies(arguments.folder))


if __name__ == "__main__":
    main()
