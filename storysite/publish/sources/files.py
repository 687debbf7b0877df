"""Walking a site's folders, past whatever editors and systems leave in them."""

import os
from collections.abc import Iterator
from contextlib import suppress
from operator import attrgetter
from pathlib import Path

SOURCES = ("storysite.yaml", "stories", "templates", "languages")  # in a site's folder
# Hidden files cover Vim's swap files, Emacs's `.#` locks and macOS's `._` forks.
LITTER_PREFIXES = (".", "~$")
LITTER_SUFFIXES = ("~", "#", ".swp", ".swx", ".bak", ".tmp", ".orig", "___jb_tmp___", "___jb_old___")


def is_litter(name: str) -> bool:
    """Whether a file is hidden, or is an editor's swap, backup or lock file."""
    return name.startswith(LITTER_PREFIXES) or name.endswith(LITTER_SUFFIXES)


def files_under(folder: Path) -> list[Path]:
    """Every file but litter, in a fixed order. Links are followed, and a dangling one is listed.

    A folder that cannot be listed raises OSError, lest its files pass for deleted.
    """
    return [Path(entry) for entry in walk(folder) if not is_folder(entry)]


def source_roots(directory: Path) -> set[Path]:
    """The real files and folders that a site is built from, wherever its links lead."""
    named = [Path(os.path.realpath(directory), name) for name in SOURCES]
    links: list[os.DirEntry[str]] = []
    for folder in named:
        with suppress(OSError):
            links.extend(entry for entry in walk(folder) if entry.is_symlink())
    return {*named, *(Path(os.path.realpath(path)) for path in (*named, *links))}


def walk(folder: Path, ancestors: tuple[str, ...] = ()) -> Iterator[os.DirEntry[str]]:
    """Files and folders but litter, in a fixed order, through links. Raises as `files_under` does."""
    real = os.path.realpath(folder)
    if real in ancestors:
        return
    try:
        with os.scandir(folder) as listing:
            entries = sorted(
                (entry for entry in listing if not is_litter(entry.name)), key=attrgetter("name")
            )
    except (FileNotFoundError, NotADirectoryError):
        return
    for entry in entries:
        yield entry
        if is_folder(entry):
            yield from walk(Path(entry), (*ancestors, real))


def is_folder(entry: os.DirEntry[str]) -> bool:
    """Whether this is a folder, or a link to one."""
    with suppress(OSError):  # a link to itself
        return entry.is_dir()
    return False
