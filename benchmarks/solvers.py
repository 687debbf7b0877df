"""Crossings, time and memory of `storysite solve`, as whole commands.

    python -m benchmarks.solvers FOLDER [NAME...] [-- FLAG...]

Without flags, it measures the default solver and then `exact`. Times are medians of three runs;
a run of over ten seconds is not repeated.
"""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from benchmarks.galleries import stories_in
from benchmarks.measure import run, table

COLUMNS = ("Story", "Block", "Pairwise", "Lower bound", "Proven", "Seconds", "MB")
FIGURES = ("block_crossings", "pairwise_crossings", "lower_bound")


def measure(story: Path, flags: Sequence[str]) -> tuple[object, ...]:
    runs = [run("solve", story, "--json", *flags)]
    while len(runs) < 3 and runs[0].seconds < 10:
        runs.append(run("solve", story, "--json", *flags))
    solution = json.loads(runs[0].stdout)
    proven = "yes" if solution["optimal"] else "no"
    seconds, megabytes = median(each.seconds for each in runs), max(each.megabytes for each in runs)
    return story.stem, *(solution[figure] for figure in FIGURES), proven, seconds, round(megabytes)


def main(folder: str, *arguments: str) -> None:
    split = arguments.index("--") if "--" in arguments else len(arguments)
    names, flags = arguments[:split], arguments[split + 1 :]
    stories = stories_in(Path(folder), names)
    for each in [flags] if flags else [("--solver", "greedy"), ("--solver", "exact")]:
        print(f"storysite solve {' '.join(each)}\n")
        table(COLUMNS, (measure(story, each) for story in stories))


if __name__ == "__main__":
    main(*sys.argv[1:])
