"""A site's `storysite.yaml`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from storysite.story.problems import Problem
from storysite.story.settings import Overrides

CONFIG_NAME = "storysite.yaml"


@dataclass(frozen=True)
class SiteConfig:
    title: str = "Storylines"
    description: str = ""
    url: str = ""
    settings: Overrides = field(default_factory=dict)
    extra: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()
    path: str = CONFIG_NAME


def load_config(directory: str | Path) -> SiteConfig:
    path = Path(directory, CONFIG_NAME)
    if not path.exists():
        return SiteConfig(path=str(path))
    import yaml

    data = yaml.safe_load(path.read_bytes()) or {}
    own = {key: data.pop(key) for key in ("title", "description", "url", "extra") if key in data}
    return SiteConfig(**own, settings=data, path=str(path))


def config_for(story_path: str | Path) -> SiteConfig:
    for folder in Path(story_path).absolute().parents:
        if folder.name == "stories":
            return load_config(folder.parent)
    return SiteConfig()
