"""Taking each story from its source to its published page: from the cache, or by way of the pool."""

from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import get_args

from storysite.publish.arrangements.folder import Candidates
from storysite.publish.bundle import Bundle
from storysite.publish.cache import Cache
from storysite.publish.keys import digest
from storysite.publish.scheduler import tasks
from storysite.publish.scheduler.deferred import DeferredFiles, PartialPage
from storysite.publish.scheduler.keeper import ArrangementKeeper
from storysite.publish.scheduler.published import PublishedPages
from storysite.publish.scheduler.rounds import BuildRound, StoryOutcome
from storysite.publish.scheduler.tasks import Step, TaskName
from storysite.publish.sources.inputs import SiteContext
from storysite.publish.sources.stories import StoryFile
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem, StoryError
from storysite.workers.child import Crash, Note
from storysite.workers.pool import Pool

# Solutions a story, for when there is no cache: the draft's and the final one, as found and as kept.
REMEMBERED = 4


@dataclass
class StoryJob:
    """A story's latest source, and how far the work on it is."""

    source: StoryFile
    context: SiteContext
    round: BuildRound
    keeper: ArrangementKeeper
    solutions: dict[str, Solution] = field(default_factory=dict)  # by fingerprint, as are the next three
    solving: str = ""  # in the pool, perhaps since an earlier save
    wanted: str = ""  # what the latest save is waiting for
    shown: str = ""
    note: str = ""  # the solver's last word
    is_steady: bool | None = None  # not known until it has been drawn
    rearranged: Solution | None = None  # what the author has asked for, until it is shown

    @property
    def pending(self) -> bool:
        return self.source.stem in self.round.waiting

    def key(self, is_steady: bool) -> str:
        """The bundle's key in the cache. Arrangements bear only on a steady story."""
        key = digest(self.context.story_key, self.source.stem, self.source.data)
        files = (part for file in self.keeper.start for part in (file.stem, file.data))
        return digest(key, *files) if is_steady else key


class StoryJobs:
    """A job for each story of the site in a folder.

    When `live`, greedy's chart is published while a slow solver runs, and arrangements are written.
    With `deferred`, files that can wait are left to that.
    """

    def __init__(
        self,
        site: Path,
        pool: Pool[TaskName],
        cache: Cache,
        published: PublishedPages,
        live: bool,
        deferred: DeferredFiles | None,
    ) -> None:
        self._site = site
        self._pool = pool
        self._cache = cache
        self._published = published
        self._live = live
        self._deferred = deferred
        self.jobs: dict[str, StoryJob] = {}  # by page
        self.rounds: list[BuildRound] = []  # those not yet reported

    def refresh(
        self, page: str, source: StoryFile, context: SiteContext, arrangements: Candidates, round_: BuildRound
    ) -> None:
        """Start on a story, unless nothing that it depends on has changed."""
        job = self.jobs.get(page)
        is_saved = not job or (job.source, job.context.story_key) != (source, context.story_key)
        if job is None:
            keeper = ArrangementKeeper(self._site, source.stem, self._live)
            job = self.jobs[page] = StoryJob(source, context, round_, keeper)
        is_rearranged = job.keeper.notice(arrangements) and job.is_steady is not False
        if is_saved:
            job.keeper.saved()
            job.is_steady = None
        elif not is_rearranged and page not in self._published.retry:
            return
        self._published.retry.discard(page)
        self._pool.cancel((page, "draw"))
        if self._deferred:
            self._deferred.drop_early_view(page)
        job.source, job.context, job.wanted, job.rearranged = source, context, "", None
        self._join(job, round_)
        if source.problems:
            self._fail(page, source.problems)
        elif cached := self._cached(page):
            # The site may have been named differently then.
            warnings = tuple(replace(warning, path=source.path) for warning in cached.warnings)
            remarks = tuple(replace(remark, path=source.path) for remark in cached.remarks)
            self._publish(page, replace(cached, warnings=warnings, remarks=remarks), "unchanged")
        else:
            self._draw(page)

    def rearrange(self, page: str, solution: Solution, round_: BuildRound) -> None:
        """Draw a steady story from another solution of its latest version, and keep that."""
        job = self.jobs[page]
        job.rearranged, job.shown = solution, ""
        job.keeper.saved()
        self._join(job, round_)
        self._draw(page)

    def input(self, job: StoryJob) -> tasks.StoryInput:
        """What a worker needs to draw the story's latest version."""
        return tasks.StoryInput(
            job.source, job.context, job.keeper.start, job.rearranged, bool(self._deferred)
        )

    def solution(self, job: StoryJob, fingerprint: str) -> Solution | None:
        """From memory or the cache."""
        return job.solutions.get(fingerprint) or self._cache.solution(fingerprint)

    def remove(self, page: str, round_: BuildRound) -> None:
        """Drop a deleted story's job, and stop its tasks."""
        for step in get_args(Step):
            self._pool.cancel((page, step))
        if self._deferred:
            self._deferred.note(page, None)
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
                self._remember(job, solved, result)
            if solved != job.wanted:
                return
        match result:
            case Solution():
                self._draw(page)
            case tasks.Unsolved():
                self._solve(page, result)
            case Bundle():
                self._publish(page, result, "built")
            case StoryError():
                self._fail(page, result.problems)
            case Crash():
                self._fail(page, (crash_problem(job.source.path, result),), retry=True)

    def _cached(self, page: str) -> Bundle | None:
        job = self.jobs[page]
        bundle = self._cache.bundle(page, bool(job.context.config.url), (job.key(False), job.key(True)))
        return bundle if bundle and (self._deferred or not bundle.deferred) else None

    def _draw(self, page: str) -> None:
        job = self.jobs[page]
        job.wanted = ""
        arguments = self.input(job), job.solutions, self._cache, self._live
        self._pool.submit((page, "draw"), partial(tasks.draw_story, *arguments))
        if self._deferred:
            self._deferred.start_early(page, self.input(job), job.solutions, self._cache)

    def _solve(self, page: str, unsolved: tasks.Unsolved) -> None:
        job = self.jobs[page]
        if unsolved.fingerprint in job.solutions:  # it came while this drawing was under way
            self._draw(page)
            return
        if unsolved.draft:
            if not self._show(page, self._kept(job, unsolved.draft, is_final=False)):
                self._settle(job, "failed")
                return
            self._settle(job, "drafted")
            self.rounds.append(BuildRound(0, job.round.started))
            self._join(job, self.rounds[-1])
        job.wanted = unsolved.fingerprint
        if job.solving != job.wanted:
            job.solving, job.note = job.wanted, ""
            arguments = self.input(job), unsolved.solver, unsolved.old
            self._pool.submit((page, "solve"), partial(tasks.solve_story, *arguments))

    def _publish(self, page: str, bundle: Bundle, outcome: StoryOutcome) -> None:
        job = self.jobs[page]
        self._pool.cancel((page, "solve"))
        job.solving, job.note = "", ""
        job.is_steady, key = bool(bundle.arrangement), job.key(bool(bundle.arrangement))
        kept = self._kept(job, bundle, is_final=True)
        if bundle.arrangement and self._live:  # the story starts from its own chart now, and gives it again
            own = replace(bundle.arrangement, origin=job.source.stem)
            bundle = replace(bundle, solved=own.fingerprint, arrangement=own)
        job.shown = bundle.solved
        self._settle(job, outcome if self._show(page, kept) else "failed")
        if outcome == "built" or key != job.key(job.is_steady):
            self._cache.keep_bundle(page, bool(job.context.config.url), job.key(job.is_steady), bundle)

    def _show(self, page: str, bundle: Bundle) -> bool:
        job = self.jobs[page]
        is_published = self._published.publish(page, bundle)
        if self._deferred:
            self._deferred.note(page, PartialPage(bundle, self.input(job), self.solution(job, bundle.solved)))
        return is_published

    def _kept(self, job: StoryJob, bundle: Bundle, is_final: bool) -> Bundle:
        """Go on from a steady story's chart. Gives the bundle with any warning about its arrangement file."""
        if bundle.arrangement is None:
            return bundle
        job.rearranged = None
        is_new = self._live and bundle.solved != bundle.arrangement.fingerprint
        if is_new and (solution := self.solution(job, bundle.solved)):
            self._remember(job, bundle.arrangement.fingerprint, solution)
        return replace(bundle, warnings=(*bundle.warnings, *job.keeper.keep(bundle.arrangement, is_final)))

    def _remember(self, job: StoryJob, fingerprint: str, solution: Solution) -> None:
        others = [item for item in job.solutions.items() if item[0] != fingerprint]
        job.solutions = dict([*others, (fingerprint, solution)][-REMEMBERED:])
        self._cache.keep_solution(fingerprint, solution)

    def _fail(self, page: str, problems: tuple[Problem, ...], retry: bool = False) -> None:
        """A search under way goes on: the mended story will most likely want it."""
        self._published.fail(page, problems, retry)
        self._settle(self.jobs[page], "failed")

    @staticmethod
    def _join(job: StoryJob, round_: BuildRound) -> None:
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
