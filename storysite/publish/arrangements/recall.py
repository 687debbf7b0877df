"""From an arrangement file to what solving and colouring start from, and from a chart back to the file."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from storysite.publish.arrangements.folder import Candidates
from storysite.publish.arrangements.format import (
    SavedChart,
    Unusable,
    is_of_later_format,
    read_text,
    write_text,
)
from storysite.solvers.solution import Solution
from storysite.solvers.steady.arrangement import arrangement_of
from storysite.solvers.steady.matching import OldDrawing, old_drawing, renames, resemblance
from storysite.story.problems import Problem
from storysite.story.timeline import Timeline

if TYPE_CHECKING:
    from storysite.render.colors.assignment import RememberedColors

SAME_STORY = 0.5  # the least resemblance at which a story takes over the file of one that has gone
MOST_ABSENT = 20  # colours of each kind kept for names that the story has lost, as by a cut before a paste


@dataclass(frozen=True)
class Recalled:
    """What a story's arrangement says. The default is that of a story without one."""

    old: OldDrawing | None = None
    colors: "RememberedColors" = field(default_factory=dict)  # by today's names, shown or not
    groups: Mapping[str, str] = field(default_factory=dict)  # that those colours were chosen for
    origin: str | None = None  # the stem of the file that was used

    def colors_in(self, timeline: Timeline) -> "RememberedColors":
        """What to draw with. The colours of names that the story has lost are free for others."""
        named = _named(timeline)
        return {
            kind: {name: color for name, color in colors.items() if name in named.get(kind, ())}
            for kind, colors in self.colors.items()
        }


def warnings_about(stem: str, files: Candidates) -> tuple[Problem, ...]:
    """Why `recall` cannot use a story's own file, if so."""
    for file in (file for file in files if file.stem == stem):
        try:
            if file.error:
                raise Unusable(f"cannot be read ({file.error})")
            read_text(file.data)
        except Unusable as error:
            hint = "Restore it from Git, or let your next save under `storysite serve` replace it."
            if file.error or is_of_later_format(file.data):
                hint = "It is left as it is. Delete it to have a new one written."
            message = f"This file {error}, so the story is arranged afresh."
            return (Problem(file.path, 1, 1, message, "warning", suggestion=hint),)
    return ()


def recall(timeline: Timeline, stem: str, files: Candidates) -> Recalled:
    """Match the story's own file, or the likeliest of the others, to a steady story as it is now."""
    if not timeline.settings.steady:
        return Recalled()
    found = []
    for file in files:
        with suppress(Unusable):
            saved = read_text(file.data)
            found.append(
                (1 if file.stem == stem else resemblance(saved.arrangement, timeline), file.stem, saved)
            )
    likeness, origin, best = max(found, key=lambda each: each[0], default=(0, "", None))
    if best is None or likeness < SAME_STORY:
        return Recalled()
    new_name = renames(best.arrangement, timeline)
    groups = _renamed(best.groups, new_name)
    characters = _renamed(best.colors.get("characters", {}), new_name)
    for name in _regrouped(timeline, groups):
        characters.pop(name, None)
    colors = {**best.colors, "characters": characters}
    return Recalled(old_drawing(best.arrangement, timeline), colors, groups, origin)


def arrangement_text(
    timeline: Timeline, solution: Solution, shown: "RememberedColors", recalled: Recalled
) -> bytes:
    """The file for a chart that was drawn from `recalled`, and has the colours `shown`."""
    colors = {}
    for kind, named in _named(timeline).items():
        before = recalled.colors.get(kind, {})
        # An author's colour is in the story, and the one that it covers is back when it is taken out.
        chosen = {name: color for name, color in shown.get(kind, {}).items() if not named.get(name)}
        taken = set(chosen.values())
        absent = [name for name in sorted(before) if name not in named and before[name] not in taken]
        colors[kind] = {
            name: before[name] for name in (*absent[:MOST_ABSENT], *named) if name in before
        } | chosen
    groups = {**recalled.groups, **{each.name: each.group for each in timeline.story.characters}}
    kept = {name: group for name, group in groups.items() if group and name in colors["characters"]}
    return write_text(SavedChart(arrangement_of(timeline, solution), colors, kept))


def _named(timeline: Timeline) -> dict[str, dict[str, str | None]]:
    """All that has a colour, each with the one that the author gave it, if any."""
    story = timeline.story
    return {
        "characters": {each.name: each.color for each in story.characters},
        "places": {each.name: each.color for each in story.places},
        "items": {each.name: each.color for each in story.items},
    }


def _renamed(values: Mapping[str, str], new_name: Mapping[str, str]) -> dict[str, str]:
    kept = {name: value for name, value in values.items() if name not in new_name}
    return kept | {new: values[old] for old, new in new_name.items() if old in values}


def _regrouped(timeline: Timeline, groups: Mapping[str, str]) -> list[str]:
    """Those who have joined or left a group, which changes their colour. To rename a group does not."""
    now = {each.name: each.group for each in timeline.story.characters}
    old_groups, new_groups = set(groups.values()), set(now.values())

    def is_same(old: str | None, new: str | None) -> bool:
        return old == new or bool(old and new and old not in new_groups and new not in old_groups)

    return [name for name, group in now.items() if not is_same(groups.get(name), group or None)]
