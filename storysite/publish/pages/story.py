"""The files that one story adds to a site."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from storysite.publish.pages import variables
from storysite.publish.pages.addresses import embed_path, root_from, story_path, thumbnail_path
from storysite.publish.pages.builtin import builtin_for_story
from storysite.publish.pages.card import Card
from storysite.publish.pages.prose import summary
from storysite.publish.pages.templating import fill
from storysite.publish.pages.theme import Theme
from storysite.publish.pages.views import has_views, view_files
from storysite.render.solution_json import solution_json
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline

if TYPE_CHECKING:
    from storysite.publish.sources.config import SiteConfig
    from storysite.render.chart import Chart


class PageFiles(NamedTuple):
    """By output path, the `files` that are drawn and what draws the `deferred` ones, which can wait."""

    files: dict[str, bytes]
    card: Card
    deferred: dict[str, Callable[[], bytes]]


def story_files(
    theme: Theme, config: "SiteConfig", stem: str, timeline: Timeline, solution: Solution, chart: "Chart"
) -> PageFiles:
    """The files of the story at `stem`. They depend on no other story."""
    card = _card(stem, timeline)
    page = story_path(stem, "html")
    story = variables.story_variable(card, timeline, chart)
    given = {
        "site": variables.site_variable(config),
        "story": story,
        "solution": variables.solution_variable(stem, solution),
        "chart": variables.chart_variable(stem, chart),
        "builtin": builtin_for_story(stem, story, timeline, chart),
        "language": timeline.language.tag,
        "root": root_from(page),
    }
    files = {
        page: fill(theme.story, "story.html", given),
        embed_path(stem): fill(theme.story, "embedded.html", given),  # as deep as the page, so with its root
        story_path(stem, "svg"): chart.svg.encode(),
        story_path(stem, "json"): solution_json(timeline, solution).encode(),
        thumbnail_path(stem, "svg"): chart.thumbnail().encode(),
    }
    return PageFiles(files, card, view_files(stem, timeline, chart) if has_views(chart) else {})


def _card(stem: str, timeline: Timeline) -> Card:
    story = timeline.story
    names = tuple(character.name for character in timeline.characters)
    return Card(
        stem, story.title, summary(story.description), story.tags, names, len(timeline.meetings), story.extra
    )
