"""Time, memory and vertical travel of `storysite render`, and what fitting a story to a size adds.

    python -m benchmarks.charts FOLDER [NAME...]

Travel is all vertical movement of the lines, in gaps between neighbours in a meeting.
"""

import json
import re
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import storysite
from benchmarks.galleries import stories_in
from benchmarks.measure import run, table
from storysite.layout.measures import Measures

SHEETS = {
    "a4": ("star-wars", "matrix", "inception", "jurassic-park", "emilia-galotti", "hamlet"),
    "slide": ("star-wars",),
    "a3": ("king-lear", "revizor", "game-of-thrones", "huckleberry-finn"),
    "a2": ("les-miserables", "thrones-season-1", "friends-season-1"),
}
OFFSTAGE = {"a2": ("--offstage", 25)}
LENGTHS = (300, 3000)


def travel(root: ElementTree.Element) -> int:
    lines = (path.get("d") for path in root.iterfind(".//{*}path[@data-character]"))
    ends = ([float(command.split()[-1]) for command in re.findall("[MC][^A-Z]*", line)] for line in lines)
    return round(sum(abs(b - a) for ys in ends for a, b in pairwise(ys)) / Measures.gap)


def measure_story(story: Path, scratch: Path) -> tuple[object, ...]:
    runs = [run("render", story, "-o", scratch / f"chart.{suffix}") for suffix in ("svg", "png", "pdf")]
    root = ElementTree.parse(scratch / "chart.svg").getroot()
    costs = (cell for each in runs for cell in (each.seconds, round(each.megabytes)))
    return story.stem, f"{root.get('width')} × {root.get('height')}", travel(root), *costs


def measure_sheet(story: Path, size: str, scratch: Path) -> tuple[object, ...]:
    """The quickest of nine runs each, in turns."""
    command = "render", story, "-o", scratch / "chart.svg", *OFFSTAGE.get(size, ())
    runs = [(run(*command), run(*command, "--size", size)) for _ in range(9)]
    strip, sheet = (min(each.seconds for each in kind) for kind in zip(*runs, strict=True))
    return (
        story.stem,
        size,
        "no" if "too long for this size" in runs[0][1].stderr else "yes",
        strip,
        sheet,
        sheet / strip,
    )


def saga(length: int) -> str:
    """Ten characters on stage, who mostly meet their neighbours and are replaced one by one."""
    random, stage, meetings = Random(1), [f"Character {i}" for i in range(10)], []
    for number in range(length):
        if number % 15 == 14:
            stage[random.randrange(10)] = f"Character {number}"
        centre = random.randrange(7)
        meetings.append({"with": random.sample(stage[centre : centre + 4], random.randint(2, 3))})
        if number % 4 == 0:
            meetings[-1]["title"] = f"Scene {number}"
    return json.dumps({"meetings": meetings})


def measure_length(length: int, scratch: Path) -> tuple[float, ...]:
    path = scratch / "saga.yaml"
    path.write_text(saga(length), encoding="utf-8")
    whole = run("render", path, "-o", scratch / "chart.svg")
    story = storysite.load(path)
    solution = storysite.solve(story)
    drawing = min(cpu_seconds(storysite.draw, story, solution) for _ in range(3))
    tracemalloc.start()
    storysite.draw(story, solution)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return length, whole.seconds, whole.megabytes, drawing, peak / 1e6


def cpu_seconds(function: Callable[..., object], *arguments: object) -> float:
    began = time.process_time()
    function(*arguments)
    return time.process_time() - began


def main(folder: str, *names: str) -> None:
    stories = stories_in(Path(folder), names)
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        run("render", min(stories, key=lambda path: path.stat().st_size), "-o", scratch / "warm-up.svg")
        costs = (f"{suffix} {unit}" for suffix in ("SVG", "PNG", "PDF") for unit in ("s", "MB"))
        table(("Story", "Size", "Travel", *costs), (measure_story(story, scratch) for story in stories))
        sheets = [(story, size) for size, held in SHEETS.items() for story in stories if story.stem in held]
        table(
            ("Story", "Size", "Fits", "Strip s", "Sheet s", "Ratio"),
            (measure_sheet(story, size, scratch) for story, size in sheets),
        )
        short, long = (measure_length(length, scratch) for length in LENGTHS)
    ratios = ("ratio", *(b / a for a, b in zip(short[1:], long[1:], strict=True)))
    table(
        ("Meetings", "render s", "render MB", "Drawing alone, CPU s", "Its Python heap, MB"),
        (short, long, ratios),
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
