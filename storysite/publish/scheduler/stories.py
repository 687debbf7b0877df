"""Taking each story from its source to its published page: from the cache, or by way of the pool."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

from storysite.publish.bundle import Bundle
from storysite.publish.cache import Cache
from storysite.publish.keys import digest
from storysite.publish.scheduler import tasks
from storysite.publish.scheduler.published import PublishedPages
from storysite.publish.scheduler.rounds import Round, StoryOutcome
from storysite.publish.sources.inputs import Context
from storysite.publish.sources.stories import StoryFile
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem, StoryError
from storysite.workers.child import Crash, Note
from storysite.workers.pool import Pool

Step = Literal["draw", "solve"]
TaskName = tuple[str, Step]  # with the page
REMEMBERED = 2  # solutions a story, the draft's and the final one, for when there is no cache


@dataclass
class StoryJob:
    """A story's latest source, and how far the work on it is."""

    source: StoryFile
    context: Context
    round: Round
    solutions: dict[str, Solution] = field(default_factory=dict)  # by fingerprint, as are the next three
    solving: str = ""  # in the pool, perhaps since an earlier save
    wanted: str = ""  # what the latest save is waiting for
    shown: str = ""
    note: str = ""  # the solver's last word

    @property
    def key(self) -> str:
        return digest(self.context.story_key, self.source.stem, self.source.data)

    @property
    def pending(self) -> bool:
        return self.source.stem in self.round.waiting


class StoryJobs:
    """A job for each story. With `drafts`, greedy's chart is published while a slow solver runs."""

    def __init__(self, pool: Pool[TaskName], cache: Cache, published: PublishedPages, drafts: bool) -> None:
        self._pool = pool
        self._cache = cache
        self._published = published
        self._drafts = drafts
        self.jobs: dict[str, StoryJob] = {}  # by page
        self.rounds: list[Round] = []  # those not yet reported

    def refresh(self, page: str, source: StoryFile, context: Context, round_: Round) -> None:
        """Start on a story, unless nothing that it depends on has changed."""
        old = self.jobs.get(page)
        unchanged = old and (old.source, old.context.story_key) == (source, context.story_key)
        if unchanged and page not in self._published.retry:
            return
        self._published.retry.discard(page)
        self._pool.cancel((page, "draw"))
        job = self.jobs[page] = old or StoryJob(source, context, round_)
        job.source, job.context, job.wanted = source, context, ""
        self._join(job, round_)
        if source.problems:
            self._fail(page, source.problems)
        elif cached := self._cache.bundle(page, bool(context.config.url), job.key):
            # The site may have been named differently then.
            warnings = tuple(replace(warning, path=source.path) for warning in cached.warnings)
            self._publish(page, replace(cached, warnings=warnings), "unchanged")
        else:
            self._draw(page)

    def remove(self, page: str, round_: Round) -> None:
        """Drop a deleted story's job, and stop its tasks."""
        self._pool.cancel((page, "draw"))
        self._pool.cancel((page, "solve"))
        job = self.jobs.pop(page)
        self._join(job, round_)
        self._settle(job, "removed")

    def receive(self, page: str, step: Step, result: object) -> None:
        """Take a worker's answer, and start the story's next step."""
        job = self.jobs[page]
        if isinstance(result, Note):
            job.note = result.value
            return
        if step == "solve":
            solved, job.solving, job.note = job.solving, "", ""
            if isinstance(result, Solution):
                job.solutions = dict([*job.solutions.items(), (solved, result)][-REMEMBERED:])
                self._cache.keep_solution(solved, result)
            if solved != job.wanted:
                return
        match result:
            case Solution():
                self._draw(page)
            case tasks.Unsolved():
                self._solve(page, result)
            case Bundle():
                self._cache.keep_bundle(page, bool(job.context.config.url), job.key, result)
                self._publish(page, result, "built")
            case StoryError():
                self._fail(page, result.problems)
            case Crash():
                self._fail(page, (crash_problem(job.source.path, result),), retry=True)

    def _draw(self, page: str) -> None:
        job = self.jobs[page]
        job.wanted = ""
        arguments = job.source, job.context, job.solutions, self._cache, self._drafts
        self._pool.submit((page, "draw"), partial(tasks.draw_story, *arguments))

    def _solve(self, page: str, unsolved: tasks.Unsolved) -> None:
        job = self.jobs[page]
        if unsolved.fingerprint in job.solutions:  # it came while this drawing was under way
            self._draw(page)
            return
        if unsolved.draft:
            if not self._published.publish(page, unsolved.draft):
                self._settle(job, "failed")
                return
            self._settle(job, "drafted")
            self.rounds.append(Round(0, job.round.started))
            self._join(job, self.rounds[-1])
        job.wanted = unsolved.fingerprint
        if job.solving != job.wanted:
            job.solving, job.note = job.wanted, ""
            self._pool.submit((page, "solve"), partial(tasks.solve_story, unsolved.timeline))

    def _publish(self, page: str, bundle: Bundle, outcome: StoryOutcome) -> None:
        job = self.jobs[page]
        self._pool.cancel((page, "solve"))
        job.solving, job.note, job.shown = "", "", bundle.solved
        self._settle(job, outcome if self._published.publish(page, bundle) else "failed")

    def _fail(self, page: str, problems: tuple[Problem, ...], retry: bool = False) -> None:
        """A search under way goes on: the mended story will most likely want it."""
        self._published.fail(page, problems, retry)
        self._settle(self.jobs[page], "failed")

    @staticmethod
    def _join(job: StoryJob, round_: Round) -> None:
        job.round.waiting.discard(job.source.stem)
        job.round = round_
        round_.waiting.add(job.source.stem)

    @staticmethod
    def _settle(job: StoryJob, outcome: StoryOutcome) -> None:
        job.round.waiting.discard(job.source.stem)
        job.round.outcomes[job.source.stem] = outcome


def crash_problem(path: str, crash: Crash) -> Problem:
    """A crash as an error at the top of a file."""
    advice = "The fault lies with storysite or this computer, not with the file."
    return Problem(path, 1, 1, f"This could not be built: {crash.reason}.", suggestion=advice)
