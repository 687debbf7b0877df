"""Keeping a destination in step with a site's inputs, once or for as long as the author writes."""

import json
import time
from collections.abc import Collection
from functools import partial
from itertools import count
from pathlib import Path

from storysite.publish import tasks
from storysite.publish.bundle import GALLERY, SITE, Bundle, Destination
from storysite.publish.cache import CACHE, Cache
from storysite.publish.inputs import Context, Inputs
from storysite.publish.keys import digest
from storysite.publish.pages.addresses import story_path
from storysite.publish.pool import Pool, Priority, cores
from storysite.publish.publisher import Publisher
from storysite.publish.rounds import Round
from storysite.publish.sources import Source
from storysite.publish.stories import Slot, Stories, crash_problem
from storysite.publish.worker import Crash
from storysite.story.problems import StoryError

GALLERY_INTERVAL = 2.0  # seconds between its versions while a long live build goes on
TICK = 0.1  # also the longest that Ctrl-C goes unnoticed on Windows


class Builder:
    """Give it inputs with `update`, then `step` until it is not `busy`. One thread uses it, but for `wake`.

    A `live` builder shows drafts, keeps a process ready, and does first what the author is looking at.
    """

    def __init__(
        self, directory: Path, destination: Destination, *, jobs: int | None, cache: bool, live: bool
    ) -> None:
        self._directory = directory
        self._live = live
        self._cache = Cache(directory / CACHE if cache else None)
        self._pool = Pool(jobs or cores(), self._priority, tasks.rehearse if live else None)
        self.publisher = Publisher(destination, self._cache)
        self.stories = Stories(self._pool, self._cache, self.publisher, drafts=live)
        self.open_pages: Collection[str] = ()
        self.wake = self._pool.wake
        self._numbers = count(1)
        self._context: Context | None = None  # the last good one
        self._gallery_key = ""
        self._gallery_pending = False
        self._gallery_time = time.monotonic()

    @property
    def busy(self) -> bool:
        return bool(self.stories.rounds) or self._gallery_pending

    def update(self, inputs: Inputs) -> None:
        context = inputs.context or self._context
        round_ = Round(next(self._numbers), site_changed=context != self._context)
        self.stories.rounds.append(round_)
        self.publisher.begin(inputs.problems)
        if inputs.sources is None:
            return
        sources = {story_path(source.stem, "html"): source for source in inputs.sources}
        if context is None:
            for page in (*sources, GALLERY):
                self.publisher.fall_back(page)
        elif self.publisher.open(sources):
            self._refresh(sources, context, round_)

    def step(self) -> list[Round]:
        """Take one result, or wait a moment for it. Returns the rounds that have ended."""
        if not self._ended() and (reply := self._pool.wait(TICK)):
            (page, step), result = reply
            if page == GALLERY:
                self._receive_gallery(result)
            else:
                self.stories.receive(page, step, result)
        is_due = self._live and time.monotonic() > self._gallery_time + GALLERY_INTERVAL
        if self._ended() or (is_due and self.stories.rounds and not self._gallery_pending):
            self._refresh_gallery()
        ended = self._ended()
        self.stories.rounds = [round_ for round_ in self.stories.rounds if round_ not in ended]
        if ended and not self.busy:
            self._rest()
        return ended

    def close(self) -> None:
        self._pool.close()
        self.publisher.close()

    def _refresh(self, sources: dict[str, Source], context: Context, round_: Round) -> None:
        if round_.site_changed or SITE in self.publisher.retry:
            self.publisher.publish_static(context.theme.static_files())
        if GALLERY in self.publisher.retry:
            self.publisher.retry.discard(GALLERY)
            self._gallery_key = ""
        self._context = context
        for page in self.stories.states.keys() - sources:
            self.stories.remove(page, round_)
        for page, source in sources.items():
            self.stories.refresh(page, source, context, round_)

    def _ended(self) -> list[Round]:
        return [] if self._gallery_pending else [r for r in self.stories.rounds if not r.waiting]

    def _refresh_gallery(self) -> None:
        self._gallery_time = time.monotonic()
        if self._context is None:
            return
        cards = [card for _, card in sorted(self.publisher.cards.items())]
        key = digest(self._context.gallery_key, json.dumps(cards))
        if key == self._gallery_key:
            return
        self._gallery_key = key
        if cached := self._cache.bundle(GALLERY, bool(self._context.config.url), key):
            self.publisher.publish(GALLERY, cached)
        else:
            self._gallery_pending = True
            self._pool.submit((GALLERY, "draw"), partial(tasks.draw_gallery, self._context, cards))

    def _receive_gallery(self, result: object) -> None:
        assert self._context
        self._gallery_pending = False
        match result:
            case Bundle():
                self._cache.keep_bundle(GALLERY, bool(self._context.config.url), self._gallery_key, result)
                self.publisher.publish(GALLERY, result)
            case StoryError():
                self.publisher.fail(GALLERY, result.problems)
            case Crash():
                self.publisher.fail(GALLERY, (crash_problem(str(self._directory), result),), retry=True)

    def _rest(self) -> None:
        self.publisher.close()
        if self._context:
            states = self.stories.states
            self._cache.prune({*states, GALLERY}, (state.shown for state in states.values()))

    def _priority(self, slot: Slot) -> Priority:
        page, _ = slot
        if page == GALLERY:
            return Priority((max(round_.number for round_ in self.stories.rounds), False), 0)
        state = self.stories.states[page]
        # Long stories first keep every core busy to the end; short ones first fill a preview sooner.
        size = len(state.source.data)
        return Priority((state.round.number, page in self.open_pages), -size if self._live else size)
