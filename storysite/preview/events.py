"""The system's word that a site's sources may have changed."""

import os
from collections.abc import Callable
from pathlib import Path

from watchdog.events import FileSystemEvent, FileSystemEventHandler
from watchdog.observers import Observer

from storysite.publish.arrangements.folder import FOLDER
from storysite.publish.sources.files import is_litter, links_passed, source_roots

# Reading the sources, as every build does, causes these.
READING = ("opened", "closed_no_write")
# After these a file is whole. Only Linux tells of the first.
WRITTEN = ("closed", "moved")


class Events(FileSystemEventHandler):
    """Only the sources are watched, so a large `.git` or the output beside them costs nothing."""

    def __init__(self, directory: Path, on_event: Callable[[], None]) -> None:
        self._directory = directory
        self._on_event = on_event
        self._roots: set[Path] = set()
        self._watches: dict[tuple[Path, bool], int] = {}  # a folder and whether recursively, to its inode
        self._folders_changed = False
        self._arrangements = Path(os.path.realpath(directory), FOLDER)
        self._is_untold = False  # an arrangement has changed since the last event that was passed on
        self.is_written = False  # the last event that was passed on left its file whole
        self._observer = Observer()
        self._observer.start()

    def follow(self) -> bool:
        """Watch the sources where they are now. True if they may have changed with no event told.

        Raises OSError if the system will not watch any more.
        """
        roots = source_roots(self._directory)
        self._roots = roots | links_passed(self._directory)
        # A root's parent tells of the root itself being made or replaced.
        wanted = [(root.parent, False) for root in self._roots] + [(root, True) for root in roots]
        watches = {(folder, deep): folder.stat().st_ino for folder, deep in wanted if folder.is_dir()}
        if watches == self._watches and not self._folders_changed:
            if is_untold := self._is_untold:
                self._is_untold = False
            return is_untold
        self._watches, self._folders_changed = {}, False
        self._observer.unschedule_all()
        for folder, deep in watches:
            self._observer.schedule(self, str(folder), recursive=deep)
        self._watches = watches
        return True

    def close(self) -> None:
        self._observer.stop()
        self._observer.join()

    def dispatch(self, event: FileSystemEvent) -> None:
        # A folder is "modified" by whatever happens in it, litter included.
        if event.event_type in READING or (event.is_directory and event.event_type == "modified"):
            return
        # A save by rename has the story's name only as its destination.
        paths = [Path(os.fsdecode(path)) for path in (event.src_path, event.dest_path) if path]
        if not any(map(self._matters, paths)):
            return
        # A folder made anew often has the inode of the one just deleted.
        self._folders_changed |= event.is_directory
        # An arrangement is mostly our own, written just as a browser wants its page. It waits for `follow`.
        self._is_untold = not event.is_directory and all(self._arrangements in each.parents for each in paths)
        if not self._is_untold:
            self.is_written = event.event_type in WRITTEN and not event.is_directory
            self._on_event()

    def _matters(self, path: Path) -> bool:
        if path in self._roots or (path, False) in self._watches:
            return True
        inside = (path.relative_to(root) for root in self._roots if path.is_relative_to(root))
        return any(not any(map(is_litter, relative.parts)) for relative in inside)
