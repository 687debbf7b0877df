"""Keeping one steady story's arrangement file in step with its chart."""

from pathlib import Path

from storysite.publish.arrangements.folder import (
    ArrangementFile,
    Candidates,
    arrangement_path,
    read_arrangement,
    write_arrangement,
)
from storysite.publish.bundle import ShownArrangement
from storysite.story.problems import Problem


class ArrangementKeeper:
    """Writes only after a save, never in answer to the file itself, so two watchers cannot take turns.

    A chart that is not in the file, as when the folder is read-only, is held in memory to go on from.
    """

    def __init__(self, site: Path, stem: str, writes: bool) -> None:
        self._site, self._stem, self._writes = site, stem, writes
        self._path = str(arrangement_path(site, stem))
        self._on_disk: Candidates = ()
        self._held: Candidates = ()
        self._damage: tuple[Problem, ...] | None = None  # of what is on disk, once that has been looked into
        self._saves = 0  # of the story, the one that it was found in included
        self._kept_saves = 0

    @property
    def start(self) -> Candidates:
        """What the next drawing starts from."""
        return self._held or self._on_disk

    def notice(self, on_disk: Candidates) -> bool:
        """Take the files as they are now. True if someone else has changed them."""
        if on_disk == self._on_disk:
            return False
        self._on_disk, self._held, self._damage = on_disk, (), None
        return True

    def saved(self) -> None:
        """The author has changed something, so the next chart is to be written."""
        self._saves += 1

    def keep(self, shown: ShownArrangement, is_final: bool) -> tuple[Problem, ...]:
        """Go on from this chart, and write it if that is due. Gives the warnings about the file."""
        from storysite.publish.arrangements.format import is_of_later_format
        from storysite.publish.arrangements.recall import warnings_about

        if self._damage is None:
            self._damage = warnings_about(self._stem, self._on_disk) if shown.origin != self._stem else ()
        if not self._writes:
            return self._damage
        file = ArrangementFile(self._path, self._stem, shown.text.encode())
        own = next((each for each in self._on_disk if each.stem == self._stem), None)
        self._held = (file,)
        is_due = self._saves > self._kept_saves
        if is_final:
            self._kept_saves = self._saves
        # A damaged file stays until the author has had the chance to see the warning.
        if own and self._damage and (self._saves == 1 or own.error or is_of_later_format(own.data)):
            return self._damage
        # Git on Windows changes line ends. And a file that has just changed, as by a checkout, is read first.
        is_same = own and own.data.replace(b"\r\n", b"\n") == file.data
        if is_same or not is_due or read_arrangement(self._site, self._stem) != own:
            return self._damage
        try:
            write_arrangement(self._site, self._stem, file.data, shown.origin or self._stem)
        except OSError as error:
            message = (
                f"Cannot write this: {error.strerror}. What you publish may not be arranged as you see it."
            )
            return (Problem(self._path, 1, 1, message, "warning", suggestion="Make the folder writable."),)
        self._on_disk, self._damage = (file,), ()
        return ()
