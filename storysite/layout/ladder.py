"""What a sheet gives up, step by step, to hold a long story."""

from dataclasses import replace
from typing import NamedTuple

from storysite.layout.context import Context
from storysite.layout.density import CRAMMED, PACKED, TIGHT
from storysite.layout.labels.widths import typeface_for
from storysite.layout.labels.wording import Promise
from storysite.layout.measures import Measures
from storysite.layout.part import Part

# What is tried, from the most words to the fewest, each with the surplus of scale that its estimate needs.
LADDER = (
    (TIGHT, Promise("room", "all"), 1.05),
    (TIGHT, Promise("room", "first"), 1.0),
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


class Rung(NamedTuple):
    context: Context
    surplus: float


def ladder(part: Part) -> list[Rung]:
    """The rungs that differ in this story, from the most words to the fewest."""
    contexts = {each: sheet_context(part, each, Promise("none")) for each in (TIGHT, PACKED, CRAMMED)}
    rungs: list[Rung] = []
    for measures, promise, surplus in LADDER:
        context = _keeping(contexts[measures], promise)
        wording = context.wording
        # Nothing is packed for the sake of titles in a story that has none to lose.
        if measures != TIGHT and promise.titles != "none" and wording.titles.keys() == wording.major:
            continue
        alike = (at for at, rung in enumerate(rungs) if rung.context.measures == context.measures)
        if (same := next((at for at in alike if rungs[at].context.wording == wording), None)) is None:
            rungs.append(Rung(context, surplus))
        else:
            rungs[same] = rungs[same]._replace(surplus=surplus)
    return rungs


def sheet_context(part: Part, measures: Measures, promise: Promise) -> Context:
    return part.context(replace(measures, typeface=typeface_for(part.timeline.settings.style)), promise)


def _keeping(context: Context, promise: Promise) -> Context:
    """Under titles, which set the pace anyway, meetings are broader."""
    context, measures = context.keeping(promise), context.measures
    meetings = [context.timeline.meetings[index] for index in context.wording.wide_titles]
    titled = {meeting.first for meeting in meetings if meeting.first == meeting.last}
    more = int(UNDER_TITLES * (len(titled) / len(context.timeline.columns)) ** 2)
    return context._replace(
        measures=replace(measures, column=measures.column + more * (measures.gap > PACKED.gap))
    )
