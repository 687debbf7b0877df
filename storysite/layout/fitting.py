"""A story laid out for one sheet: which words get room, how many rows, how large the type, and how much air.

Estimates choose among these, so that the y assignment is mostly solved once or twice.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import floor
from typing import NamedTuple

from storysite.layout.context import Context
from storysite.layout.density import PACKED, ROOMY, ROOMY_RUN, STEEPEST_RUN, TIGHT, spaced_out, widened
from storysite.layout.estimates import Estimate, correct, estimate
from storysite.layout.footer import lay_out_footer
from storysite.layout.header import lay_out_header
from storysite.layout.labels.widths import typeface_for
from storysite.layout.labels.wording import Promise, Wording
from storysite.layout.measures import Measures
from storysite.layout.moves import bend_width
from storysite.layout.part import Part
from storysite.layout.row_breaks import break_rows, even_rows
from storysite.layout.rows import UNDER_AXIS, draft_rows, place_row
from storysite.layout.sheet import Layout, Row
from storysite.layout.target import BETWEEN_ROWS, Room, Target
from storysite.layout.x_assignment import XAssignment, compact, expand

# What is tried, from the most words to the fewest, each with the surplus of scale that its estimate needs.
LADDER = (
    (TIGHT, Promise("room", "all"), 1.05),
    (TIGHT, Promise("room", "first"), 1.0),
    (TIGHT, Promise("room", "none"), 0.93),
    (PACKED, Promise("room", "none"), 0.95),
    (TIGHT, Promise("height", "none"), 1.0),
    (TIGHT, Promise("none", "first"), 0.97),
    (TIGHT, Promise("none", "none"), 0.95),
    (PACKED, Promise("none", "first"), 0.97),
    (PACKED, Promise("none", "none"), 0.93),
    (PACKED, Promise("none", "none", returns=False), 0.0),
)
RETRIES = 2
HOPELESS = 0.85  # an estimate below this share of the least scale is not worth a try

AIR_FIRST = 1.1  # the surplus of scale that goes into air before type grows
GROWTH = 0.6  # the share of the rest that goes into type
MORE_ROWS = 0.25  # the exponent with which the number of rows counts against a sheet
FILLED = 0.3  # and that with which the share of its height that it can fill counts for it
TO_SCALE = 1.5  # times its least width, which a row should have for distance to show time
RISE = 0.75  # the exponent with which the width of bends grows with a row's height


class Draft(NamedTuple):
    """Rows that are not stretched yet, and a scale at which they are on the sheet."""

    context: Context
    rows: list[XAssignment]
    scale: float

    @property
    def width(self) -> float:
        return max(row.slots.total for row in self.rows)

    @property
    def height(self) -> int:
        return sum(row.y.height for row in self.rows)


def fit(part: Part, target: Target) -> Layout:
    """The story on one sheet. If it is too long for that, the layout's scale is below the target's least."""
    draft = find_draft(part, target)
    assert draft
    return finish(part, target, draft)


def find_draft(part: Part, target: Target, insist: bool = True) -> Draft | None:
    """The draft with the most words that can be read. If none can, and one is to `insist`, the largest."""
    drafts: list[Draft] = []
    trust = 1.0
    for context, guess, surplus in _rungs(part, target, insist):
        count, hoped = best_count(guess, context, target)
        if hoped * trust >= surplus * target.least_scale:
            draft, guess = _narrowest(part, context, guess, target, count)
            if draft.scale >= target.least_scale:
                return _widen(_space_out(part, draft, guess, target), target)
            drafts.append(draft)
            trust = min(1.03 * draft.scale / hoped, 1)
    return max(drafts, key=lambda draft: draft.scale) if insist else None


def finish(part: Part, target: Target, draft: Draft) -> Layout:
    """Stretch a draft's rows to the sheet's width, and share out the height that is left."""
    context, scale, timeline, size = draft.context, draft.scale, part.timeline, target.size
    measures = context.measures
    width, height = floor(size.width / scale), floor(size.height / scale)
    header = lay_out_header(timeline, measures, target.heading, width)
    spare = Room(target, context).height(scale, len(draft.rows)) - draft.height
    air = max(int(spare), 0) // (2 * len(draft.rows)) if target.fills else 0
    rows: list[Row] = []
    top = header.bottom
    for row in draft.rows:
        row = expand(row, context, width - 2 * measures.margin)
        rows.append(place_row(row, context, top, width - measures.margin, air))
        top = rows[-1].bottom + BETWEEN_ROWS - UNDER_AXIS // 2
    top -= UNDER_AXIS // 2
    footer = lay_out_footer(timeline, part.prominence, measures, target.heading, width, top, rows)
    if not target.fills:
        height = min(height, footer.bottom + measures.margin // 2)
        size = size._replace(height=height * scale)
    return Layout(width, height, measures, part.prominence, header, tuple(rows), footer, size, scale)


def sheet_context(part: Part, measures: Measures, promise: Promise) -> Context:
    return part.context(replace(measures, typeface=typeface_for(part.timeline.settings.style)), promise)


def best_count(guess: Estimate, context: Context, target: Target) -> tuple[int, float]:
    """The best number of rows, and the largest scale that it allows."""
    room = Room(target, context)
    options: list[tuple[float, int, float]] = []
    for count in range(1, len(guess.columns) + 1):
        rows = even_rows(guess, count)
        widths = [guess.width(row) for row in rows]
        across, down = room.scales(
            count, (sum(widths) / count + max(widths)) / 2, sum(map(guess.height, rows))
        )
        largest = min(across, down)
        scale = _scale_for(across, down, context, target)
        filled = min(1, 1.4 * (across / scale) ** (1 / RISE) * scale / down) if target.fills else 1
        score = scale * count**-MORE_ROWS * filled**FILLED if largest >= target.least_scale else largest - 100
        options.append((score, count, largest))
        if down < across:
            break
    return max(options)[1:]


def _rungs(part: Part, target: Target, insist: bool) -> Iterator[tuple[Context, Estimate, float]]:
    """The rungs of the ladder that differ in this story and are worth estimating."""
    contexts = {measures: sheet_context(part, measures, Promise()) for measures in (TIGHT, PACKED)}
    rungs = [(contexts[measures].keeping(promise), surplus) for measures, promise, surplus in LADDER]
    barest = rungs[-1][0]
    least = estimate(part.frames, barest._replace(level=None))
    if best_count(least, barest, target)[1] < HOPELESS * target.least_scale:
        rungs = rungs[-1:] if insist else []
    # Nothing is packed for the sake of titles in a story that has none to lose.
    if barest.wording.titles.keys() == barest.wording.major:
        rungs = [
            (context, surplus)
            for context, surplus in rungs
            if context.measures.gap > PACKED.gap or context.promise.titles == "none"
        ]
    tried: list[tuple[Measures, Wording]] = []
    for context, _ in rungs:
        same = [
            needed
            for other, needed in rungs
            if (other.measures, other.wording) == (context.measures, context.wording)
        ]
        if (context.measures, context.wording) not in tried:
            tried.append((context.measures, context.wording))
            guess = least if context is barest else estimate(part.frames, context._replace(level=None))
            yield context, guess, min(same)


def _narrowest(
    part: Part, context: Context, guess: Estimate, target: Target, count: int
) -> tuple[Draft, Estimate]:
    """A draft with no air, and the estimate with its true widths. If it just fails, rows are broken again."""
    if context.level is not None:
        leveled = estimate(part.frames, context)
        level_count, largest = best_count(leveled, context, target)
        if largest >= target.least_scale:
            guess, count = leveled, level_count
    draft = _draft(part, context, guess, target, count, target.least_scale)
    guess = correct(guess, draft.rows)
    for _ in range(RETRIES):
        count, largest = best_count(guess, context, target)
        if draft.scale >= target.least_scale or largest < min(0.97 * target.least_scale, 1.06 * draft.scale):
            break
        again = _draft(part, context, guess, target, count, min(1.02 * largest, target.least_scale))
        draft, guess = max(draft, again, key=lambda each: each.scale), correct(guess, again.rows)
    return draft, guess


def _space_out(part: Part, narrowest: Draft, guess: Estimate, target: Target) -> Draft:
    """Spend the sheet's surplus on larger type, and on height between the lines."""
    tight, room = narrowest.context, Room(target, narrowest.context)
    count, _ = best_count(guess, tight, target)
    rows = even_rows(guess, count)
    width, height = max(map(guess.width, rows)), sum(map(guess.height, rows))
    scale = max(_scale_for(*room.scales(count, width, height), tight, target), target.least_scale)
    bends = sum(bend_width(row.moves) for row in narrowest.rows) / count

    def run_for(spread: float) -> float:
        """The gentlest bends that rows have the width for, if they are so many times as high."""
        spare = room.width(scale) - width + tight.measures.run * bends
        return float(0.95 * spare / max(bends * spread**RISE, 1))

    options = spaced_out(tight.measures)[: None if target.fills else 5]
    context, heights, spread = tight, guess, 1.0
    low, high = 0, len(options)
    while high - low > 1:
        middle = (low + high) // 2
        other = part.context(options[middle], tight.promise)
        found = estimate(part.frames, other if guess.level else other._replace(level=None))
        needed = sum(map(found.height, rows))
        if needed <= Room(target, other).height(scale, count) and run_for(needed / height) >= STEEPEST_RUN:
            low, context, heights, spread = middle, other, found, needed / height
        else:
            high = middle
    if context is tight and count == len(narrowest.rows) and scale < 1.03 * target.least_scale:
        return narrowest
    run = max(min(run_for(spread), tight.measures.run), STEEPEST_RUN)
    context = context._replace(measures=replace(context.measures, run=run))
    draft = _draft(part, context, heights.with_widths(guess.widths), target, count, scale)
    return draft if draft.scale >= target.least_scale else narrowest


def _widen(draft: Draft, target: Target) -> Draft:
    """Spend the rows' spare width on broader meetings, gentler bends, and labels in their best places."""
    width = Room(target, draft.context).width(draft.scale)
    measures = draft.context.measures
    if draft.context.timeline.settings.to_scale:
        return draft

    def share_for(row: XAssignment) -> float:
        each = ROOMY["column"] - measures.column + (ROOMY["step"] - measures.step) / 2
        cost = len(row.frames) * each + (ROOMY_RUN - measures.run) * bend_width(row.moves)
        return (width - row.slots.total) / cost

    likely = min(1, *map(share_for, draft.rows))
    for share in (min(1.3 * likely, 1), 0.7 * likely) if likely > 0.04 else ():
        context = draft.context._replace(measures=widened(measures, share))
        rows = []
        for row in draft.rows:
            tries = (compact(row.frames, row.y, context, thrifty) for thrifty in (False, True))
            if not (found := next((each for each in tries if each.slots.total <= width), None)):
                break
            rows.append(found)
        else:
            return Draft(context, rows, draft.scale)
    return draft


def _scale_for(across: float, down: float, context: Context, target: Target) -> float:
    """The scale to draw at, given the largest that the sheet's width and its height allow."""
    least, largest = target.least_scale, min(across, down)
    if context.timeline.settings.to_scale:
        largest = min(largest, max(across / TO_SCALE, least))
    return float(min(least * max(largest / least / AIR_FIRST, 1) ** GROWTH, largest, target.most_scale))


def _draft(part: Part, context: Context, guess: Estimate, target: Target, count: int, scale: float) -> Draft:
    """The narrowest rows that the estimate leads to, at `scale` or as little below it as they need."""
    room = Room(target, context)
    breaks = break_rows(guess, count, room.width(scale), room.height(scale, count), context)
    rows = draft_rows(part.frames, breaks, context, room.width(scale) - 1, room.height(scale, count))
    draft = Draft(context, rows, scale)
    scale = min(scale, *room.scales(count, draft.width + 1, draft.height))
    while room.height(scale, count) < draft.height:
        scale *= 0.995
    return draft._replace(scale=scale)
