"""A site's `storysite.yaml`."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from storysite.languages.catalogue import Catalogue
from storysite.reader.languages import FOLDER, read_catalogue
from storysite.reader.loading import read_top, tree_of
from storysite.reader.schema.definitions import SITE
from storysite.reader.schema.fields import FormValues
from storysite.reader.schema.settings import settings_in
from storysite.reader.syntax.decoding import read_file
from storysite.reader.syntax.nodes import Broken, Map, is_blank
from storysite.reader.syntax.source import TOP, Source
from storysite.story.problems import Problem
from storysite.story.settings import Overrides

CONFIG_NAME = "storysite.yaml"


@dataclass(frozen=True)
class SiteConfig:
    """A site's title, address and settings. The defaults are those of a site with no file."""

    title: str = "Storylines"
    description: str = ""
    url: str = ""
    settings: Overrides = field(default_factory=dict)
    extra: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    path: str = CONFIG_NAME
    catalogue: Catalogue = field(default_factory=Catalogue)


def load_config(directory: str | Path) -> SiteConfig:
    """The configuration of the site in a folder, with its languages: the defaults, if it has no file."""
    config = _find_config(Path(directory, CONFIG_NAME))
    catalogue, warnings = read_catalogue(Path(directory))
    return replace(config, catalogue=catalogue, warnings=(*config.warnings, *warnings))


def _find_config(path: Path) -> SiteConfig:
    if os.path.lexists(path):
        return read_config(path)
    misnamed = Source(str(path.with_suffix(".yml")))
    if os.path.lexists(misnamed.path):
        misnamed.warn(TOP, "This file is not read, because of its name.", f"Rename it to {CONFIG_NAME}.")
    return SiteConfig(warnings=misnamed.finish(), path=str(path))


def read_config(path: Path) -> SiteConfig:
    """The configuration in one file. Raises StoryError."""
    source = Source(str(path))
    root = tree_of(source, read_file(source))
    given = read_top(source, root, SITE) if isinstance(root, Map) else FormValues()
    if not isinstance(root, Map | Broken) and not is_blank(root):
        source.error(
            root, "This is not a list of keys with values.", "Write one a line, like 'title: My stories'."
        )
    own = {key: given.values[key] for key in ("title", "description", "url", "extra") if key in given.values}
    return SiteConfig(**own, settings=settings_in(given), warnings=source.finish(), path=source.path)


def config_for(story_path: str | Path) -> SiteConfig:
    """The configuration of the site whose `stories/` holds a file: the defaults, if there is none."""
    for folder in Path(os.path.abspath(story_path)).parents:  # noqa: PTH100 (a linked story is its link's site's)
        if folder.name == "stories" and any(
            os.path.lexists(folder.parent / name) for name in (CONFIG_NAME, FOLDER)
        ):
            site = folder.parent
            return load_config(site.relative_to(Path.cwd()) if site.is_relative_to(Path.cwd()) else site)
    return SiteConfig()
