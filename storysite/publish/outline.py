"""Where a story's meetings and characters stand in its file. It is for the preview, and never published."""

import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from storysite.story.timeline import Timeline

MOST_EDITS = 3  # more, all at once, are a search and replace, which has no one place


@dataclass(frozen=True)
class StoryOutline:
    """Only what is in the chart. A position is a line and a column."""

    meetings: Mapping[str, list[int]]  # by number, in order: a position, then a checksum of what it says
    characters: Mapping[str, list[int]]

    @classmethod
    def of(cls, timeline: Timeline) -> "StoryOutline":
        """The outline of the meetings and characters that are drawn."""
        meetings, chapter = {}, ""
        for entry in (meeting.entry for meeting in timeline.meetings):
            opened = entry.chapter if entry.chapter != chapter else ""
            content = repr([*(vars(entry) | {"number": 0, "position": None, "chapter": opened}).values()])
            checksum = zlib.crc32(content.encode(errors="backslashreplace"))
            meetings[str(entry.number)] = [entry.position.line, entry.position.column, checksum]
            chapter = entry.chapter
        characters = {each.name: [each.position.line, each.position.column] for each in timeline.characters}
        return cls(meetings, characters)

    def edit_since(self, before: "StoryOutline") -> dict[str, Any] | None:
        """What was done to the meetings, if anything. `id` tells one edit from the next.

        `changed` lists those that were written, or else those beside a cut.
        `earlier` gives the number that each meeting had before, unless it is new.
        """
        old, new = list(before.meetings), list(self.meetings)
        was, now = ([checksum for *_, checksum in each.meetings.values()] for each in (before, self))
        if was == now:
            return None
        earlier: dict[str, str] = {}
        written, cuts = [], []
        for kind, old_start, old_end, start, end in SequenceMatcher(None, was, now).get_opcodes():
            earlier.update(zip(new[start:end], old[old_start:old_end], strict=False))
            if kind == "delete":
                cuts.append([new[min(start, len(new) - 1)]])
            elif kind != "equal":
                written.append(new[start:end])
        edits = written or cuts
        changed = [number for edit in edits for number in edit] if len(edits) <= MOST_EDITS else []
        return {"id": zlib.crc32(repr((was, now)).encode()), "changed": changed, "earlier": earlier}
