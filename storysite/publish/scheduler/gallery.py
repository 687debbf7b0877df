"""Keeping the gallery in step with the stories' cards."""

import json
import time
from functools import partial
from pathlib import Path

from storysite.publish.bundle import GALLERY, Bundle
from storysite.publish.cache import Cache
from storysite.publish.keys import digest
from storysite.publish.scheduler import tasks
from storysite.publish.scheduler.published import PublishedPages
from storysite.publish.scheduler.stories import crash_problem
from storysite.publish.sources.inputs import SiteContext
from storysite.story.problems import StoryError
from storysite.workers.child import Crash
from storysite.workers.pool import Pool


class GalleryJob:
    """The gallery's way through the cache and the pool. It is `pending` while a worker draws it."""

    def __init__(
        self, directory: Path, pool: Pool[tasks.TaskName], cache: Cache, published: PublishedPages
    ) -> None:
        self._directory = directory
        self._pool = pool
        self._cache = cache
        self._published = published
        self._key = ""
        self._has_url = False
        self.pending = False
        self.refreshed = time.monotonic()

    def forget(self) -> None:
        """Drop any work under way, and publish at the next `refresh` even if no card has changed."""
        self._pool.cancel((GALLERY, "draw"))
        self._published.retry.discard(GALLERY)
        self._key, self.pending = "", False

    def refresh(self, context: SiteContext) -> None:
        """Publish the gallery, or start to draw it, if a card or the context has changed."""
        self.refreshed = time.monotonic()
        cards = [card for _, card in sorted(self._published.cards.items())]
        key = digest(context.gallery_key, json.dumps(cards))
        if key == self._key:
            return
        self._key, self._has_url = key, bool(context.config.url)
        if cached := self._cache.bundle(GALLERY, self._has_url, [key]):
            self._published.publish(GALLERY, cached)
        else:
            self.pending = True
            self._pool.submit((GALLERY, "draw"), partial(tasks.draw_gallery, context, cards))

    def receive(self, result: object) -> None:
        """Take the worker's answer."""
        self.pending = False
        match result:
            case Bundle():
                self._cache.keep_bundle(GALLERY, self._has_url, self._key, result)
                self._published.publish(GALLERY, result)
            case StoryError():
                self._published.fail(GALLERY, result.problems)
            case Crash():
                self._published.fail(GALLERY, (crash_problem(str(self._directory), result),), retry=True)
