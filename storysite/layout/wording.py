"""The names and titles that the plot must find room for."""

from typing import NamedTuple

from storysite.layout import metrics
from storysite.layout.frames import Group
from storysite.layout.prominence import Rank
from storysite.layout.text import Text, shorten, wrap
from storysite.story.timeline import Timeline


class Wording(NamedTuple):
    names: tuple[Text, ...]  # by line
    titles: dict[int, Text]  # by scene

    def title(self, group: Group) -> Text | None:
        """The title over a meeting, where it opens."""
        return None if group.scene is None or group.lasting else self.titles.get(group.scene)

    def headroom(self, group: Group) -> int:
        """How far a meeting and its title reach above its first line."""
        title = self.title(group)
        return group.pad + (3 + metrics.TITLE_LEADING * len(title.rows) if title else 0)


def fit_wording(timeline: Timeline, ranks: tuple[Rank, ...]) -> Wording:
    names = tuple(
        _name(character.name, rank) for character, rank in zip(timeline.characters, ranks, strict=True)
    )
    titles = {
        index: wrap(scene.meeting.title, metrics.TITLE_SIZE, metrics.TITLE_WIDTH, metrics.TITLE_ROWS)
        for index, scene in enumerate(timeline.scenes)
        if scene.meeting.title.strip()
    }
    return Wording(names, titles)


def _name(name: str, rank: Rank) -> Text:
    size = metrics.MINOR_NAME_SIZE if rank == Rank.MINOR else metrics.NAME_SIZE
    return shorten(name, size, metrics.NAME_WIDTH, bold=rank == Rank.LEAD)
