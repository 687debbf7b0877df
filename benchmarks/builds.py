"""Whole builds of a large gallery: cold on one core and on two, unchanged, and after one edit.

python -m benchmarks.builds FOLDER
"""

import os
import shutil
import statistics
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.galleries import make_gallery, parser
from benchmarks.measure import run, table
from storysite.publish.cache import CACHE

REPEATS = 7
COLD_REPEATS = 4


@contextmanager
def confined(cores: int) -> Iterator[None]:
    """Where the system allows it, keep the commands run meanwhile to this many cores."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:cores])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def cold(site: Path, cores: int) -> float:
    for folder in (site / "site", site / CACHE):
        shutil.rmtree(folder, ignore_errors=True)
    with confined(cores):
        return run("build", site, "--jobs", cores).seconds


def reworded(site: Path, number: int) -> float:
    path = min((site / "stories").rglob("*.yaml"))
    path.write_text(path.read_text("utf-8").replace("title: Film", f"title: Film {number}", 1), "utf-8")
    return run("build", site).seconds


def rows(site: Path) -> Iterator[tuple[str, object, str]]:
    # In turns, because a virtual machine's speed drifts.
    ones, twos = zip(*((cold(site, 1), cold(site, 2)) for _ in range(COLD_REPEATS)), strict=True)
    for label, times in (("one core", ones), ("two cores", twos)):
        yield f"cold, {label} (s)", ", ".join(f"{seconds:.1f}" for seconds in times), ""
    yield "speed-up, of the sums", sum(ones) / sum(twos), "at least 1.7"
    unchanged = [run("build", site) for _ in range(REPEATS)]
    yield f"unchanged (s, median of {REPEATS})", statistics.median(r.seconds for r in unchanged), "0.6"
    edits = [reworded(site, number) for number in range(REPEATS)]
    yield f"one story reworded (s, median of {REPEATS})", statistics.median(edits), ""


def main() -> None:
    arguments = parser(__doc__).parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        run("build", make_gallery(Path(scratch, "warm-up"), arguments.folder, 1))
        site = make_gallery(Path(scratch, "gallery"), arguments.folder, arguments.stories)
        table([f"Build of {arguments.stories} films", "Measured", "Target"], rows(site))


if __name__ == "__main__":
    main()
