"""A story laid out for one sheet: which words get room, how many rows, how large the type, and how much air.

Estimates choose among these, so that the y assignment is mostly solved once or twice.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import floor
from typing import NamedTuple

from storysite.layout.context import Context
from storysite.layout.density import CRAMMED, PACKED, ROOMY, ROOMY_RUN, TIGHT, spaced_out, widened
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
RETRIES = 2
HOPELESS = 0.85  # an estimate below this share of the least scale is not worth a try

AIR_FIRST = 1.1  # the surplus of scale that goes into air before type grows
GROWTH = 0.6  # the share of the rest that goes into type
POSTER_GROWTH = 0.85
POSTER = 1.7  # past this many times between the least type and the largest, a sheet begins to be a poster
MORE_ROWS = 0.25  # the exponent with which the number of rows counts against a sheet
FILLED = 0.3  # and that with which the share of its height that it can fill counts for it
TO_SCALE = 1.5  # times its least width, which a row should have for distance to show time
STEEP_RUN = 0.27  # no row is made so high that its bends must be steeper
FRAME_SPACINGS = 5  # a frame in a page need not be filled
LAVISH = 0.92  # of its width, the most that a row may take with its labels in their best places
RISE = 0.6  # the exponent with which the width of bends grows with a row's height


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
    if target.fills:
        top += max(height - measures.margin * 2 // 3 - footer.bottom, 0)
        footer = lay_out_footer(timeline, part.prominence, measures, target.heading, width, top, rows)
    else:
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
    contexts = {
        measures: sheet_context(part, measures, Promise("none")) for measures in (TIGHT, PACKED, CRAMMED)
    }
    rungs = [(_keeping(contexts[measures], promise), surplus) for measures, promise, surplus in LADDER]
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


def _keeping(context: Context, promise: Promise) -> Context:
    """Under titles, which set the pace anyway, meetings are broader."""
    context, measures = context.keeping(promise), context.measures
    meetings = [context.timeline.meetings[index] for index in context.wording.wide_titles]
    titled = {meeting.first for meeting in meetings if meeting.first == meeting.last}
    more = int(UNDER_TITLES * (len(titled) / len(context.timeline.columns)) ** 2)
    return context._replace(
        measures=replace(measures, column=measures.column + more * (measures.gap > PACKED.gap))
    )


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
        if again.scale <= draft.scale:
            break
        draft, guess = again, correct(guess, again.rows)
    return draft, guess


def _space_out(part: Part, narrowest: Draft, guess: Estimate, target: Target) -> Draft:
    """Spend the sheet's surplus on larger type, and on height between the lines."""
    tight, room = narrowest.context, Room(target, narrowest.context)
    count, _ = best_count(guess, tight, target)
    rows = even_rows(guess, count)
    width, height = max(map(guess.width, rows)), sum(map(guess.height, rows))
    scale = max(_scale_for(*room.scales(count, width, height), tight, target), target.least_scale)
    bends = sum(bend_width(row.moves) for row in narrowest.rows) / count

    def spaced(measures: Measures) -> tuple[Context, Estimate, float]:
        context = part.context(measures, tight.promise)
        found = estimate(part.frames, context if guess.level else context._replace(level=None))
        spread = sum(map(found.height, rows)) / height
        # The gentlest bends that the rows still have the width for.
        run = 0.95 * (room.width(scale) - width + measures.run * bends) / max(bends * spread**RISE, 1)
        fits = spread * height <= Room(target, context).height(scale, count)
        return context, found.with_widths(guess.widths), run if fits else 0

    options = spaced_out(tight.measures)[: 1 if tight.packed else None if target.fills else FRAME_SPACINGS]
    fitting = [(tight, guess, tight.measures.run)]
    low, high = 0, len(options)
    while high - low > 1:
        middle = (low + high) // 2
        if (found := spaced(options[middle]))[2] >= STEEP_RUN:
            low = middle
            fitting.append(found)
        else:
            high = middle
    for context, heights, run in reversed(fitting):
        if context is tight and count == len(narrowest.rows) and scale < 1.03 * target.least_scale:
            break
        context = context._replace(measures=replace(context.measures, run=min(run, tight.measures.run)))
        draft = _draft(part, context, heights, target, count, scale)
        if draft.scale >= target.least_scale:
            room = Room(target, context)
            larger = _scale_for(*room.scales(count, draft.width + 1, draft.height), context, target)
            return (
                draft._replace(scale=larger)
                if draft.scale < larger and room.height(larger, count) >= draft.height
                else draft
            )
    return narrowest


def _widen(draft: Draft, target: Target) -> Draft:
    """Spend the rows' spare width on broader meetings, gentler bends, and labels in their best places."""
    width = Room(target, draft.context).width(draft.scale)
    measures = draft.context.measures
    wording = draft.context.wording
    if draft.context.axis.scale or wording.titles.keys() - wording.wide_titles:
        return draft

    # Rows in which labels can have their best places, and leave room for the rest.
    lavish = [compact(row.frames, row.y, draft.context, thrifty=False) for row in draft.rows]
    chosen = [
        (new, False) if new.slots.total <= LAVISH * width else (old, True)
        for old, new in zip(draft.rows, lavish, strict=True)
    ]

    def share_for(row: XAssignment) -> float:
        each = ROOMY["column"] - measures.column + (ROOMY["step"] - measures.step) / 2
        cost = len(row.frames) * each + (ROOMY_RUN - measures.run) * bend_width(row.moves)
        return (width - row.slots.total) / cost

    likely = min(1, *(share_for(row) for row, _ in chosen))
    for share in (min(1.2 * likely, 1), 0.6 * likely) if likely > 0.04 else ():
        context = draft.context._replace(measures=widened(measures, share))
        rows = [compact(row.frames, row.y, context, thrifty) for row, thrifty in chosen]
        if all(row.slots.total <= width for row in rows):
            return Draft(context, rows, draft.scale)
    return draft._replace(rows=[row for row, _ in chosen])


def _scale_for(across: float, down: float, context: Context, target: Target) -> float:
    """The scale to draw at, given the largest that the sheet's width and its height allow."""
    least, largest = target.least_scale, min(across, down)
    if context.axis.scale:
        largest = min(largest, max(across / TO_SCALE, least))
    if context.wording.titles.keys() - context.wording.wide_titles:
        return min(largest, least)  # what is left goes to the titles that have no room yet
    # The larger the sheet, the further off it is seen, and the more type matters.
    far = min(max(target.most_scale / least / POSTER - 1, 0), 1)
    air, growth = AIR_FIRST ** (1 - far), GROWTH + far * (POSTER_GROWTH - GROWTH)
    return float(min(least * max(largest / least / air, 1) ** growth, largest, target.most_scale))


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
