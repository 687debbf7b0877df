"""A page with the files that go with it, and the places that take them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from storysite.publish.outline import StoryOutline
from storysite.story.problems import Problem, Remark

# A bundle is named by its page's path. The theme's static files belong to no page, but to the site.
GALLERY = "index.html"
SITE = ""

CardData = Mapping[str, Any]


@dataclass(frozen=True)
class ShownArrangement:
    """The arrangement of a steady story's chart, ready to be kept."""

    text: str
    fingerprint: str  # of the story once it starts from this
    origin: str | None  # the stem of the file that the chart started from


@dataclass(frozen=True)
class Bundle:
    """All that one story, or the gallery, adds to a site. It is published and cached in one piece."""

    files: Mapping[str, bytes]  # by output path
    card: CardData | None = None
    warnings: tuple[Problem, ...] = ()
    solved: str = ""  # the fingerprint of the solution that it shows
    remarks: tuple[Remark, ...] = ()
    outline: StoryOutline | None = None
    arrangement: ShownArrangement | None = None
    deferred: tuple[str, ...] = ()  # files that are drawn only when a browser asks the preview for them


class Destination(Protocol):
    """An output folder, or the preview's memory. What cannot be done raises StoryError."""

    def begin(self) -> bool:
        """Get ready for changes. False if what was published before may not be there any more."""

    def pages(self) -> Collection[str]:
        """Those that it holds, from this run or an earlier one."""

    def retain(self, pages: Collection[str]) -> tuple[Problem, ...]:
        """Remove every bundle but these."""

    def publish(self, page: str, bundle: Bundle) -> tuple[Problem, ...]:
        """Put a bundle in place of the one that the page had."""

    def fall_back(self, page: str, cached: Bundle | None) -> CardData | None:
        """A story failed: keep its last good page, if there is one, and return that page's card."""

    def finish(self) -> None:
        """No more changes until the next `begin`."""
