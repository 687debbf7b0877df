"""A site's `arrangements/` folder: which file goes with which story, and writing one safely."""

import os
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from storysite.publish.output.disk import SCRATCH, replace_file
from storysite.publish.sources.files import is_folder, walk
from storysite.publish.sources.stories import story_paths

FOLDER = "arrangements"
SUFFIX = ".json"


@dataclass(frozen=True)
class ArrangementFile:
    """A file as it was when read."""

    path: str
    stem: str  # that of the story that it was written for
    data: bytes = b""
    error: str = ""  # why it could not be read


# What a story may start from: its own file, or else those of stories that have gone or been renamed.
Candidates = tuple[ArrangementFile, ...]


def arrangement_path(site: Path, stem: str) -> Path:
    """Where a story's arrangement belongs."""
    return site / FOLDER / f"{stem}{SUFFIX}"


def read_arrangements(site: Path) -> dict[str, ArrangementFile]:
    """All of a site's arrangement files, by stem. Never raises."""
    files = {}
    with suppress(OSError):  # then each story's own file is tried, and says what is wrong
        for entry in walk(site / FOLDER):
            if entry.name.endswith(SUFFIX) and not is_folder(entry):
                stem = Path(entry).relative_to(site / FOLDER).as_posix().removesuffix(SUFFIX)
                if file := read_arrangement(site, stem):
                    files[stem] = file
    return files


def read_arrangement(site: Path, stem: str) -> ArrangementFile | None:
    """The file of this stem, if there is one. Never raises."""
    path = arrangement_path(site, stem)
    try:
        path.lstat()
        if not path.is_file():
            raise OSError(0, "it is not a file, or is a link to nothing")
        return ArrangementFile(str(path), stem, path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        return ArrangementFile(str(path), stem, error=str(error.strerror))


def candidates(site: Path, stems: Collection[str]) -> dict[str, Candidates]:
    """For each of a site's stories, given by stem. Never raises."""
    if not os.path.lexists(site / FOLDER):
        return dict.fromkeys(stems, ())
    files = read_arrangements(site)
    orphans = tuple(file for stem, file in files.items() if stem not in stems and not file.error)
    own = {stem: files.get(stem) or read_arrangement(site, stem) for stem in stems}
    return {stem: (file,) if file else orphans for stem, file in own.items()}


def candidates_for(story_path: str | Path) -> tuple[str, Candidates]:
    """A story file's stem and candidates, from the site whose `stories/` holds it."""
    path = Path(os.path.abspath(story_path))  # noqa: PTH100 (a linked story is its link's site's)
    for folder in path.parents:
        if folder.name == "stories" and os.path.lexists(folder.parent / FOLDER):
            stem = path.relative_to(folder).with_suffix("").as_posix()
            site = folder.parent
            site = site.relative_to(Path.cwd()) if site.is_relative_to(Path.cwd()) else site
            if own := read_arrangement(site, stem):
                return stem, (own,)
            stems = {stem}
            with suppress(OSError):
                stems.update(
                    each.relative_to(folder).with_suffix("").as_posix() for each in story_paths(folder)
                )
            return stem, candidates(site, stems)[stem]
    return path.stem, ()


def write_arrangement(site: Path, stem: str, data: bytes, origin: str) -> None:
    """Replace a story's file in one step. That of the stem `origin` moves to its place. Raises OSError."""
    path = arrangement_path(site, stem)
    path.parent.mkdir(parents=True, exist_ok=True)
    if origin != stem:
        old = arrangement_path(site, origin)
        with suppress(FileNotFoundError):
            old.rename(path)
        with suppress(OSError):  # only empty folders go
            for parent in Path(origin).parents[:-1]:
                (site / FOLDER / parent).rmdir()
    scratch = path.with_name(f"{SCRATCH}-{os.getpid()}")
    scratch.unlink(missing_ok=True)  # left by a process that was killed, and had this number
    replace_file(scratch, path, data)
