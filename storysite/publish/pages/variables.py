"""What templates are given. Every name here is documented in docs/theming.md, and so is promised."""

from collections import Counter
from itertools import groupby
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from storysite.publish.pages.addresses import link, site_address, story_path, thumbnail_path
from storysite.publish.pages.card import Card
from storysite.publish.pages.prose import markdown, summary
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline, TimelineMeeting

if TYPE_CHECKING:
    from storysite.publish.sources.config import SiteConfig
    from storysite.render.chart import Chart


class Fields(SimpleNamespace):
    """Only the fields given: unlike a dict it has no methods for a misspelt name to find."""


def site_variable(config: "SiteConfig") -> Fields:
    """The variable `site`, which every page has."""
    return Fields(
        title=config.title,
        description=markdown(config.description),
        summary=summary(config.description),
        url=site_address(config.url) if config.url else "",
        extra=config.extra,
    )


def card_variable(card: Card, **more: Any) -> Fields:
    """One of the gallery's `stories`, with any further fields."""
    return Fields(
        title=card.title,
        summary=card.summary,
        tags=card.tags,
        folder=card.stem.rpartition("/")[0],
        url=link(story_path(card.stem, "html")),
        thumbnail=link(thumbnail_path(card.stem, "svg")),
        image=link(thumbnail_path(card.stem, "png")),
        names=card.names,
        meeting_count=card.meeting_count,
        extra=card.extra,
        **more,
    )


def story_variable(card: Card, timeline: Timeline, chart: "Chart") -> Fields:
    """The variable `story` on a story's own page: its card's fields, and its characters and chapters."""
    characters = _characters(timeline, chart)
    places = {
        name: Fields(name=name, color=color, dark_color=chart.dark_place_colors[name])
        for name, color in chart.place_colors.items()
    }
    # A timed story may be written thread by thread, but reads as the chart does.
    meetings = sorted(timeline.meetings, key=lambda meeting: meeting.first)
    return card_variable(
        card,
        description=markdown(timeline.story.description),
        source=timeline.story.source,
        characters=characters,
        chapters=[
            Fields(
                title=title, meetings=[_meeting(timeline, meeting, characters, places) for meeting in chapter]
            )
            for title, chapter in groupby(meetings, key=lambda meeting: meeting.entry.chapter)
        ],
    )


def solution_variable(stem: str, solution: Solution) -> Fields:
    """The variable `solution`: the crossings, and what is proven of them."""
    return Fields(
        objective=solution.objective,
        block_crossings=solution.block_crossings,
        pairwise_crossings=solution.pairwise_crossings,
        lower_bound=solution.lower_bound,
        optimal=solution.optimal,
        url=link(story_path(stem, "json")),
    )


def chart_variable(stem: str, chart: "Chart") -> Fields:
    """The variable `chart`: the strip to put in the page, and the address of its file."""
    return Fields(svg=Markup(chart.strip.svg), url=link(story_path(stem, "svg")))


def _characters(timeline: Timeline, chart: "Chart") -> list[Fields]:
    counts = Counter(line for meeting in timeline.meetings for line in meeting.cast)
    return [
        Fields(
            name=character.name,
            color=chart.colors[character.name],
            dark_color=chart.dark_colors[character.name],
            meeting_count=counts[line],
            extra=character.extra,
        )
        for line, character in enumerate(timeline.characters)
    ]


def _meeting(
    timeline: Timeline, drawn: TimelineMeeting, characters: list[Fields], places: dict[str, Fields]
) -> Fields:
    meeting = drawn.entry
    untinted = Fields(name=meeting.place, color="", dark_color="")
    return Fields(
        number=meeting.number,
        title=meeting.title,
        when=meeting.when or timeline.dates.period(meeting.start, meeting.end),
        place=places.get(meeting.place, untinted) if meeting.place else None,
        note=markdown(meeting.note),
        cast=[characters[line] for line in drawn.cast],
        leaves=[characters[line] for line in drawn.leaves],
        dies=[characters[line] for line in drawn.dies],
        extra=meeting.extra,
    )
