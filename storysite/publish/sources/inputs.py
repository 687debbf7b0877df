"""Everything that a build reads, as it was at one moment."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from storysite.publish.arrangements.folder import Candidates, read_arrangements
from storysite.publish.keys import digest, version
from storysite.publish.pages.theme import Theme
from storysite.publish.sources.config import CONFIG_NAME, SiteConfig, load_config
from storysite.publish.sources.stories import StoryFile, lost_folders, misnamed_files, read_sources
from storysite.story.problems import Problem, StoryError
from storysite.story.settings import Overrides, resolve

InputPart = TypeVar("InputPart")


@dataclass(frozen=True, eq=False)
class SiteContext:
    """What pages depend on besides their stories."""

    config: SiteConfig
    theme: Theme
    flags: Overrides

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SiteContext) and self._contents() == other._contents()

    def _contents(self) -> tuple[object, ...]:
        return self.story_key, self.gallery_key, self.theme.static_files()

    @cached_property
    def story_key(self) -> str:
        """Changes whenever a story's page may, other than by the story's own file."""
        settings = sorted(self.config.settings.items()), sorted(self.flags.items())
        return digest(self._site_key, self.theme.story.fingerprint, repr(settings), self._fonts_key)

    @cached_property
    def gallery_key(self) -> str:
        """Changes whenever the gallery may, other than by the stories' cards."""
        settings = resolve(self.config.settings, self.flags)
        return digest(self._site_key, self.theme.gallery.fingerprint, settings.language, settings.scheme)

    @property
    def _fonts_key(self) -> str:
        """A site with an address has pictures for link previews, lettered in this computer's fonts."""
        if not self.config.url:
            return ""

        from storysite.render.fonts.folders import fonts_signature

        return fonts_signature()

    @property
    def _site_key(self) -> str:
        config = self.config
        return digest(
            version(), repr((config.title, config.description, config.url, config.extra, config.catalogue))
        )


@dataclass(frozen=True)
class Inputs:
    """A part that could not be read is None, and `problems` says why."""

    context: SiteContext | None
    sources: tuple[StoryFile, ...] | None
    problems: tuple[Problem, ...]
    lost: Mapping[str, Problem] = field(default_factory=dict)  # folders of stories out of reach, by stem
    arrangements: Candidates = ()  # all of them, so that a change to one makes these inputs differ
    theme: Theme | None = field(default=None, compare=False)  # even when the configuration is broken


def read_inputs(directory: Path, flags: Overrides) -> Inputs:
    """Read a site's folder. Bad input is not raised but listed in `problems`."""
    problems: list[Problem] = []

    def attempt(read: Callable[[Path], InputPart]) -> InputPart | None:
        try:
            return read(directory)
        except StoryError as error:
            problems.extend(error.problems)
        except OSError as error:
            path = str(error.filename or directory)
            problems.append(Problem(path, 1, 1, f"Cannot read this: {error.strerror}."))
        return None

    config, theme, sources = attempt(load_config), attempt(Theme), attempt(_stories)
    lost = {} if sources is None else attempt(lambda site: lost_folders(site / "stories"))
    if lost is None:
        sources, lost = None, {}
    problems += lost.values()
    problems += theme.warnings if theme else ()
    context = SiteContext(config, theme, flags) if config and theme else None
    problems += misnamed_files(directory / "stories", directory / CONFIG_NAME)
    return Inputs(
        context,
        sources,
        (*problems, *(config.warnings if config else ())),
        lost,
        tuple(read_arrangements(directory).values()),
        theme,
    )


def _stories(directory: Path) -> tuple[StoryFile, ...]:
    folder = directory / "stories"
    if not folder.is_dir():
        advice = "Name the folder that holds stories/, or start a site with `storysite new`."
        raise StoryError([Problem(str(folder), 1, 1, "There is no such folder.", suggestion=advice)])
    return read_sources(folder)
