"""Finding out, while the author pauses, whether a steady story would be better for a fresh arrangement."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial

from storysite.publish.scheduler import tasks
from storysite.publish.scheduler.stories import StoryJobs
from storysite.solvers.solution import Solution
from storysite.workers.pool import Pool

# A saving is worth an offer from this many crossings, and this share of them, on.
LEAST_SAVING = 2
LEAST_SHARE = 0.1


@dataclass(frozen=True)
class Offer:
    """The solution that a story shows, and a fresh one that is clearly better."""

    shown: Solution
    fresh: Solution


class Offers:
    """Compares one story at a time. A save does not stop that, as it would cost a worker its warm start."""

    def __init__(self, pool: Pool[tasks.TaskName], stories: StoryJobs) -> None:
        self._pool = pool
        self._stories = stories
        self._found: dict[str, tuple[str, Offer | None]] = {}  # by page, with the fingerprint that was shown
        self._comparing: tuple[str, str, Solution] | None = None

    def current(self) -> dict[str, Offer]:
        """By page, those that hold for the story as it was last saved."""
        return {
            page: offer
            for page, (shown, offer) in self._found.items()
            if offer and (job := self._stories.jobs.get(page)) and job.is_steady and job.shown == shown
        }

    def look(self, pages: Collection[str]) -> None:
        """Start on one of these pages that has not been compared since its order last changed."""
        if self._comparing:
            return
        for page in pages:
            job = self._stories.jobs.get(page)
            if job and job.is_steady and not job.pending and self._found.get(page, [""])[0] != job.shown:
                shown = self._stories.solution(job, job.shown)
                if shown and shown.cost - shown.lower_bound >= LEAST_SAVING:
                    self._comparing = page, job.shown, shown
                    self._pool.submit(
                        (page, "compare"), partial(tasks.solve_afresh, self._stories.input(job), shown)
                    )
                    return
                self._found[page] = job.shown, None

    def receive(self, result: object) -> None:
        """Take the worker's answer. A failure only means that there is no offer."""
        assert self._comparing
        (page, fingerprint, shown), self._comparing = self._comparing, None
        self._found[page] = fingerprint, None
        if isinstance(result, Solution) and shown.cost - result.cost >= max(
            LEAST_SAVING, LEAST_SHARE * shown.cost
        ):
            self._found[page] = fingerprint, Offer(shown, result)

    def forget(self, page: str) -> None:
        """The story has gone, and its tasks with it."""
        self._found.pop(page, None)
        if self._comparing and self._comparing[0] == page:
            self._comparing = None
