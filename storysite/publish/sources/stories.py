"""A site's story files: finding and reading them, and telling a renamed one from a deleted one."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

from storysite.publish.sources.files import is_folder, leads_nowhere, walk
from storysite.story.problems import Problem

STORY_SUFFIXES = (".yaml", ".yml")
# Notepad and TextEdit add an ending of their own, which the system then hides.
MISNAMED = re.compile(r"(.+)\.(?:ya?ml(?:\.te?xt|(\.rtf|\.docx?|\.odt)|[ .]+)|yalm|ymal|yam)", re.IGNORECASE)
# What Dropbox, Nextcloud, Syncthing, Seafile, Google Drive and OneDrive call the losing side of a conflict.
SYNC_COPY = re.compile(
    r"(.+?)(?:\.sync-conflict-[\w-]+|_conflict-[\d-]+| ?\[conflict(?: \d+)?]"
    r"| \((?:[^()]*(?:conflicted copy|[ck]onfli[^()]*\d{4}-\d\d)|case conflict)[^()]*\)"
    r"|-(?:desktop|laptop)-[a-z0-9]{7,8})(?: \(?\d+\)?)?\.ya?ml",
    re.IGNORECASE,
)
# iCloud Drive leaves this in place of a file that it has taken off the disk.
EVICTED = re.compile(r"\.(.+\.ya?ml)\.icloud", re.IGNORECASE)


@dataclass(frozen=True)
class StoryFile:
    """A story file as it was when read."""

    path: str
    stem: str  # like `films/matrix`
    data: bytes = b""
    problems: tuple[Problem, ...] = ()  # why it cannot be built, whatever it says


def story_paths(folder: Path) -> list[Path]:
    """The YAML files at any depth of a folder. Raises OSError if a folder cannot be listed."""
    return [Path(entry) for entry in walk(folder) if _is_story(entry)]


def lost_folders(folder: Path) -> dict[str, Problem]:
    """Links that lead nowhere, and so may stand for folders of stories. By stem, each with its error."""
    advice = "Put back what it led to, or remove the link. Until then, any pages built from it stay."
    return {
        Path(entry).relative_to(folder).as_posix(): Problem(
            _shown(entry.path), 1, 1, "This link leads nowhere.", suggestion=advice
        )
        for entry in walk(folder)
        if entry.is_symlink() and leads_nowhere(entry) and not _is_story(entry)
    }


def _is_story(entry: os.DirEntry[str]) -> bool:
    return entry.name.lower().endswith(STORY_SUFFIXES) and not is_folder(entry)


def _shown(name: str | Path) -> str:
    return os.fsencode(name).decode(errors="replace")


def misnamed_files(folder: Path, config: Path | None = None) -> list[Problem]:
    """Warnings about files that look like stories, or like `config`, but whose names say otherwise."""
    entries: list[os.DirEntry[str]] = []
    with suppress(OSError):  # reading the stories reports it
        if config:
            with os.scandir(config.parent) as listing:
                entries += sorted(
                    (e for e in listing if e.name.startswith(config.stem)), key=attrgetter("name")
                )
        entries += walk(folder)
    problems = []
    for entry in entries:
        if found := MISNAMED.fullmatch(entry.name):
            if (
                config
                and Path(entry).parent == config.parent
                and not entry.name.startswith(f"{config.stem}.")
            ):
                continue
            message = "This file was passed over, because its name does not end in .yaml."
            hint = (
                f"{'Save it as plain text, named' if found[2] else 'Rename it to'} {_shown(found[1])}.yaml."
            )
            hint += " Your system may hide the last ending: in Notepad, save with the type 'All files'."
        elif original := _original(Path(entry)):
            message = (
                f"This looks like a copy of {_shown(original)} that a sync service made after a conflict."
            )
            hint = f"Move any changes that you want into {_shown(original)}, and delete the copy."
        else:
            continue
        if not is_folder(entry):
            problems.append(Problem(_shown(Path(entry)), 1, 1, message, "warning", suggestion=hint))
    return problems


def _original(path: Path) -> str:
    """The name of the file beside this one of which it is a conflict's copy, if any."""
    found = SYNC_COPY.fullmatch(path.name)
    return found[1] + path.suffix if found and os.path.lexists(path.with_name(found[1] + path.suffix)) else ""


def read_sources(folder: Path) -> tuple[StoryFile, ...]:
    """One source a page. Files that claim the same page all fail, so that neither wins by chance."""
    claims: dict[str, list[StoryFile]] = defaultdict(list)
    depth = len(folder.parts)
    paths = story_paths(folder)
    for path in (*paths, *sorted(set(_evicted(folder)).difference(paths))):
        stem = "/".join((*path.parts[depth:-1], path.stem))
        claims[fold(stem)].append(_read(path, stem))
    sources = (_blame(source, rivals) for rivals in claims.values() for source in rivals)
    return tuple({source.stem: source for source in sources}.values())


def _evicted(folder: Path) -> Iterator[Path]:
    for parent in (folder, *map(Path, filter(is_folder, walk(folder)))):
        with suppress(FileNotFoundError, NotADirectoryError):
            names = (found[1] for name in os.listdir(parent) if (found := EVICTED.fullmatch(name)))  # noqa: PTH208
            yield from (Path(parent, name) for name in names)


def fold(name: str) -> str:
    """Equal for names that Windows or macOS takes for one file."""
    return unicodedata.normalize("NFC", name).casefold()


def _read(path: Path, stem: str) -> StoryFile:
    try:
        stem.encode()
        if not os.path.lexists(path) and path.with_name(f".{path.name}.icloud").exists():
            raise OSError(0, "iCloud has not downloaded it")
        if not path.is_file():
            raise OSError(0, "it is not a file, or is a link to nothing")
        return StoryFile(str(path), stem, path.read_bytes())
    except UnicodeEncodeError:
        problem = Problem(
            _shown(path), 1, 1, "This file's name is not valid Unicode.", suggestion="Rename it."
        )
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
