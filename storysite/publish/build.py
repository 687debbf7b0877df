"""Building a site once."""

import os
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from storysite.publish.output.folder import OutputFolder, refuse_overlap
from storysite.publish.scheduler.rounds import BuildRound
from storysite.publish.scheduler.scheduler import Scheduler
from storysite.publish.sources.inputs import read_inputs
from storysite.story.problems import Problem, Remark, StoryError
from storysite.story.settings import Overrides


@dataclass(frozen=True)
class BuildResult:
    """What `storysite.build` returns."""

    pages: tuple[Path, ...]  # the HTML files that are up to date, the gallery first
    problems: tuple[Problem, ...]


@dataclass(frozen=True)
class BuildProgress:
    """How many of the stories in hand are done, and a solver's last word."""

    done: int
    total: int
    note: str = ""

    @classmethod
    def of(cls, scheduler: Scheduler) -> "BuildProgress":
        rounds = scheduler.stories.rounds
        done = sum(len(round_.outcomes) for round_ in rounds)
        waiting = sum(len(round_.waiting) for round_ in rounds)
        notes = (f"{s.source.stem}: {s.note}" for s in scheduler.stories.jobs.values() if s.note)
        return cls(done, done + waiting, next(notes, ""))


def build(
    directory: str | os.PathLike[str],
    *,
    output: str | os.PathLike[str] | None = None,
    settings: Overrides | None = None,
    jobs: int | None = None,
    force: bool = False,
    cache: bool = True,
    progress: Callable[[BuildProgress], None] | None = None,
    on_wait: Callable[[], None] = lambda: None,
    on_end: Callable[[BuildRound, tuple[Remark, ...]], None] = lambda *_: None,
) -> BuildResult:
    """Bad input is not raised but returned. If the site as a whole is unusable, nothing is touched."""
    site = Path(directory)
    folder = site / "site" if output is None else Path(output)
    inputs = read_inputs(site, settings or {})
    if inputs.context is None or inputs.sources is None:
        return BuildResult((), inputs.problems)
    try:
        refuse_overlap(site, folder)
    except StoryError as error:
        return BuildResult((), error.problems)
    destination = OutputFolder(folder, force, on_wait)
    with closing(Scheduler(site, destination, jobs=jobs, cache=cache, live=False)) as scheduler:
        scheduler.update(inputs)
        while not (ended := scheduler.step()):
            if progress:
                progress(BuildProgress.of(scheduler))
    on_end(ended[0], scheduler.published.all_remarks())
    pages = tuple(folder / page for page in sorted(scheduler.published.current))
    return BuildResult(pages, scheduler.published.all_problems())
