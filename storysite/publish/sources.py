"""Finding a site's story files among whatever else editors and systems leave beside them."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

from storysite.story.problems import Problem

STORY_SUFFIXES = (".yaml", ".yml")
# Hidden files cover Vim's swap files, Emacs's `.#` locks and macOS's `._` forks.
LITTER_PREFIXES = (".", "~$")
LITTER_SUFFIXES = ("~", "#", ".swp", ".swx", ".bak", ".tmp", ".orig", "___jb_tmp___", "___jb_old___")
# Notepad and TextEdit add an ending of their own, which the system then hides.
MISNAMED = re.compile(r"(.+)\.(?:ya?ml(?:\.te?xt|(\.rtf|\.docx?|\.odt)|[ .]+)|yalm|ymal|yam)", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """A story file as it was when read."""

    path: str
    stem: str  # like `films/matrix`
    data: bytes = b""
    problems: tuple[Problem, ...] = ()  # why it cannot be built, whatever it says


def is_litter(name: str) -> bool:
    return name.startswith(LITTER_PREFIXES) or name.endswith(LITTER_SUFFIXES)


def files_under(folder: Path) -> list[Path]:
    """Every file but litter, in a fixed order. Links are followed, and a dangling one is listed.

    A folder that cannot be listed raises OSError, lest its files pass for deleted.
    """
    return [Path(entry) for entry in _walk(folder, ()) if not _is_folder(entry)]


def story_paths(folder: Path) -> list[Path]:
    return [path for path in files_under(folder) if path.name.lower().endswith(STORY_SUFFIXES)]


def misnamed_files(folder: Path, config: Path | None = None) -> list[Problem]:
    """Warnings about files meant as stories, or as `config`, that are passed over for their ending."""
    entries: list[os.DirEntry[str]] = []
    with suppress(OSError):  # reading the stories reports it
        if config:
            with os.scandir(config.parent) as listing:
                entries += sorted(
                    (e for e in listing if e.name.startswith(f"{config.stem}.")), key=attrgetter("name")
                )
        entries += _walk(folder, ())
    problems = []
    for entry in entries:
        if (found := MISNAMED.fullmatch(entry.name)) and not _is_folder(entry):
            path, stem = (os.fsencode(name).decode(errors="replace") for name in (Path(entry), found[1]))
            cure = f"{'Save it as plain text, named' if found[2] else 'Rename it to'} {stem}.yaml."
            cure += " Your system may hide the last ending: in Notepad, save with the type 'All files'."
            message = "This file was passed over, because its name does not end in .yaml."
            problems.append(Problem(path, 1, 1, message, "warning", suggestion=cure))
    return problems


def source_roots(directory: Path) -> set[Path]:
    """The real files and folders that a site is built from, wherever its links lead."""
    named = [Path(os.path.realpath(directory), name) for name in ("storysite.yaml", "stories", "templates")]
    links: list[os.DirEntry[str]] = []
    for folder in named:
        with suppress(OSError):
            links.extend(entry for entry in _walk(folder, ()) if entry.is_symlink())
    return {*named, *(Path(os.path.realpath(path)) for path in (*named, *links))}


def _walk(folder: Path, ancestors: tuple[str, ...]) -> Iterator[os.DirEntry[str]]:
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
        if _is_folder(entry):
            yield from _walk(Path(entry), (*ancestors, real))


def _is_folder(entry: os.DirEntry[str]) -> bool:
    with suppress(OSError):  # a link to itself
        return entry.is_dir()
    return False


def read_sources(folder: Path) -> tuple[Source, ...]:
    """One source a page. Files that claim the same page all fail, so that neither wins by chance."""
    claims: dict[str, list[Source]] = defaultdict(list)
    depth = len(folder.parts)
    for path in story_paths(folder):
        stem = "/".join((*path.parts[depth:-1], path.stem))
        claims[fold(stem)].append(_read(path, stem))
    sources = (_blame(source, rivals) for rivals in claims.values() for source in rivals)
    return tuple({source.stem: source for source in sources}.values())


def fold(name: str) -> str:
    """Equal for names that Windows or macOS takes for one file."""
    return unicodedata.normalize("NFC", name).casefold()


def _read(path: Path, stem: str) -> Source:
    try:
        stem.encode()
        if not path.is_file():
            raise OSError(0, "it is not a file, or is a link to nothing")
        return Source(str(path), stem, path.read_bytes())
    except UnicodeEncodeError:
        shown = os.fsencode(path).decode(errors="replace")
        problem = Problem(shown, 1, 1, "This file's name is not valid Unicode.", suggestion="Rename it.")
    except OSError as error:
        problem = Problem(str(path), 1, 1, f"Cannot read this story: {error.strerror}.")
    return Source(str(path), stem, problems=(problem,))


def _blame(source: Source, rivals: Sequence[Source]) -> Source:
    if len(rivals) == 1:
        return source
    first, *others = rivals
    message = f"This story and {', '.join(other.path for other in others)} would have the same page."
    advice = "Rename one. Names must differ in more than their ending or letter case."
    return Source(source.path, source.stem, problems=(Problem(first.path, 1, 1, message, suggestion=advice),))
