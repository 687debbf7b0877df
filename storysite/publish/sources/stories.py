"""A site's story files: finding and reading them, and telling a renamed one from a deleted one."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

from storysite.publish.sources.files import files_under, is_folder, walk
from storysite.story.problems import Problem

STORY_SUFFIXES = (".yaml", ".yml")
# Notepad and TextEdit add an ending of their own, which the system then hides.
MISNAMED = re.compile(r"(.+)\.(?:ya?ml(?:\.te?xt|(\.rtf|\.docx?|\.odt)|[ .]+)|yalm|ymal|yam)", re.IGNORECASE)


@dataclass(frozen=True)
class StoryFile:
    """A story file as it was when read."""

    path: str
    stem: str  # like `films/matrix`
    data: bytes = b""
    problems: tuple[Problem, ...] = ()  # why it cannot be built, whatever it says


def story_paths(folder: Path) -> list[Path]:
    """The YAML files at any depth of a folder. Raises as `files_under` does."""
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
        entries += walk(folder)
    problems = []
    for entry in entries:
        if (found := MISNAMED.fullmatch(entry.name)) and not is_folder(entry):
            path, stem = (os.fsencode(name).decode(errors="replace") for name in (Path(entry), found[1]))
            cure = f"{'Save it as plain text, named' if found[2] else 'Rename it to'} {stem}.yaml."
            cure += " Your system may hide the last ending: in Notepad, save with the type 'All files'."
            message = "This file was passed over, because its name does not end in .yaml."
            problems.append(Problem(path, 1, 1, message, "warning", suggestion=cure))
    return problems


def read_sources(folder: Path) -> tuple[StoryFile, ...]:
    """One source a page. Files that claim the same page all fail, so that neither wins by chance."""
    claims: dict[str, list[StoryFile]] = defaultdict(list)
    depth = len(folder.parts)
    for path in story_paths(folder):
        stem = "/".join((*path.parts[depth:-1], path.stem))
        claims[fold(stem)].append(_read(path, stem))
    sources = (_blame(source, rivals) for rivals in claims.values() for source in rivals)
    return tuple({source.stem: source for source in sources}.values())


def fold(name: str) -> str:
    """Equal for names that Windows or macOS takes for one file."""
    return unicodedata.normalize("NFC", name).casefold()


def _read(path: Path, stem: str) -> StoryFile:
    try:
        stem.encode()
        if not path.is_file():
            raise OSError(0, "it is not a file, or is a link to nothing")
        return StoryFile(str(path), stem, path.read_bytes())
    except UnicodeEncodeError:
        shown = os.fsencode(path).decode(errors="replace")
        problem = Problem(shown, 1, 1, "This file's name is not valid Unicode.", suggestion="Rename it.")
    except OSError as error:
        problem = Problem(str(path), 1, 1, f"Cannot read this story: {error.strerror}.")
    return StoryFile(str(path), stem, problems=(problem,))


def _blame(source: StoryFile, rivals: Sequence[StoryFile]) -> StoryFile:
    if len(rivals) == 1:
        return source
    first, *others = rivals
    message = f"This story and {', '.join(other.path for other in others)} would have the same page."
    advice = "Rename one. Names must differ in more than their ending or letter case."
    return StoryFile(
        source.path, source.stem, problems=(Problem(first.path, 1, 1, message, suggestion=advice),)
    )


def follow_moves(
    moves: Mapping[str, str], gone: Mapping[str, StoryFile], come: Mapping[str, StoryFile]
) -> dict[str, str]:
    """Earlier moves from page to page, brought up to date. A story moved if one new file has its text."""
    by_text: dict[bytes, list[str]] = defaultdict(list)
    for page, source in come.items():
        by_text[source.data].append(page)
    latest = {page: by_text[s.data][0] for page, s in gone.items() if s.data and len(by_text[s.data]) == 1}
    earlier = {old: latest.get(new, new) for old, new in moves.items() if new in latest or new not in gone}
    return {old: new for old, new in (earlier | latest).items() if old not in come}
