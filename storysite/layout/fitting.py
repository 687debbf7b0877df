"""A story laid out for one sheet: which words get room, how many rows, how large the type, and how much air.

Estimates choose among these, so that the y assignment is mostly solved once or twice.
"""

from collections.abc import Iterator
from math import floor

from storysite.layout.context import Context
from storysite.layout.drafts import Draft, best_count, make_draft
from storysite.layout.estimates import Estimate, correct, estimate
from storysite.layout.footer import lay_out_footer
from storysite.layout.header import lay_out_header
from storysite.layout.ladder import Rung, ladder
from storysite.layout.loosening import space_out, widen
from storysite.layout.part import Part
from storysite.layout.rows import UNDER_AXIS, place_row
from storysite.layout.sheet import Layout, Row
from storysite.layout.target import BETWEEN_ROWS, Room, Target
from storysite.layout.x_assignment import expand

HOPELESS = 0.85  # an estimate below this share of the least scale is not worth a try
AMPLE = 1.1  # and one above this needs no check, in a frame that a preview draws at every save
RETRIES = 2


def fit(part: Part, target: Target) -> Layout:
    """The story on one sheet. If it is too long for that, the layout's scale is below the target's least."""
    draft = find_draft(part, target)
    assert draft
    return finish(part, target, draft)


def find_draft(part: Part, target: Target, insist: bool = True) -> Draft | None:
    """The draft with the most words that can be read. If none can, and one is to `insist`, the largest."""
    drafts: list[Draft] = []
    trust = 1.0  # how the last draft turned out against its estimate
    for context, guess, surplus in _estimates(part, target, insist):
        count, hoped = best_count(guess, context, target)
        if hoped * trust < surplus * target.least_scale:
            continue
        guess, count = _leveled(part, context, target) or (guess, count)
        ample = not target.fills and hoped > AMPLE * target.least_scale
        if ample and (spaced := space_out(part, context, guess, target, None)):
            return widen(spaced, target)
        draft, guess = _narrowest(part, context, guess, target, count)
        if draft.scale >= target.least_scale:
            spaced = space_out(part, context, guess, target, draft) if target.fills else None
            return widen(spaced or draft, target)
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


def _estimates(part: Part, target: Target, insist: bool) -> Iterator[tuple[Context, Estimate, float]]:
    """Each rung with its estimate. After the first, the last decides whether those between are worth it."""
    first, *between, last = ladder(part)

    def estimated(rung: Rung) -> tuple[Context, Estimate, float]:
        return rung.context, estimate(part.frames, rung.context._replace(level=None)), rung.surplus

    yield estimated(first)
    barest = estimated(last)
    if best_count(barest[1], last.context, target)[1] >= HOPELESS * target.least_scale:
        yield from map(estimated, between)
    elif not insist:
        return
    yield barest


def _leveled(part: Part, context: Context, target: Target) -> tuple[Estimate, int] | None:
    """The estimate and number of rows with the protagonist level, if there is one and the height for it."""
    if context.level is None:
        return None
    guess = estimate(part.frames, context)
    count, largest = best_count(guess, context, target)
    return (guess, count) if largest >= target.least_scale else None


def _narrowest(
    part: Part, context: Context, guess: Estimate, target: Target, count: int
) -> tuple[Draft, Estimate]:
    """A draft with no air, and the estimate with its true widths. If it just fails, rows are broken again."""
    draft = make_draft(part, context, guess, target, count, target.least_scale)
    guess = correct(guess, draft.rows)
    for _ in range(RETRIES):
        count, largest = best_count(guess, context, target)
        if draft.scale >= target.least_scale or largest < min(0.97 * target.least_scale, 1.06 * draft.scale):
            break
        again = make_draft(part, context, guess, target, count, min(1.02 * largest, target.least_scale))
        if again.scale <= draft.scale:
            break
        draft, guess = again, correct(guess, again.rows)
    return draft, guess
