"""The files that list a site's stories."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from storysite.publish.pages.builtin import builtin_variable
from storysite.publish.pages.card import Card
from storysite.publish.pages.templating import fill
from storysite.publish.pages.theme import Theme
from storysite.publish.pages.variables import card_variable, site_variable
from storysite.story.settings import Overrides, resolve

if TYPE_CHECKING:
    from storysite.publish.sources.config import SiteConfig


def gallery_files(
    theme: Theme, config: "SiteConfig", cards: Iterable[Card], flags: Overrides | None = None
) -> dict[str, bytes]:
    """The gallery and, if the site has a `url`, the sitemap, by output path."""
    settings = resolve(config.settings, flags or {})
    language = config.catalogue.language(settings.language)
    given = {
        "site": site_variable(config),
        "stories": [card_variable(card) for card in sorted(cards, key=_gallery_order)],
        "language": language.tag,
        "builtin": builtin_variable(language, settings.scheme),
        "root": "",
    }
    names = ("index.html", "sitemap.xml") if config.url else ("index.html",)
    return {name: fill(theme.gallery, name, given) for name in names}


def _gallery_order(card: Card) -> tuple[object, ...]:
    """By folder, then by file name, so that an author can choose the order."""
    folder, _, name = card.stem.rpartition("/")
    return [_natural(part) for part in folder.split("/")], folder, _natural(name), name


def _natural(name: str) -> list[str | int]:
    """A key that puts episode-2 before episode-10."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]
