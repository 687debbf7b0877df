"""Crossings, time and memory of `storysite solve`, as whole commands.

    python -m benchmarks.solvers FOLDER [NAME...] [-- FLAG...]
    python -m benchmarks.solvers FOLDER --targets

Without flags, it measures the default solver and then `exact`. With `--targets`, it measures what the
solvers aim for on the reference stories, in about six minutes, and has status 1 if it misses any. Times are
medians of three runs; a run of over ten seconds is not repeated.
"""

import json
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from pathlib import Path
from statistics import median

from benchmarks.galleries import stories_in
from benchmarks.measure import Run, run, table

COLUMNS = ("Story", "Block", "Pairwise", "Lower bound", "Proven", "Seconds", "MB")
FIGURES = ("block_crossings", "pairwise_crossings", "lower_bound")
EXACT, PAIRWISE = ("--solver", "exact"), ("--objective", "pairwise")
# The most block crossings that the default may draw.
DEFAULT_BLOCKS = {
    "star-wars": 10,
    "matrix": 4,
    "inception": 12,
    "king-lear": 7,
    "jurassic-park": 6,
    "hamlet": 3,
    "emilia-galotti": 6,
    "revizor": 9,
    "game-of-thrones": 5,
    "huckleberry-finn": 14,
    "les-miserables": 66,
    "anna-karenina": 143,
    "iliad": 351,
    "friends-season-1": 65,
    "thrones-season-1": 104,
    "thrones-series": 1014,
    "paper-greedy-trap": 2,
    "paper-fixed-start": 2,
    "random-k7-n100": 34,
    "random-k8-n100": 36,
    "random-k9-n100": 36,
    "random-k30-n200": 81,
}
Target = tuple[str, float, str, float]  # what is measured, its value, "at most" or "at least", and the limit


def typical(*arguments: object) -> Run:
    runs = [run(*arguments)]
    while len(runs) < 3 and runs[0].seconds < 10:
        runs.append(run(*arguments))
    seconds, megabytes = median(each.seconds for each in runs), max(each.megabytes for each in runs)
    return replace(runs[0], seconds=seconds, megabytes=megabytes)


def measure(story: Path, flags: Sequence[str]) -> tuple[object, ...]:
    result = typical("solve", story, "--json", *flags)
    solution = json.loads(result.stdout)
    proven = "yes" if solution["optimal"] else "no"
    figures = (solution[figure] for figure in FIGURES)
    return story.stem, *figures, proven, result.seconds, round(result.megabytes)


def targets(folder: Path) -> Iterator[Target]:
    def solved(name: str, *flags: object) -> tuple[dict[str, int], float]:
        result = run("solve", next(folder.rglob(f"{name}.yaml")), "--json", *flags)
        return json.loads(result.stdout), result.seconds

    with tempfile.TemporaryDirectory() as scratch:
        output = "-o", Path(scratch, "chart.svg")
        for film in ("star-wars", "matrix", "inception"):
            result = typical("render", folder / f"{film}.yaml", *output)
            yield f"`render` of {film}, seconds", result.seconds, "at most", 0.4
        result = run("render", folder / "thrones-series.yaml", "--offstage", 25, *output)
        yield "`render --offstage 25` of thrones-series, seconds", result.seconds, "at most", 12
        yield "the same, MB", round(result.megabytes), "at most", 400

    books = [solved(book.stem, *PAIRWISE) for book in sorted(folder.glob("books/*.yaml"))]
    yield "Default, pairwise, books/ together", sum(s["pairwise_crossings"] for s, _ in books), "at most", 493
    # Twice the 9.3 s of version 0.1.0 on the machine that docs/solvers.md names.
    yield "the same, seconds", sum(seconds for _, seconds in books), "at most", 18.6
    for name, most in (("huckleberry-finn", 20), ("jean4", 20), ("jean2-3", 60)):
        solution, seconds = solved(name, *EXACT, *PAIRWISE, "--time-limit", most + 1)
        yield f"Pairwise proof of {name}, seconds", seconds if solution["optimal"] else inf, "at most", most
    yield (
        "`exact --time-limit 3` on iliad, seconds",
        solved("iliad", *EXACT, "--time-limit", 3)[1],
        "at most",
        5,
    )
    for name, blocks, bound, pairs in (("les-miserables", 64, 56, 247), ("anna-karenina", 140, 0, 866)):
        solution, _ = solved(name, *EXACT)
        yield f"`exact`, 60 s, {name}, block", solution["block_crossings"], "at most", blocks
        yield "the same, lower bound", solution["lower_bound"], "at least", bound
        solution, _ = solved(name, *EXACT, *PAIRWISE)
        yield f"`exact`, 60 s, {name}, pairwise", solution["pairwise_crossings"], "at most", pairs
        yield "the same, lower bound", solution["lower_bound"], "at least", 0
    for name, most in DEFAULT_BLOCKS.items():
        yield f"Default, {name}, block", solved(name)[0]["block_crossings"], "at most", most


def check_targets(folder: Path) -> None:
    missed = []

    def row(what: str, value: float, side: str, limit: float) -> tuple[object, ...]:
        if not limit:
            return what, value, "", ""
        is_met = value <= limit if side == "at most" else value >= limit
        if not is_met:
            missed.append(what)
        return what, value, f"{side} {limit:g}", "yes" if is_met else "NO"

    table(("Measure", "Result", "Target", "Met"), (row(*target) for target in targets(folder)))
    sys.exit(bool(missed))


def main(folder: str, *arguments: str) -> None:
    if arguments == ("--targets",):
        check_targets(Path(folder))
    split = arguments.index("--") if "--" in arguments else len(arguments)
    names, flags = arguments[:split], arguments[split + 1 :]
    stories = stories_in(Path(folder), names)
    for each in [flags] if flags else [("--solver", "greedy"), EXACT]:
        print(f"storysite solve {' '.join(each)}\n")
        table(COLUMNS, (measure(story, each) for story in stories))


if __name__ == "__main__":
    main(*sys.argv[1:])
