"""What a sheet gives up, step by step, to hold a long story."""

from dataclasses import replace
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.excerpt import Excerpt
from storysite.layout.labels.widths import typeface_for
from storysite.layout.labels.wording import Promise
from storysite.layout.measures import Measures
from storysite.layout.sheets.spacings import CRAMMED, PACKED, TIGHT

# What is tried, from the most words to the fewest, each with the surplus of scale that its estimate needs.
FALLBACKS = (
    (TIGHT, Promise("room", "all", chapters=True), 1.05),
    (TIGHT, Promise("room", "first", chapters=True), 1.0),
    (TIGHT, Promise("room", "none", chapters=True), 0.95),
    (TIGHT, Promise("room", "none"), 0.85),
    (PACKED, Promise("room", "none"), 0.95),
    (TIGHT, Promise("height", "none"), 1.0),
    (TIGHT, Promise("none", "first"), 0.97),
    (TIGHT, Promise("none", "none"), 0.95),
    (PACKED, Promise("none", "first"), 0.97),
    (PACKED, Promise("none", "none"), 0.93),
    (PACKED, Promise("none", "none", returns=False), 0.95),
    (CRAMMED, Promise("none", "none", returns=False), 0.0),
)
UNDER_TITLES = 7  # added to the width of meetings where all have titles


class Fallback(NamedTuple):
    context: LayoutContext
    surplus: float


def fallbacks(excerpt: Excerpt) -> list[Fallback]:
    """The fallbacks that differ in this story, from the most words to the fewest."""
    contexts = {each: sheet_context(excerpt, each, Promise("none")) for each in (TIGHT, PACKED, CRAMMED)}
    found: list[Fallback] = []
    for measures, promise, surplus in FALLBACKS:
        context = _keeping(contexts[measures], promise)
        wording = context.wording
        # Nothing is packed for the sake of titles in a story that has none to lose.
        if measures != TIGHT and promise.titles != "none" and wording.titles.keys() == wording.major:
            continue
        same = next((at for at, other in enumerate(found) if _needs(other.context) == _needs(context)), None)
        if same is None:
            found.append(Fallback(context, surplus))
        else:
            found[same] = found[same]._replace(surplus=surplus)
    return found


def sheet_context(excerpt: Excerpt, measures: Measures, promise: Promise) -> LayoutContext:
    """A context with these measures, in the typeface of the story's style."""
    return excerpt.context(replace(measures, typeface=typeface_for(excerpt.timeline.settings.style)), promise)


def _needs(context: LayoutContext) -> tuple[object, ...]:
    """Equal for two fallbacks that come to the same in this story."""
    return context.measures, context.wording, context.chapter_spaces(context.columns)


def _keeping(context: LayoutContext, promise: Promise) -> LayoutContext:
    """Under titles, which set the pace anyway, meetings are broader."""
    context, measures = context.keeping(promise), context.measures
    meetings = [context.timeline.meetings[index] for index in context.wording.wide_titles]
    titled = {meeting.first for meeting in meetings if meeting.first == meeting.last}
    more = int(UNDER_TITLES * (len(titled) / len(context.timeline.columns)) ** 2)
    return context._replace(
        measures=replace(measures, column=measures.column + more * (measures.gap > PACKED.gap))
    )
