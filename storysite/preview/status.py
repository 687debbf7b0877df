"""What an open page is told of the build, besides its own version."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import PurePath
from typing import Any
from urllib.parse import quote

from storysite.preview.editors import file_link
from storysite.publish.bundle import GALLERY, SITE
from storysite.publish.scheduler.scheduler import Scheduler
from storysite.publish.scheduler.stories import StoryJob
from storysite.story.problems import Problem

MOST_PROBLEMS = 50


@dataclass(frozen=True)
class Status:
    """The scheduler's state at one moment, which the server's threads may read."""

    started: bool = False  # the sources have been read
    problems: Mapping[str, tuple[Problem, ...]] = field(default_factory=dict)  # by page
    work: Mapping[str, str] = field(default_factory=dict)  # what each unfinished page is waiting for
    moves: Mapping[str, str] = field(default_factory=dict)  # from old page to new
    paths: Mapping[str, str] = field(default_factory=dict)  # each page's story file
    offers: Mapping[str, Mapping[str, object]] = field(default_factory=dict)  # to rearrange, by page

    @classmethod
    def of(cls, scheduler: Scheduler) -> "Status":
        problems = {page: found for page, found in scheduler.published.problems.items() if found}
        work = {page: _work(job) for page, job in scheduler.stories.jobs.items() if job.pending}
        if scheduler.busy:
            work[GALLERY] = f"Building: {len(work)} to go" if work else "Building"
        paths = {page: job.source.path for page, job in scheduler.stories.jobs.items()}
        offers = {
            page: {"shown": offer.shown.cost, "fresh": offer.fresh.cost, "objective": offer.shown.objective}
            for page, offer in scheduler.offers.current().items()
        }
        return cls(SITE in scheduler.published.problems, problems, work, scheduler.moves, paths, offers)

    def expects(self, page: str) -> bool:
        """Whether the page is on its way."""
        return not self.started or page in self.work

    def for_page(self, page: str, editor: str | None) -> dict[str, Any]:
        """A page shows its own problems and the site's. Of other pages' it mentions only errors.

        `editor` is a pattern from `editor_pattern`. It is None for a tab on another computer, which is
        told of no full path, and is offered nothing.
        """
        own = dict.fromkeys((*self.problems.get(SITE, ()), *self.problems.get(page, ())))
        others = dict.fromkeys(
            problem
            for other in sorted(self.problems.keys() - self.work.keys())
            for problem in self.problems[other]
            if problem.severity == "error" and problem not in own
        )
        listed = [{**asdict(problem), "here": True} for problem in own]
        listed += [{**asdict(problem), "here": page == GALLERY} for problem in others]
        listed.sort(key=lambda problem: (not problem["here"], problem["severity"] != "error"))
        path = self.paths.get(page)
        return {
            "problems": [
                each | {"link": file_link(editor or "", each["path"])} for each in listed[:MOST_PROBLEMS]
            ],
            "work": self.work.get(page, ""),
            "moved": quote(self.moves.get(page, "")),
            "story": path and {"path": PurePath(path).name, "link": file_link(editor or "", path)},
            "offer": None if editor is None else self.offers.get(page),
        }


def _work(job: StoryJob) -> str:
    if job.round.number:
        return "Ordering the lines" if job.wanted else "Drawing"
    return f"First draft. Searching for the fewest crossings{': ' if job.note else ''}{job.note}"
