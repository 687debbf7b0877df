"""The output folder, where a build changes nothing that a build did not write."""

import os
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from storysite.publish.bundle import Bundle, CardData
from storysite.publish.cache import CACHE
from storysite.publish.output import disk
from storysite.publish.output.record import OutputRecord, RecordedPage, checksum, is_plain
from storysite.publish.pages.card import Card
from storysite.publish.pages.theme import BUILT_IN
from storysite.publish.sources.files import source_roots
from storysite.story.problems import Problem, StoryError


class OutputFolder:
    """The `Destination` of `build`. It is locked from `begin` to `finish`.

    `force` overwrites others' files. `on_wait` is called if another build holds the lock.
    """

    def __init__(self, folder: Path, force: bool, on_wait: Callable[[], None]) -> None:
        self._folder = folder
        self._force = force
        self._on_wait = on_wait
        self._lock: int | None = None
        self._record = OutputRecord(folder)

    def begin(self) -> bool:
        if self._lock is not None and self._folder.is_dir():
            return True
        self._unlock()
        with _writing(self._folder):
            self._folder.mkdir(parents=True, exist_ok=True)
            self._lock = disk.lock(self._folder, self._on_wait)
            (self._folder / disk.SCRATCH).unlink(missing_ok=True)
        before, self._record = self._record, OutputRecord(self._folder)
        # Spelt with os.path, as this runs for every page at every save.
        pages_exist = (os.path.exists(f"{self._folder}/{page}") for page in self._record.entries)  # noqa: PTH110
        return before.saved == self._record.saved and all(pages_exist)

    def pages(self) -> Collection[str]:
        return OutputRecord(self._folder).entries.keys()

    def retain(self, pages: Collection[str]) -> tuple[Problem, ...]:
        problems: list[Problem] = []
        for page in sorted(self._record.entries.keys() - pages):
            problems += self._remove(self._record.checksums(page))
            del self._record.entries[page]
        return tuple(problems)

    def publish(self, page: str, bundle: Bundle) -> tuple[Problem, ...]:
        entry, known = RecordedPage.of(bundle), self._record.checksums(page)
        warnings = self._remove({path: sums for path, sums in known.items() if path not in bundle.files})
        changed = {path: data for path, data in bundle.files.items() if self._contents(path) != data}
        refusals = [self._refusal(path, data, known.get(path, ())) for path, data in changed.items()]
        if any(refusals):
            raise StoryError(filter(None, refusals))
        if changed:
            with _writing(self._folder):
                self._record.announce(page, entry)
        for path in sorted(changed, key=lambda path: path == page):  # a page after what it links to
            with _writing(self._folder / path):
                disk.replace_file(self._folder / disk.SCRATCH, self._folder / path, changed[path])
        self._record.entries[page] = [entry]
        return warnings

    def fall_back(self, page: str, cached: Bundle | None) -> CardData | None:
        if page not in self._record.entries or self._contents(page) is None:
            return None
        recorded = self._record.entries[page][-1].card
        if cached and RecordedPage.of(cached).card == recorded:
            return cached.card  # the same, and has the story's `extra`
        with suppress(TypeError, LookupError):
            return recorded and Card.from_data(recorded).to_data()
        return None

    def finish(self) -> None:
        if self._lock is None:
            return
        try:
            with _writing(self._folder):
                self._record.save()
        finally:
            self._unlock()

    def _unlock(self) -> None:
        if self._lock is not None:
            disk.unlock(self._folder, self._lock)
            self._lock = None

    def _contents(self, path: str) -> bytes | None:
        file = self._folder / path
        with suppress(OSError, ValueError):
            if file.is_file():
                return file.read_bytes()
        return None

    def _linked_folder(self, path: str) -> Path | None:
        """A link on the way to `path`, which could lead anywhere."""
        folders = (self._folder / parent for parent in Path(path).parents[:-1])
        return next(filter(os.path.islink, folders), None)

    def _is_ours(self, path: str, checksums: Collection[str]) -> bool:
        data = self._contents(path)
        if data is None or (self._folder / path).is_symlink():
            return False
        # Git on Windows changes the line ends of a site that is checked in.
        return checksum(data) in checksums or checksum(data.replace(b"\r\n", b"\n")) in checksums

    def _refusal(self, path: str, data: bytes, checksums: Collection[str]) -> Problem | None:
        file = self._folder / path
        if not is_plain(path):
            return _problem(file, "This name cannot be published.", "Rename the file that it comes from.")
        if link := self._linked_folder(path):
            return _problem(link, "This is a link, and a build never writes through one.", "Remove the link.")
        if self._force or not os.path.lexists(file) or self._is_ours(path, checksums):
            return None
        if not checksums:
            message = "This file is in the way, and storysite did not write it."
            return _problem(file, message, "Move it, or build with --force to overwrite it.")
        old = self._contents(path)
        if old is not None and data.startswith(old):  # cut short, as by a power cut: nothing to lose
            return None
        advice = "Make lasting changes in stories/ or templates/. Delete the file, or build with --force."
        return _problem(file, "This file has been changed since storysite wrote it.", advice)

    def _remove(self, known: dict[str, set[str]]) -> tuple[Problem, ...]:
        warnings = []
        for path, checksums in known.items():
            file = self._folder / path
            if self._linked_folder(path):
                continue
            if self._is_ours(path, checksums):
                with _writing(file):
                    file.unlink()
            elif self._contents(path) is not None:
                message = "This file is no longer part of the site, but was changed, so it stays."
                warnings.append(Problem(str(file), 1, 1, message, "warning"))
            with suppress(OSError, ValueError):  # only empty folders go
                for parent in Path(path).parents[:-1]:
                    (self._folder / parent).rmdir()
        return tuple(warnings)


def _problem(path: Path, message: str, advice: str = "") -> Problem:
    return Problem(str(path), 1, 1, message, suggestion=advice)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise StoryError([_problem(path, f"Cannot write here: {error.strerror}.")]) from error


def refuse_overlap(directory: Path, output: Path) -> None:
    """By identity, not by name: links and letter case give one folder many names."""
    sources = {*source_roots(directory), directory / CACHE, BUILT_IN}
    if any(_holds(output, source) for source in sources):
        message = "This output folder is, or holds, the site's own sources."
    elif any(_holds(source, output) for source in sources):
        message = "This output folder lies among the site's own sources."
    else:
        return
    advice = "Give the output a folder of its own, such as site/."
    raise StoryError([Problem(str(output), 1, 1, message, suggestion=advice)])


def _holds(outer: Path, inner: Path) -> bool:
    outer, inner = Path(os.path.realpath(outer)), Path(os.path.realpath(inner))
    return inner.is_relative_to(outer) or any(_same(outer, inner, *inner.parents))


def _same(folder: Path, *others: Path) -> Iterator[bool]:
    for other in others:
        with suppress(OSError):
            yield folder.samefile(other)
