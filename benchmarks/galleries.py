"""Sites to measure, made from the films in a folder of stories."""

import argparse
from collections.abc import Collection
from pathlib import Path

import yaml

from storysite.reader.loading import load

FILMS = ("star-wars", "matrix", "inception")


def parser(description: str) -> argparse.ArgumentParser:
    arguments = argparse.ArgumentParser(description=description)
    arguments.add_argument(
        "folder", type=Path, help=f"of stories: {', '.join(FILMS)} if it has them, else all"
    )
    arguments.add_argument("--stories", type=int, default=200, help="in the large gallery")
    return arguments


def stories_in(folder: Path, names: Collection[str] = ()) -> list[Path]:
    """Those with these names; without names, all."""
    return [path for path in sorted(folder.rglob("*.yaml")) if not names or path.stem in names]


def films(folder: Path) -> list[Path]:
    return stories_in(folder, FILMS) or stories_in(folder)


def variant(film: Path, title: str, number: int = 0) -> str:
    """The film under another title. Each number adds meetings of its own, so that it must be solved anew."""
    story = yaml.load(film.read_bytes(), yaml.BaseLoader)
    meetings = story["meetings"]
    told = load(film)
    names = [character.name for character in told.characters]
    pairs = [[first, second] for index, first in enumerate(names) for second in names[:index]]
    times = [meeting.end.value for meeting in told.meetings if meeting.end]
    end = max(times, default=0)
    while number:
        number, pair = divmod(number - 1, len(pairs))
        meetings.append({"with": pairs[pair]} | ({"start": end, "end": end + 1} if times else {}))
        end += 1
    return yaml.safe_dump({**story, "title": title}, sort_keys=False, default_flow_style=None)


def make_gallery(site: Path, folder: Path, size: int) -> Path:
    """A site of this many films, no two with the same meetings."""
    paths = films(folder)
    for index in range(size):
        number, which = divmod(index, len(paths))
        path = site / "stories" / paths[which].stem / f"{number}.yaml"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(variant(paths[which], f"Film {index}", number + 1), encoding="utf-8")
    return site
