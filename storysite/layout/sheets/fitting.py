"""A story laid out for one sheet: which words get room, how many rows, how large the type, and how much air.

Estimates choose among these, so that the y assignment is mostly solved once or twice.
"""

from collections.abc import Iterator
from math import floor

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.x_assignment import expand
from storysite.layout.excerpt import Excerpt
from storysite.layout.footer import lay_out_footer
from storysite.layout.header import lay_out_header
from storysite.layout.result import Layout, Row
from storysite.layout.rows import UNDER_AXIS, place_row
from storysite.layout.sheets.estimates import Estimate, correct, estimate
from storysite.layout.sheets.fallbacks import Fallback, fallbacks
from storysite.layout.sheets.sheet import BETWEEN_ROWS, Sheet, Space
from storysite.layout.sheets.surplus import space_out, widen
from storysite.layout.sheets.trials import Trial, best_count, make_trial

HOPELESS = 0.85  # an estimate below this share of the least scale is not worth a try
AMPLE = 1.1  # and one above this needs no check, in a frame that a preview draws at every save
RETRIES = 2
MOST_AIR = 40  # between an axis and its lines; any more goes round both


def fit(excerpt: Excerpt, sheet: Sheet) -> Layout:
    """The story on one sheet. If it is too long for that, the layout's scale is below the sheet's least."""
    trial = find_trial(excerpt, sheet)
    assert trial
    return finish(excerpt, sheet, trial)


def find_trial(excerpt: Excerpt, sheet: Sheet, insist: bool = True) -> Trial | None:
    """The trial with the most words that can be read. If none can, and one is to `insist`, the largest."""
    trials: list[Trial] = []
    trust = 1.0  # how the last trial turned out against its estimate
    for context, guess, surplus in _estimates(excerpt, sheet, insist):
        count, hoped = best_count(guess, context, sheet)
        if hoped * trust < surplus * sheet.least_scale:
            continue
        guess, count = _leveled(excerpt, context, sheet) or (guess, count)
        ample = not sheet.fills and hoped > AMPLE * sheet.least_scale
        if ample and (spaced := space_out(excerpt, context, guess, sheet, None)):
            return widen(spaced, sheet)
        trial, guess = _narrowest(excerpt, context, guess, sheet, count)
        if trial.scale >= sheet.least_scale:
            spaced = space_out(excerpt, context, guess, sheet, trial) if sheet.fills else None
            return widen(spaced or trial, sheet)
        trials.append(trial)
        trust = min(1.03 * trial.scale / hoped, 1)
    return max(trials, key=lambda trial: trial.scale) if insist else None


def finish(excerpt: Excerpt, sheet: Sheet, trial: Trial) -> Layout:
    """Stretch a trial's rows to the sheet's width, and share out the height that is left."""
    context, scale, timeline, size = trial.context, trial.scale, excerpt.timeline, sheet.size
    measures = context.measures
    width, height = floor(size.width / scale), floor(size.height / scale)
    header = lay_out_header(timeline, measures, sheet.heading, width)
    spare = Space(sheet, context).height(scale, len(trial.rows)) - trial.height
    air = max(int(spare), 0) // (2 * len(trial.rows)) if sheet.fills else 0
    outside = max(air - MOST_AIR, 0)
    rows: list[Row] = []
    top = header.bottom
    for row in trial.rows:
        row = expand(row, context, width - 2 * measures.margin)
        rows.append(place_row(row, context, top + outside, width - measures.margin, air - outside))
        top = rows[-1].bottom + outside + BETWEEN_ROWS - UNDER_AXIS // 2
    top -= UNDER_AXIS // 2
    footer = lay_out_footer(timeline, excerpt.prominence, measures, sheet.heading, width, top, rows)
    if sheet.fills:
        top += max(height - measures.margin * 2 // 3 - footer.bottom, 0)
        footer = lay_out_footer(timeline, excerpt.prominence, measures, sheet.heading, width, top, rows)
    else:
        height = min(height, footer.bottom + measures.margin // 2)
        size = size._replace(height=height * scale)
    return Layout(width, height, measures, excerpt.prominence, header, tuple(rows), footer, size, scale)


def _estimates(
    excerpt: Excerpt, sheet: Sheet, insist: bool
) -> Iterator[tuple[LayoutContext, Estimate, float]]:
    """Each fallback with its estimate. The last decides whether those after the first are worth a try."""
    first, *between, last = fallbacks(excerpt)

    def estimated(fallback: Fallback) -> tuple[LayoutContext, Estimate, float]:
        return (
            fallback.context,
            estimate(excerpt.frames, fallback.context._replace(level=None)),
            fallback.surplus,
        )

    yield estimated(first)
    barest = estimated(last)
    if best_count(barest[1], last.context, sheet)[1] >= HOPELESS * sheet.least_scale:
        yield from map(estimated, between)
    elif not insist:
        return
    yield barest


def _leveled(excerpt: Excerpt, context: LayoutContext, sheet: Sheet) -> tuple[Estimate, int] | None:
    """The estimate and number of rows with the protagonist level, if there is one and the height for it."""
    if context.level is None:
        return None
    guess = estimate(excerpt.frames, context)
    count, largest = best_count(guess, context, sheet)
    return (guess, count) if largest >= sheet.least_scale else None


def _narrowest(
    excerpt: Excerpt, context: LayoutContext, guess: Estimate, sheet: Sheet, count: int
) -> tuple[Trial, Estimate]:
    """A trial with no air, and the estimate with its true widths. If it just fails, rows are broken again."""
    trial = make_trial(excerpt, context, guess, sheet, count, sheet.least_scale)
    guess = correct(guess, trial.rows)
    for _ in range(RETRIES):
        count, largest = best_count(guess, context, sheet)
        if trial.scale >= sheet.least_scale or largest < min(0.97 * sheet.least_scale, 1.06 * trial.scale):
            break
        again = make_trial(excerpt, context, guess, sheet, count, min(1.02 * largest, sheet.least_scale))
        if again.scale <= trial.scale:
            break
        trial, guess = again, correct(guess, again.rows)
    return trial, guess
