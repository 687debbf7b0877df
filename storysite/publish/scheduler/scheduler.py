"""Keeping a destination in step with a site's inputs, once or for as long as the author writes."""

import queue
import time
from collections.abc import Callable, Collection, Mapping
from functools import partial
from itertools import count
from pathlib import Path

from storysite.publish.arrangements.folder import candidates
from storysite.publish.bundle import GALLERY, SITE, Destination
from storysite.publish.cache import CACHE, Cache
from storysite.publish.pages.addresses import story_path
from storysite.publish.scheduler import tasks
from storysite.publish.scheduler.deferred import DeferredFiles
from storysite.publish.scheduler.gallery import GalleryJob
from storysite.publish.scheduler.offers import Offers
from storysite.publish.scheduler.published import PublishedPages
from storysite.publish.scheduler.rounds import BuildRound
from storysite.publish.scheduler.stories import StoryJobs
from storysite.publish.sources.inputs import Inputs, SiteContext
from storysite.publish.sources.stories import StoryFile, follow_moves
from storysite.story.problems import Problem
from storysite.workers.child import Note
from storysite.workers.pool import Pool, Priority, cores

GALLERY_INTERVAL = 2.0  # seconds between its versions while a long live build goes on
PAUSE = 0.5  # seconds after a story's latest step that belong to the browser, before any work that can wait
TICK = 0.1  # also the longest that Ctrl-C goes unnoticed on Windows


class Scheduler:
    """Give it inputs with `update`, then `step` until it is not `busy`. One thread uses it, but for `wake`.

    A `live` scheduler shows drafts, keeps a process ready, and does first what the author is looking at.
    One that `defers` draws costly files only when they are wanted.
    """

    def __init__(
        self,
        directory: Path,
        destination: Destination,
        *,
        jobs: int | None,
        cache: bool,
        live: bool,
        defers: bool = False,
    ) -> None:
        self._directory = directory
        self._live = live
        self._destination = destination
        self._cache = Cache(directory / CACHE if cache else None)
        self._pool = Pool(jobs or cores(), self._priority, tasks.rehearse if live else None)
        self.published = PublishedPages(destination, self._cache)
        self._deferred = DeferredFiles(self._pool, destination)
        deferred = self._deferred if defers else None
        self.stories = StoryJobs(directory, self._pool, self._cache, self.published, live, deferred)
        self.offers = Offers(self._pool, self.stories)
        self.open_pages: Collection[str] = ()
        self.moves: Mapping[str, str] = {}  # from a renamed story's old page to its new one
        self.wake = self._pool.wake
        self._numbers = count(1)
        self._context: SiteContext | None = None  # the last good one
        self._gallery = GalleryJob(directory, self._pool, self._cache, self.published)
        self._ending: list[BuildRound] = []  # complete but for the gallery
        self._requests: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._worked = time.monotonic()  # on a story

    @property
    def busy(self) -> bool:
        return bool(self.stories.rounds)

    def update(self, inputs: Inputs) -> None:
        """Start a round. Work on a story that has changed again is superseded."""
        context = inputs.context or self._context
        round_ = BuildRound(next(self._numbers), site_changed=context != self._context)
        self.stories.rounds.append(round_)
        self._worked = time.monotonic()
        self.published.begin(inputs.problems)
        if inputs.sources is None:
            return
        sources = {story_path(source.stem, "html"): source for source in inputs.sources}
        sources |= self._out_of_reach(inputs.lost)
        if context is None:
            self.published.recall(sources, inputs.theme.static_files() if inputs.theme else {})
            return
        gone = {page: job.source for page, job in self.stories.jobs.items() if page not in sources}
        come = {page: source for page, source in sources.items() if page not in self.stories.jobs}
        self.moves = follow_moves(self.moves, gone, come)
        for page in gone:
            self.stories.remove(page, round_)
            self.offers.forget(page)
        if self.published.open(sources):
            self._refresh(sources, context, round_)

    def rearrange(self, page: str) -> None:
        """Take up the offer for a page, if there is one. Any thread may call this."""
        self._requests.put(partial(self._rearrange, page))
        self.wake()

    def want(self, page: str, path: str) -> None:
        """Have a deferred file drawn. Any thread may call this."""
        self._requests.put(partial(self._deferred.want, page, path))
        self.wake()

    def step(self) -> list[BuildRound]:
        """Take one result, or wait a moment for it. Returns the rounds that have ended."""
        while not self._requests.empty():
            self._requests.get()()
        if time.monotonic() > self._worked + PAUSE:
            self.offers.look(list(self.open_pages))
        has_news = not self._gallery.pending and self._complete()
        if not has_news and (reply := self._pool.wait(TICK)):
            (page, step), result = reply
            if page == GALLERY:
                self._gallery.receive(result)
            elif step == "compare":
                self.offers.receive(result)
            elif step in ("complete", "view"):
                if not isinstance(result, Note):
                    self._deferred.receive(page, step, result)
            else:
                self.stories.receive(page, step, result)
                if not isinstance(result, Note):
                    self._worked = time.monotonic()
        if not self._gallery.pending and not self._ending:
            self._list_stories()
        if self._gallery.pending or not self._ending:
            return []
        ended, self._ending = self._ending, []
        self.stories.rounds = [round_ for round_ in self.stories.rounds if round_ not in ended]
        if not self.busy:
            self._rest()
        return ended

    def close(self) -> None:
        """End the workers, and let go of the destination."""
        self._pool.close()
        self.published.close()

    def _refresh(self, sources: dict[str, StoryFile], context: SiteContext, round_: BuildRound) -> None:
        self._context = context
        if round_.site_changed or SITE in self.published.retry:
            self.published.publish_static(context.theme.static_files())
        if GALLERY in self.published.retry or (round_.site_changed and self._gallery.pending):
            self._gallery.forget()
        # Read here, on the thread that writes them: those in `Inputs` may be from before its last write.
        arrangements = candidates(self._directory, {source.stem for source in sources.values()})
        for page, source in sources.items():
            self.stories.refresh(page, source, context, arrangements[source.stem], round_)

    def _rearrange(self, page: str) -> None:
        if offer := self.offers.current().get(page):
            self.stories.rounds.append(BuildRound(next(self._numbers)))
            self.stories.rearrange(page, offer.fresh, self.stories.rounds[-1])

    def _out_of_reach(self, lost: Mapping[str, Problem]) -> dict[str, StoryFile]:
        """The stories that were published from these folders. They count as broken, not as deleted."""
        sources = {}
        for page in self._destination.pages() if lost else ():
            stem = page.partition("/")[2].removesuffix(".html")
            for folder, problem in lost.items():
                if stem.startswith(f"{folder}/"):
                    sources[page] = StoryFile(problem.path, stem, problems=(problem,))
        return sources

    def _complete(self) -> list[BuildRound]:
        return [round_ for round_ in self.stories.rounds if not round_.waiting]

    def _list_stories(self) -> None:
        self._ending = self._complete()
        is_due = self._live and self.busy and time.monotonic() > self._gallery.refreshed + GALLERY_INTERVAL
        if self._context and (self._ending or is_due):
            self._gallery.refresh(self._context)

    def _rest(self) -> None:
        self.published.close()
        if self._context:
            jobs = self.stories.jobs
            self._cache.prune({*jobs, GALLERY}, (job.shown for job in jobs.values()))

    def _priority(self, slot: tasks.TaskName) -> Priority:
        page, step = slot
        if step == "compare":
            return Priority((-1, False), 0)
        if page == GALLERY:
            return Priority((max(round_.number for round_ in self.stories.rounds), False), 0)
        job = self.stories.jobs[page]
        # Long stories first keep every core busy to the end; short ones first fill a preview sooner.
        size = len(job.source.data)
        return Priority(
            (job.round.number, page in self.open_pages), (-size if self._live else size) - (step == "view")
        )
