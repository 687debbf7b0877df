"""What templates are given. Every name here is documented in docs/theming.md, and so is promised."""

from collections import Counter
from itertools import groupby
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from storysite.publish.pages.addresses import link, story_path, thumbnail_path
from storysite.publish.pages.card import Card
from storysite.publish.pages.prose import markdown, summary
from storysite.solvers.solution import Solution
from storysite.story.timeline import Timeline, TimelineMeeting

if TYPE_CHECKING:
    from storysite.publish.sources.config import SiteConfig
    from storysite.render.chart import Chart


class Record(SimpleNamespace):
    """Only the fields given: unlike a dict it has no methods for a misspelt name to find."""


def site_variable(config: "SiteConfig") -> Record:
    return Record(
        title=config.title,
        description=markdown(config.description),
        summary=summary(config.description),
        url=config.url.rstrip("/") + "/" if config.url else "",
        extra=config.extra,
    )


def card_variable(card: Card, **more: Any) -> Record:
    return Record(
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


def story_variable(card: Card, timeline: Timeline, chart: "Chart") -> Record:
    characters = _characters(timeline, chart)
    places = {
        name: Record(name=name, color=color, dark_color=chart.dark_place_colors[name])
        for name, color in chart.place_colors.items()
    }
    # A timed story may be written thread by thread, but reads as the chart does.
    scenes = sorted(timeline.meetings, key=lambda scene: scene.first)
    return card_variable(
        card,
        description=markdown(timeline.story.description),
        source=timeline.story.source,
        characters=characters,
        chapters=[
            Record(title=title, meetings=[_meeting(scene, characters, places) for scene in chapter])
            for title, chapter in groupby(scenes, key=lambda scene: scene.entry.chapter)
        ],
    )


def solution_variable(stem: str, solution: Solution) -> Record:
    return Record(
        objective=solution.objective,
        block_crossings=solution.block_crossings,
        pairwise_crossings=solution.pairwise_crossings,
        lower_bound=solution.lower_bound,
        optimal=solution.optimal,
        url=link(story_path(stem, "json")),
    )


def chart_variable(stem: str, chart: "Chart") -> Record:
    element = chart.svg[chart.svg.index("<svg") :]  # HTML has no use for an XML declaration
    return Record(svg=Markup(element), url=link(story_path(stem, "svg")))


def _characters(timeline: Timeline, chart: "Chart") -> list[Record]:
    counts = Counter(line for scene in timeline.meetings for line in scene.cast)
    return [
        Record(
            name=character.name,
            color=chart.colors[character.name],
            dark_color=chart.dark_colors[character.name],
            meeting_count=counts[line],
            extra=character.extra,
        )
        for line, character in enumerate(timeline.characters)
    ]


def _meeting(scene: TimelineMeeting, characters: list[Record], places: dict[str, Record]) -> Record:
    meeting = scene.entry
    untinted = Record(name=meeting.place, color="", dark_color="")
    times = dict.fromkeys(time.text for time in (meeting.start, meeting.end) if time)
    return Record(
        number=meeting.number,
        title=meeting.title,
        when=meeting.when or " – ".join(times),
        place=places.get(meeting.place, untinted) if meeting.place else None,
        note=markdown(meeting.note),
        cast=[characters[line] for line in scene.cast],
        leaves=[characters[line] for line in scene.leaves],
        dies=[characters[line] for line in scene.dies],
        extra=meeting.extra,
    )
