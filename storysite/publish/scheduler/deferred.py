"""Drawing a long story's costly files when a browser first asks for them, so that no save waits for them."""

from dataclasses import dataclass, field, replace
from functools import partial

from storysite.publish.bundle import Bundle, Destination
from storysite.publish.keys import digest
from storysite.publish.scheduler import tasks
from storysite.solvers.solution import Solution
from storysite.workers.pool import Pool


@dataclass
class PartialPage:
    """A published bundle that lacks files, and what it was drawn from."""

    bundle: Bundle
    given: tasks.StoryInput
    solution: Solution | None
    wanted: set[str] = field(default_factory=set)


class DeferredFiles:
    """Completes bundles in a destination that takes any, as the preview's memory does."""

    def __init__(self, pool: Pool[tasks.TaskName], destination: Destination) -> None:
        self._pool = pool
        self._destination = destination
        self._pages: dict[str, PartialPage] = {}

    def note(self, page: str, partial_page: PartialPage | None) -> None:
        """Say what is published for a page from now on: None if that is complete, or nothing."""
        self._pool.cancel((page, "complete"))
        self._pages.pop(page, None)
        if partial_page:
            self._pages[page] = partial_page

    def want(self, page: str, path: str) -> None:
        """Start on a file, unless that has been done."""
        its = self._pages.get(page)
        if its and path in its.bundle.deferred and path not in its.wanted:
            its.wanted.add(path)
            arguments = its.given, its.solution, digest(its.bundle.files[page]), sorted(its.wanted)
            self._pool.submit((page, "complete"), partial(tasks.draw_deferred, *arguments))

    def receive(self, page: str, result: object) -> None:
        """Take the worker's answer. After a failure the files are missing, which a page copes with."""
        its = self._pages[page]
        files = {**its.bundle.files, **(result if isinstance(result, dict) else {})}
        rest = tuple(path for path in its.bundle.deferred if path not in its.wanted)
        its.bundle, its.wanted = replace(its.bundle, files=files, deferred=rest), set()
        self._destination.publish(page, its.bundle)
