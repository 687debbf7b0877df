"""A theme's files: the built-in ones, overridden one by one from a site's `templates/`."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from storysite.publish.keys import digest
from storysite.publish.pages.blocks import unused_blocks
from storysite.publish.pages.minify import minified
from storysite.publish.sources.files import files_under
from storysite.story.problems import Problem, StoryError

PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the theme inside the package; a checkout keeps it at the top.
BUILT_IN = PACKAGE / "theme" if (PACKAGE / "theme").is_dir() else PACKAGE.parent / "templates"
# Put before a name, this reaches the built-in file even where the site overrides it.
ORIGINAL = "builtin/"
STATIC = "static/"
# The chart's script is published as one file, made of the files in the folder of its name.
SCRIPT, SCRIPT_PARTS = "static/storysite.js", "static/storysite/"


@dataclass(frozen=True)
class ThemeFile:
    """A template or static file, and where it was read."""

    path: str
    data: bytes

    @cached_property
    def fingerprint(self) -> str:
        """Of its contents. A built-in file's is worked out once, however many saves follow."""
        return digest(self.data)


@dataclass(frozen=True)
class Templates:
    """All that one kind of page can load, so an edit to any other file leaves those pages alone."""

    files: Mapping[str, ThemeFile] = field(hash=False)
    fingerprint: str


class Theme:
    """A site's theme, read once so that a save during a build cannot mix two versions.

    `story` and `gallery` are the templates for those pages. A file that cannot be read raises StoryError.
    """

    def __init__(self, site_directory: str | os.PathLike[str]) -> None:
        built_in, own = _built_in(), _read_folder(Path(site_directory, "templates"))
        files = built_in | own
        files |= {ORIGINAL + name: file for name, file in built_in.items()}
        self.warnings = _warnings(own, files) if own else ()
        self.story = _templates(files, without=(STATIC, "index.html", "sitemap.xml"))
        self.gallery = _templates(files, without=(STATIC, "story.html", "embedded.html"))
        self._static = _static_files(files)

    def static_files(self) -> dict[str, bytes]:
        """The files that are published as they are, by output path."""
        return self._static

    def __getstate__(self) -> dict[str, object]:
        """A worker only fills templates, so it is not sent what may be megabytes of pictures."""
        return {name: value for name, value in vars(self).items() if name != "_static"}


@cache  # the preview reads a site's theme at every save
def _built_in() -> dict[str, ThemeFile]:
    files = _read_folder(BUILT_IN)
    return {name: ThemeFile(file.path, minified(name, file.data)) for name, file in files.items()}


def _read_folder(folder: Path) -> dict[str, ThemeFile]:
    try:
        paths = [path for path in files_under(folder) if path.is_file()]
        return {
            path.relative_to(folder).as_posix(): ThemeFile(str(path), path.read_bytes()) for path in paths
        }
    except OSError as error:
        problem = Problem(str(error.filename or folder), 1, 1, f"cannot read this: {error.strerror}")
        raise StoryError([problem]) from error


def _static_files(files: Mapping[str, ThemeFile]) -> dict[str, bytes]:
    static = {name: file.data for name, file in files.items() if name.startswith(STATIC)}
    parts = [
        static.pop(name) for name in sorted(static) if name.startswith(SCRIPT_PARTS) and name.endswith(".js")
    ]
    return {SCRIPT: b'"use strict";\n(() => {\n%b})();\n' % b"\n".join(parts)} | static


def _warnings(own: Mapping[str, ThemeFile], files: Mapping[str, ThemeFile]) -> tuple[Problem, ...]:
    templates = _all_but(files, STATIC)
    texts = {name: file.data.decode("utf-8-sig", "replace") for name, file in templates.items()}
    names = sorted(own.keys() & texts.keys())
    return tuple(problem for name in names for problem in unused_blocks(name, own[name].path, texts))


def _templates(files: Mapping[str, ThemeFile], without: tuple[str, ...]) -> Templates:
    kept = _all_but(files, *without)
    return Templates(
        kept, digest(*(part for name in sorted(kept) for part in (name, kept[name].fingerprint)))
    )


def _all_but(files: Mapping[str, ThemeFile], *starts: str) -> dict[str, ThemeFile]:
    return {name: file for name, file in files.items() if not name.removeprefix(ORIGINAL).startswith(starts)}
