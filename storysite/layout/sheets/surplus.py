"""Spend what a sheet has to spare: on larger type, on height between the lines, and on width."""

from dataclasses import replace

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.moves import bend_width
from storysite.layout.coordinates.x_assignment import XAssignment, compact_again
from storysite.layout.excerpt import Excerpt
from storysite.layout.labels.names import name_starts
from storysite.layout.measures import Measures
from storysite.layout.rows import TITLE_MARGIN
from storysite.layout.sheets.estimates import Estimate, estimate, spread_to_scale
from storysite.layout.sheets.row_breaks import even_rows
from storysite.layout.sheets.sheet import Sheet, Space
from storysite.layout.sheets.spacings import ROOMY, ROOMY_RUN, spaced_out, widened
from storysite.layout.sheets.trials import RISE, Trial, best_count, make_trial, poster, scale_for

STEEP_RUN = 0.27  # no row is made so high that its bends must be steeper
GENTLE_RUN = 0.38  # nor steeper than this, once it fills ...
STEEP_FILL = 0.85  # ... this share of the height
SMALL_GAP = 12
LEVEL_FILL = 0.92  # meetings that last need more height around a level line than any one frame does
SAME_TYPE = 4  # spacings with the least type, for a frame and for pages that must match
BENDS = 1.2  # about the width that a row's bends take at their best, in times its least width
TIME_SHARES = 1, 0.6, 0.3  # of the width that a strip would add for distance to show time
LAVISH = 0.92  # of its width, the most that a row may take with its labels in their best places


def space_out(
    excerpt: Excerpt, tight: LayoutContext, guess: Estimate, sheet: Sheet, narrowest: Trial | None
) -> Trial | None:
    """A trial with larger type and more height than the narrowest, if there is one that can be read."""
    room, guess = Space(sheet, tight), _showing_time(guess, tight, sheet)
    count, _ = best_count(guess, tight, sheet)
    rows = even_rows(guess, count)
    width, height = max(map(guess.width, rows)), sum(map(guess.height, rows))
    scale = max(scale_for(*room.scales(count, width, height), tight, sheet), sheet.least_scale)
    bends = sum(bend_width(row.moves) for row in narrowest.rows) / count if narrowest else BENDS * width

    def spaced(measures: Measures) -> tuple[LayoutContext, Estimate, float]:
        """Also the gentlest bends that the rows still have the width for, or 0 if they are too high."""
        context = excerpt.context(measures, tight.promise)
        found = estimate(
            excerpt.frames, context if guess.level else context._replace(level=None), guess.widths
        )
        spread = sum(map(found.height, rows)) / height
        wider = spread**RISE * (1 + measures.bundle) / 2
        run = 0.95 * (room.width(scale) - width + measures.run * bends) / max(wider * bends, 1)
        margins = count * TITLE_MARGIN * context.wording.titles_wait
        filled = (spread * height + margins) / Space(sheet, context).height(scale, count)
        # Large type and broad lines look cramped between steep bends, except from afar.
        gentle = run >= GENTLE_RUN * measures.gap / tight.measures.gap
        may_be_steep = filled <= STEEP_FILL and (measures.gap <= SMALL_GAP or poster(sheet) > 0.5)
        fits = filled <= (LEVEL_FILL if guess.level else 1) and (gentle or may_be_steep)
        return context, found, run if fits else 0

    grows = sheet.fills and sheet.most_scale > sheet.least_scale
    options = spaced_out(tight.measures)[: 1 if tight.packed else None if grows else SAME_TYPE]
    fitting = [(tight, guess, tight.measures.run)]
    low, high = 0, len(options)
    while high - low > 1:
        middle = (low + high) // 2
        if (found := spaced(options[middle]))[2] >= STEEP_RUN:
            low = middle
            fitting.append(found)
        else:
            high = middle
    is_same = narrowest and count == len(narrowest.rows) and not tight.axis.scale
    if is_same and scale < 1.03 * sheet.least_scale:
        del fitting[0]
    for context, heights, run in reversed(fitting):
        context = context._replace(measures=replace(context.measures, run=min(run, tight.measures.run)))
        trial = make_trial(excerpt, context, heights, sheet, count, scale)
        if trial.scale >= sheet.least_scale:
            return trial if tight.axis.scale else _enlarged(trial, sheet)
    return None


def widen(trial: Trial, sheet: Sheet) -> Trial:
    """Spend the rows' spare width on broader meetings, gentler bends, and labels in their best places.

    Width is kept back if it is to show time, or if titles are waiting for it.
    """
    context, measures = trial.context, trial.context.measures
    if context.axis.scale or context.wording.titles_wait:
        return trial
    width = Space(sheet, context).width(trial.scale)

    def choose(row: XAssignment) -> tuple[XAssignment, bool]:
        lavish = compact_again(row, context, thrifty=False) if sheet.fills else None
        return (lavish, False) if lavish and lavish.slots.total <= LAVISH * width else (row, True)

    def spare(row: XAssignment) -> float:
        """What is left once the lines are named where they start."""
        return width - name_starts(row.slots, row.y.ys, row.names, context, width)[0].total

    def share_for(row: XAssignment) -> float:
        each = ROOMY["column"] - measures.column + (ROOMY["step"] - measures.step) / 2
        cost = len(row.frames) * each + (ROOMY_RUN - measures.run) * bend_width(row.moves)
        return spare(row) / cost

    chosen = [choose(row) for row in trial.rows]
    likely = min(1, *(share_for(row) for row, _ in chosen))
    shares = (min(1.2 * likely, 1), 0.6 * likely) if sheet.fills else (0.6 * likely,)
    for share in shares if likely > 0.06 else ():
        wider = context._replace(measures=widened(measures, share))
        rows = [compact_again(row, wider, thrifty) for row, thrifty in chosen]
        if all(row.slots.total <= width for row in rows):
            return Trial(wider, rows, trial.scale)
    return trial._replace(rows=[row for row, _ in chosen])


def _showing_time(guess: Estimate, context: LayoutContext, sheet: Sheet) -> Estimate:
    """To scale, time has first claim on the surplus. Rows of equal width then have about equal scales."""
    scale = context.axis.scale
    options = (spread_to_scale(guess, scale, share) for share in TIME_SHARES) if scale else ()
    return next((each for each in options if best_count(each, context, sheet)[1] >= sheet.least_scale), guess)


def _enlarged(trial: Trial, sheet: Sheet) -> Trial:
    """The trial at a larger scale, if it turned out smaller than was estimated."""
    room, count = Space(sheet, trial.context), len(trial.rows)
    scale = scale_for(*room.scales(count, trial.width + 1, trial.height), trial.context, sheet)
    fits = scale > trial.scale and room.height(scale, count) >= trial.height
    return trial._replace(scale=scale) if fits else trial
