"""The check that an output folder keeps clear of what it is built from."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from storysite.publish.cache import CACHE
from storysite.publish.pages.theme import BUILT_IN
from storysite.publish.sources import source_roots
from storysite.story.problems import Problem, StoryError


def refuse_overlap(directory: Path, output: Path) -> None:
    """By identity, not by name: links and letter case give one folder many names."""
    sources = {*source_roots(directory), directory / CACHE, BUILT_IN}
    if any(_holds(output, source) for source in sources):
        message = "This output folder is, or holds, the site's own sources."
    elif any(_holds(source, output) for source in sources):
        message = "This output folder lies among the site's own sources."
    else:
        return
    advice = "Give the output a folder of its own, such as site/."
    raise StoryError([Problem(str(output), 1, 1, message, suggestion=advice)])


def _holds(outer: Path, inner: Path) -> bool:
    outer, inner = Path(os.path.realpath(outer)), Path(os.path.realpath(inner))
    return inner.is_relative_to(outer) or any(_same(outer, inner, *inner.parents))


def _same(folder: Path, *others: Path) -> Iterator[bool]:
    for other in others:
        with suppress(OSError):
            yield folder.samefile(other)
