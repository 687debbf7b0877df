"""Walking a site's folders, past whatever editors and systems leave in them."""

import errno
import os
from collections.abc import Iterator
from contextlib import suppress
from operator import attrgetter
from pathlib import Path

SOURCES = ("storysite.yaml", "stories", "templates", "languages", "arrangements")  # in a site's folder
# Hidden files cover Vim's swap files, Emacs's `.#` locks and macOS's `._` forks.
LITTER_PREFIXES = (".", "~$")
LITTER_SUFFIXES = ("~", "#", ".swp", ".swx", ".bak", ".tmp", ".orig", "___jb_tmp___", "___jb_old___")


def is_litter(name: str) -> bool:
    """Whether a file is hidden, or is an editor's swap, backup or lock file."""
    return name.startswith(LITTER_PREFIXES) or name.endswith(LITTER_SUFFIXES)


def files_under(folder: Path) -> list[Path]:
    """Every file but litter, in a fixed order, through links. Empty if there is no such folder.

    A folder that cannot be listed, or a link that leads nowhere, raises OSError, lest files pass for deleted.
    """
    entries = list(walk(folder))
    for link in (folder, *(entry for entry in entries if entry.is_symlink())):
        if leads_nowhere(link):
            raise OSError(errno.ENOENT, "it is a link that leads nowhere", os.fspath(link))
    return [Path(entry) for entry in entries if not is_folder(entry)]


def leads_nowhere(path: os.PathLike[str]) -> bool:
    """Whether this is a link whose target is missing or out of reach."""
    return os.path.islink(path) and not os.path.exists(path)  # noqa: PTH110, PTH114 (these never raise)


def source_roots(directory: Path) -> set[Path]:
    """The real files and folders that a site is built from, wherever its links lead."""
    return {*_named(directory), *(Path(os.path.realpath(path)) for path in _links(directory))}


def links_passed(directory: Path) -> set[Path]:
    """Every link on the way to a source, also one that only another link leads to. Each could be changed."""
    passed: set[Path] = set()
    paths = _links(directory)
    while paths:
        path = paths.pop()
        for part in filter(os.path.islink, (path, *path.parents)):
            link = Path(os.path.realpath(part.parent), part.name)
            if link not in passed:
                passed.add(link)
                with suppress(OSError):
                    paths.append(link.parent / link.readlink())
    return passed


def _named(directory: Path) -> list[Path]:
    real = os.path.realpath(directory)
    return [Path(real, name) for name in SOURCES]


def _links(directory: Path) -> list[Path]:
    named = _named(directory)
    links = list(filter(os.path.islink, named))
    for folder in named:
        with suppress(OSError):
            links.extend(Path(entry) for entry in walk(folder) if entry.is_symlink())
    return links


def walk(folder: Path, ancestors: tuple[str, ...] = ()) -> Iterator[os.DirEntry[str]]:
    """Files and folders but litter, in a fixed order, through links. Raises OSError if it cannot list one."""
    try:
        with os.scandir(folder) as listing:
            entries = sorted(
                (entry for entry in listing if not is_litter(entry.name)), key=attrgetter("name")
            )
    except (FileNotFoundError, NotADirectoryError):
        return
    if (real := os.path.realpath(folder)) in ancestors:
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
