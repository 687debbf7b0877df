"""Drawing a story's costly files only for a browser that wants them, so that saves need not wait."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from storysite.publish.bundle import Bundle, Destination
from storysite.publish.cache import Cache
from storysite.publish.keys import digest
from storysite.publish.pages.addresses import view_path
from storysite.publish.scheduler import tasks
from storysite.solvers.solution import Solution
from storysite.workers.pool import Call, Pool

NOTHING = ("", b"")


@dataclass
class PartialPage:
    """A published bundle that may lack files, and what it was drawn from."""

    bundle: Bundle
    given: tasks.StoryInput
    solution: Solution | None
    asked: set[str] = field(default_factory=set)  # by a browser, whether drawn by then or not
    drawing: set[str] = field(default_factory=set)


@dataclass
class EarlyView:
    """A file that is drawn beside its page, since a tab asked for it with the last version."""

    path: str
    result: tuple[str, bytes] | None = None  # with the fingerprint of the solution that it shows
    again: Call | None = None  # to try if the story proves not to have been solved yet
    is_published: bool = False  # the page is; until then the result is not for the one that is on show


class DeferredFiles:
    """Completes bundles in a destination that takes any, as the preview's memory does."""

    def __init__(self, pool: Pool[tasks.TaskName], destination: Destination) -> None:
        self._pool = pool
        self._destination = destination
        self._pages: dict[str, PartialPage] = {}
        self._early: dict[str, EarlyView] = {}

    def start_early(
        self, page: str, given: tasks.StoryInput, solutions: Mapping[str, Solution], cache: Cache
    ) -> None:
        """The page is about to be drawn from these. Start on its whole view too, if a tab shows that."""
        path = view_path(given.source.stem, "whole")
        if page not in self._pages or path not in self._pages[page].asked:
            return
        call, early = partial(tasks.draw_view, given, solutions, cache, path), self._early.get(page)
        if early is None or early.is_published or early.result == NOTHING:
            self._early[page] = EarlyView(path)
            self._pool.submit((page, "view"), call)
        else:  # the story has been solved meanwhile, and the call under way may have seen that
            early.again = call

    def drop_early_view(self, page: str) -> None:
        """The story has changed again."""
        self._pool.cancel((page, "view"))
        self._early.pop(page, None)
        self._complete(page)

    def note(self, page: str, published: PartialPage | None) -> None:
        """Say what has just been published for a page: None if the story has gone."""
        self._pool.cancel((page, "complete"))
        self._pages.pop(page, None)
        if published:
            self._pages[page] = published
        if published and (early := self._early.get(page)) and not early.is_published:
            early.is_published = True
            self._complete(page)
        else:
            self.drop_early_view(page)

    def want(self, page: str, path: str) -> None:
        """A browser has asked for a file."""
        if page in self._pages:
            self._pages[page].asked.add(path)
            self._complete(page)

    def receive(self, page: str, step: tasks.Step, result: object) -> None:
        """Take a worker's answer. After a failure the files are missing, which a page copes with."""
        if step == "view":
            early = self._early[page]
            if result is None and early.again:
                self._pool.submit((page, "view"), early.again)
                early.again = None
            else:
                early.result = result if isinstance(result, tuple) else NOTHING
        else:
            its = self._pages[page]
            self._add(page, result if isinstance(result, dict) else {}, its.drawing)
            its.drawing = set()
        self._complete(page)

    def _complete(self, page: str) -> None:
        if (its := self._pages.get(page)) is None:
            return
        lacking = its.asked.intersection(its.bundle.deferred)
        if (early := self._early.get(page)) and early.is_published:
            solved, data = early.result or (None, b"")
            if solved == its.bundle.solved and early.path in its.bundle.deferred:
                self._add(page, {early.path: data}, {early.path})
            if solved in (None, its.bundle.solved):
                lacking.discard(early.path)
        if lacking - its.drawing:
            its.drawing = lacking
            arguments = its.given, its.solution, digest(its.bundle.files[page]), sorted(lacking)
            self._pool.submit((page, "complete"), partial(tasks.draw_deferred, *arguments))

    def _add(self, page: str, files: Mapping[str, bytes], done: set[str]) -> None:
        its = self._pages[page]
        rest = tuple(path for path in its.bundle.deferred if path not in done)
        its.bundle = replace(its.bundle, files={**its.bundle.files, **files}, deferred=rest)
        self._destination.publish(page, its.bundle)
