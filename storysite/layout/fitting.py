"""A story laid out for one sheet: which words get room, how many rows, how large the type, and how much air.

Estimates choose all of these, so that the y assignment is mostly solved once.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import floor
from typing import NamedTuple

from storysite.layout.context import Context
from storysite.layout.density import ROOMY, ROOMY_WIDTH, TIGHT, WIDEST_APART, loosen
from storysite.layout.estimates import Estimate, correct, estimate
from storysite.layout.footer import lay_out_footer
from storysite.layout.header import lay_out_header
from storysite.layout.labels.widths import typeface_for
from storysite.layout.labels.wording import Promise
from storysite.layout.part import Part
from storysite.layout.row_breaks import break_rows, even_rows
from storysite.layout.rows import UNDER_AXIS, draft_row, place_row
from storysite.layout.sheet import Layout, Row
from storysite.layout.target import BETWEEN_ROWS, Room, Target
from storysite.layout.x_assignment import XAssignment, compact, expand

# From the most words to the fewest, each with the surplus of scale that a sheet must have to afford it.
PROMISES = (
    (Promise("room", "all"), 1.08),
    (Promise("room", "first"), 1.02),
    (Promise("room", "none"), 0.93),
    (Promise("height", "none"), 1.05),
    (Promise("none", "first"), 0.97),
    (Promise("none", "none"), 0.93),
    (Promise("none", "none", returns=False), 0.0),
)

HOPELESS = 0.85  # an estimate below this share of the least scale is not worth a try

GROWTH = 0.5  # of a sheet's surplus goes into larger type, and the rest into air
MORE_ROWS = 0.22  # the exponent with which the number of rows counts against a sheet
BLANK = 0.3  # and that with which the share of it that is filled counts for it


class Draft(NamedTuple):
    """Rows at their narrowest, and the largest scale at which they are on the sheet."""

    context: Context
    rows: list[XAssignment]
    scale: float


def fit(part: Part, target: Target) -> Layout:
    """The story on one sheet. If it is too long for that, the layout's scale is below the target's least."""
    draft = find_draft(part, target)
    assert draft
    return finish(part, target, draft)


def find_draft(part: Part, target: Target, insist: bool = True) -> Draft | None:
    """The draft with the most words that can be read. If none can, and one is to `insist`, the largest."""
    barest = tight_context(part, PROMISES[-1][0])
    barest_guess = estimate(part.frames, barest._replace(level=None))
    hopeless = best_count(barest_guess, barest, target)[1] < HOPELESS * target.least_scale
    if hopeless and not insist:
        return None
    drafts: list[Draft] = []
    for context, surplus in [(barest, 0.0)] if hopeless else _contexts(barest):
        same = context.wording == barest.wording
        guess = barest_guess if same else estimate(part.frames, context._replace(level=None))
        if best_count(guess, context, target)[1] >= surplus * target.least_scale:
            for draft in _attempts(part, context, guess, target):
                if draft.scale >= target.least_scale:
                    return draft
                drafts.append(draft)
    return max(drafts, key=lambda draft: draft.scale) if insist else None


def tight_context(part: Part, promise: Promise) -> Context:
    return part.context(replace(TIGHT, typeface=typeface_for(part.timeline.settings.style)), promise)


def finish(part: Part, target: Target, draft: Draft) -> Layout:
    """Stretch a draft's rows to the sheet's width, and share out the height that is left."""
    context, scale, timeline = draft.context, draft.scale, part.timeline
    measures = context.measures
    width, height = floor(target.size.width / scale), floor(target.size.height / scale)
    header = lay_out_header(timeline, measures, target.heading, width)
    spare = Room(target, context).height(scale, len(draft.rows)) - sum(row.y.height for row in draft.rows)
    air = max(int(spare), 0) // (2 * len(draft.rows)) if target.fills else 0
    rows: list[Row] = []
    top = header.bottom
    for row in draft.rows:
        row = expand(row, context, width - 2 * measures.margin)
        rows.append(place_row(row, context, top, width - measures.margin, air))
        top = rows[-1].bottom + BETWEEN_ROWS - UNDER_AXIS // 2
    footer = lay_out_footer(
        timeline, part.prominence, measures, target.heading, width, top - UNDER_AXIS // 2, rows
    )
    size = target.size
    if not target.fills:
        height = min(height, footer.bottom + measures.margin // 2)
        size = size._replace(height=height * scale)
    return Layout(width, height, measures, part.prominence, header, tuple(rows), footer, size, scale)


def _contexts(tight: Context) -> Iterator[tuple[Context, float]]:
    """A context for each promise that differs from the next in this story, with the surplus that it needs."""
    found = [(tight.keeping(promise), surplus) for promise, surplus in PROMISES]
    for (context, surplus), following in zip(found, [*found[1:], None], strict=True):
        if not following or following[0].wording != context.wording:
            yield context, surplus


def _attempts(part: Part, tight: Context, guess: Estimate, target: Target) -> Iterator[Draft]:
    """A draft with the air that the estimate allows, then one with none, then one with corrected breaks."""
    if tight.level is not None:
        leveled = estimate(part.frames, tight)
        guess = leveled if best_count(leveled, tight, target)[1] >= target.least_scale else guess
    count, largest = best_count(guess, tight, target)
    scale = _scale_for(largest, target)
    if largest > 1.06 * target.least_scale:
        context, eased = _ease(part, tight, guess, target, count, scale)
        yield _draft(part, context, eased, target, count, scale)
    scale = min(largest, target.least_scale)
    yield (draft := _draft(part, tight, guess, target, count, scale))
    guess = correct(guess, draft.rows)
    count, largest = best_count(guess, tight, target)
    if largest > 0.97 * target.least_scale:
        yield _draft(part, tight, guess, target, count, target.least_scale)


def best_count(guess: Estimate, context: Context, target: Target) -> tuple[int, float]:
    """The best number of rows, and the largest scale that it allows."""
    room = Room(target, context)
    options: list[tuple[float, int, float]] = []
    for count in range(1, len(guess.columns) + 1):
        rows = even_rows(guess, count)
        width, height = sum(map(guess.width, rows)) / count, sum(map(guess.height, rows))
        width = max(width, (width + max(map(guess.width, rows))) / 2)
        across, down = room.scales(count, width, height)
        largest = min(across, down)
        scale = _scale_for(largest, target)
        filled = min(1, _spread(across / scale) * scale / down) if target.fills else 1
        score = scale * count**-MORE_ROWS * filled**BLANK if largest >= target.least_scale else largest - 100
        options.append((score, count, largest))
        if down < across:
            break
    return max(options)[1:]


def _scale_for(largest: float, target: Target) -> float:
    least = target.least_scale
    return min(least * (largest / least) ** GROWTH, largest, target.most_scale)


def _spread(ease: float) -> float:
    """How much higher a row may be made that has this many times its least width: its bends get steeper."""
    return min(1.15 * ease, 2.6)


def _ease(
    part: Part, tight: Context, guess: Estimate, target: Target, count: int, scale: float
) -> tuple[Context, Estimate]:
    """The measures that use up the room which the sheet has at this scale, and their estimate."""
    rows = even_rows(guess, count)
    across = Room(target, tight).width(scale) / max(map(guess.width, rows))
    height = sum(map(guess.height, rows))
    down = min(Room(target, tight).height(scale, count) / height, _spread(across))
    measures = loosen(tight.measures, (across - 1) / ROOMY_WIDTH * 1.3, (down - 1) * 1.5)

    def with_apart(apart: int) -> tuple[Context, Estimate, float]:
        context = part.context(
            replace(measures, apart=apart, loose=max(apart // 2, TIGHT.loose)), tight.promise
        )
        found = estimate(part.frames, context if guess.level else context._replace(level=None))
        return context, found, sum(map(found.height, rows))

    context, found, low = with_apart(measures.apart)
    wanted = min(down * height, 0.97 * Room(target, context).height(scale, count))
    if wanted > 1.05 * low:
        most = WIDEST_APART if target.fills else ROOMY.apart
        high = with_apart(most)[2]
        share = min((wanted - low) / max(high - low, 1), 1)
        apart = measures.apart + share * (most - measures.apart)
        context, found, _ = with_apart(int(apart) // measures.grid * measures.grid)
    return context, found


def _draft(part: Part, context: Context, guess: Estimate, target: Target, count: int, scale: float) -> Draft:
    width = Room(target, context).width(scale)
    breaks = break_rows(guess, count, width, part.timeline, context.axis.chapters)
    heights = [guess.height(row) for row in breaks]
    share = min(max(Room(target, context).height(scale, count) / sum(heights), 0.9), 1.15)
    rows = []
    for columns, height in zip(breaks, heights, strict=True):
        thrifty = guess.width(columns) > 0.85 * width
        row = draft_row(part.frames, columns, context, int(share * height), thrifty)
        rows.append(
            compact(row.frames, row.y, context, True) if row.slots.total > width and not thrifty else row
        )
    widest, height = max(row.slots.total for row in rows), sum(row.y.height for row in rows)
    largest = min(Room(target, context).scales(count, widest + 1, height + 1))
    return Draft(
        context, rows, floor(1000 * min(largest, max(scale, target.least_scale)) + 1e-6) / 1000 or largest
    )
