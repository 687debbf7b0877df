"""The previewed site. It lives in memory, where a page and its files change in one step."""

import os
import threading
import time
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from storysite.preview.status import Status
from storysite.publish.bundle import GALLERY, SITE, Bundle, CardData
from storysite.publish.keys import digest
from storysite.publish.pages.addresses import story_path
from storysite.publish.pages.theme import Theme
from storysite.story.problems import Problem

# By folder, how many endings follow a story's name: `views/NAME.whole.js` has two.
ENDINGS = {"stories": 1, "embed": 1, "views": 2}
QUICK_WORK = 0.3  # seconds; a tab is not woken to hear of work that ends sooner, as it would take a core
LONGEST_DRAWING = 60.0  # seconds for which a request waits for a deferred file


@dataclass(frozen=True)
class ServedFile:
    data: bytes
    version: str  # of its contents; for a page, of what it loads as well


class MemorySite:
    """The scheduler's thread changes it, and the server's threads read it."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._files: dict[str, ServedFile] = {}
        self._bundles: dict[str, Bundle] = {}
        self._edits: dict[str, Mapping[str, object]] = {}  # the latest to the meetings of each page
        self.static_version = self._thumbnails_version = digest()
        self._built_in_scripts = _scripts(Theme(os.devnull).static_files())
        self._status = Status()
        self.open_pages: Counter[str] = Counter()
        self.on_want: Callable[[str, str], None] = lambda page, path: None  # told of each view asked for

    def begin(self) -> bool:
        return True

    def pages(self) -> Collection[str]:
        return self._bundles.keys()

    def retain(self, pages: Collection[str]) -> tuple[Problem, ...]:
        with self._changed:
            for page in self._bundles.keys() - pages:
                self._drop(page)
                self._edits.pop(page, None)
        return ()

    def publish(self, page: str, bundle: Bundle) -> tuple[Problem, ...]:
        files = {path: ServedFile(data, digest(data)) for path, data in bundle.files.items()}
        before = self._bundles.get(page, bundle).outline
        edit = bundle.outline and before and bundle.outline.edit_since(before)
        with self._changed:
            if edit:
                self._edits[page] = edit
            self._drop(page)
            self._files.update(files)
            self._bundles[page] = bundle
            if page == SITE:
                self.static_version = self._version_of("static/")
            self._changed.notify_all()
        return ()

    def fall_back(self, page: str, cached: Bundle | None) -> CardData | None:
        if cached and page not in self._bundles:
            self.publish(page, cached)
        return self._bundles[page].card if page in self._bundles else None

    def finish(self) -> None:
        pass

    def show(self, status: Status, round_ended: bool) -> None:
        """Tell open pages how the build stands."""
        with self._changed:
            if round_ended:  # not sooner, or an open gallery would reload for each of many stories
                self._thumbnails_version = self._version_of("thumbnails/")
            if round_ended or status != self._status:
                self._status = status
                self._changed.notify_all()

    def get(self, path: str, patience: float = 0) -> ServedFile | None:
        """The file, after waiting up to `patience` seconds if its first version is on the way."""
        with self._changed:
            self._changed.wait_for(lambda: path in self._files or not self.expects(path), patience)
            self._wait_if_deferred(path)
            file = self._files.get(path)
            if file is None or not path.endswith(".html"):
                return file
            thumbnails = self._thumbnails_version if path == GALLERY else ""
            return ServedFile(file.data, digest(file.version, self.static_version, thumbnails))

    def can_swap(self, page: str) -> bool:
        """Whether a tab may update without a reload, which only the built-in scripts are known to allow."""
        with self._changed:
            scripts = _scripts(self._bundles.get(SITE, Bundle({})).files)
        # A gallery needs its thumbnails loaded again.
        return page != GALLERY and page in self._bundles and scripts == self._built_in_scripts

    def expects(self, path: str) -> bool:
        """Whether the page that this file goes with is on its way."""
        return self._status.expects(_page_of(path))

    def is_broken(self, page: str) -> bool:
        """Whether the page, or the site as a whole, has problems to show."""
        return any(its in self._status.problems for its in (_page_of(page), SITE))

    def state(
        self, page: str, editor: str | None, known: Mapping[str, Any] | None, patience: float
    ) -> dict[str, Any]:
        """What to tell a tab, once that is not what it knows already. Of new work it hears only later."""
        own = _page_of(page)

        def current() -> dict[str, Any]:
            file = self.get(page)
            outline = self._bundles.get(own, Bundle({})).outline
            return {
                "version": file and file.version,
                "outline": outline and vars(outline),
                "edit": self._edits.get(own),
                **self._status.for_page(own, editor),
            } | ({} if own == page else {"moved": "", "offer": None})

        def is_only_busy(known: Mapping[str, Any]) -> bool:
            now = current()
            return bool(now["work"]) and now["version"] == known["version"]

        with self._changed:
            self._changed.wait_for(lambda: current() != known, patience)
            if known and not known["work"]:
                self._changed.wait_for(lambda: not is_only_busy(known), QUICK_WORK)
            return current()

    @contextmanager
    def opened(self, page: str) -> Iterator[None]:
        """Count a tab among `open_pages` for as long as it is connected."""
        page = _page_of(page)
        with self._changed:
            self.open_pages[page] += 1
        try:
            yield
        finally:
            with self._changed:
                self.open_pages[page] -= 1
                if not self.open_pages[page]:
                    del self.open_pages[page]

    def _wait_if_deferred(self, path: str) -> None:
        page, end = _page_of(path), time.monotonic() + LONGEST_DRAWING
        while path.startswith("views/"):
            self.on_want(page, path)  # again at each change, as a save puts another bundle in its place
            if path not in self._bundles.get(page, Bundle({})).deferred or time.monotonic() > end:
                return
            self._changed.wait(end - time.monotonic())

    def _drop(self, page: str) -> None:
        for path in self._bundles.pop(page, Bundle({})).files:
            self._files.pop(path, None)

    def _version_of(self, folder: str) -> str:
        return digest(
            *sorted(path + file.version for path, file in self._files.items() if path.startswith(folder))
        )


def _page_of(path: str) -> str:
    """The page that names the bundle of a story's file, such as its JSON or its embedded chart."""
    folder, _, name = path.partition("/")
    return story_path(name.rsplit(".", ENDINGS[folder])[0], "html") if folder in ENDINGS else path


def _scripts(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {path: data for path, data in files.items() if path.endswith(".js")}
