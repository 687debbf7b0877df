"""A theme's files: the built-in ones, overridden one by one from a site's `templates/`."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path

from storysite.story.problems import Problem, StoryError

PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the theme inside the package; a checkout keeps it at the top.
BUILT_IN = PACKAGE / "theme" if (PACKAGE / "theme").is_dir() else PACKAGE.parent / "templates"
# Put before a name, this reaches the built-in file even where the site overrides it.
ORIGINAL = "builtin/"
STATIC = "static/"


class Theme:
    """A snapshot, so that a save in the middle of a build cannot mix two versions."""

    def __init__(self, site_directory: str | os.PathLike[str]) -> None:
        built_in = dict(_files_in(BUILT_IN))
        chosen = built_in | dict(_files_in(Path(site_directory) / "templates"))
        self.paths = chosen | {ORIGINAL + name: path for name, path in built_in.items()}
        read = {path: _read(path) for path in dict.fromkeys(self.paths.values())}
        self.contents = {name: read[path] for name, path in self.paths.items()}
        self.fingerprint = _digest(self.contents)

    def static_files(self) -> dict[str, bytes]:
        """The files that are published as they are, by output path."""
        return {name: data for name, data in self.contents.items() if name.startswith(STATIC)}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Theme) and (self.fingerprint, self.paths) == (other.fingerprint, other.paths)

    def __hash__(self) -> int:
        return hash(self.fingerprint)


def _files_in(folder: Path) -> Iterator[tuple[str, Path]]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not _is_litter(name))
        for name in sorted(names):
            path = Path(parent, name)
            if not _is_litter(name) and path.is_file():
                yield path.relative_to(folder).as_posix(), path


def _is_litter(name: str) -> bool:
    """Hidden files, and what editors leave beside the file being written."""
    return name.startswith((".", "#", "~")) or name.endswith(("~", ".swp", ".swx", ".tmp", ".bak"))


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise StoryError([Problem(str(path), 1, 1, f"cannot read this file: {error.strerror}")]) from error


def _digest(contents: dict[str, bytes]) -> str:
    digest = hashlib.sha256()
    for name, data in sorted(contents.items()):
        digest.update(b"%b\0%d\0%b" % (os.fsencode(name), len(data), data))
    return digest.hexdigest()
