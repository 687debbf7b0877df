"""Rows for a sheet, before they are stretched to it: how many, at what scale, and the rows themselves."""

from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.x_assignment import XAssignment
from storysite.layout.excerpt import Excerpt
from storysite.layout.rows import TITLE_MARGIN, draft_rows
from storysite.layout.sheets.estimates import Estimate
from storysite.layout.sheets.row_breaks import break_rows, even_rows
from storysite.layout.sheets.sheet import Sheet, Space

AIR_FIRST = 1.1  # the surplus of scale that goes into air before type grows
GROWTH = 0.6  # the share of the rest that goes into type
POSTER_GROWTH = 0.85
POSTER = 1.5  # past this many times between the least type and the largest, a sheet begins to be a poster
MORE_ROWS = 0.22  # the exponent with which the number of rows counts against a sheet, unless it is a poster
FILLED = 0.3  # and that with which the share of its height that it can fill counts for it
SPREAD = 1.3  # about how much higher a row can be made at no cost in width
RISE = 0.6  # the exponent with which the width of bends grows with a row's height


class Trial(NamedTuple):
    """Rows that are not stretched yet, and a scale at which they are on the sheet."""

    context: LayoutContext
    rows: list[XAssignment]
    scale: float

    @property
    def width(self) -> float:
        return max(row.slots.total for row in self.rows)

    @property
    def height(self) -> int:
        return sum(row.y.height for row in self.rows)


def best_count(guess: Estimate, context: LayoutContext, sheet: Sheet) -> tuple[int, float]:
    """The best number of rows, and the largest scale that it allows."""
    room = Space(sheet, context)
    # To scale, each row would have a scale of its own.
    more_rows = MORE_ROWS * (1 + poster(sheet) * 1.5 + 2 * bool(context.axis.scale))
    options: list[tuple[float, int, float]] = []
    for count in range(1, len(guess.columns) + 1):
        rows = even_rows(guess, count)
        widths = [guess.width(row) for row in rows]
        across, down = room.scales(
            count, (sum(widths) / count + max(widths)) / 2, sum(map(guess.height, rows))
        )
        largest = min(across, down)
        scale = scale_for(across, down, context, sheet)
        filled = min(1, SPREAD * (across / scale) ** (1 / RISE) * scale / down) if sheet.fills else 1
        score = scale * count**-more_rows * filled**FILLED if largest >= sheet.least_scale else largest - 100
        if context.wording.titles_wait and largest >= sheet.least_scale:
            # Titles are fitted in afterwards, and the more rows there are the more width they have.
            titled = sum(map(guess.height, rows)) + count * TITLE_MARGIN
            score = count if titled <= room.height(sheet.least_scale, count) else 1 / count
        options.append((score, count, largest))
        if down < (sheet.least_scale if context.wording.titles_wait else across):
            break
    return max(options)[1:]


def scale_for(across: float, down: float, context: LayoutContext, sheet: Sheet) -> float:
    """The scale to draw at, given the largest that the sheet's width and its height allow."""
    least, largest = sheet.least_scale, min(across, down)
    if context.wording.titles_wait or not context.wording.names_returns:
        return min(largest, least)  # what is left goes to the words that have no room yet
    far = poster(sheet)
    air, growth = AIR_FIRST ** (1 - far), GROWTH + far * (POSTER_GROWTH - GROWTH)
    return float(min(least * max(largest / least / air, 1) ** growth, largest, sheet.most_scale))


def poster(sheet: Sheet) -> float:
    """From 0 to 1, how far the sheet is a poster: seen from afar, so that type and one sweep matter more."""
    return min(max(sheet.most_scale / sheet.least_scale / POSTER - 1, 0), 1)


def make_trial(
    excerpt: Excerpt, context: LayoutContext, guess: Estimate, sheet: Sheet, count: int, scale: float
) -> Trial:
    """The narrowest rows that the estimate leads to, at `scale` or as little below it as they need."""
    room = Space(sheet, context)
    breaks = break_rows(guess, count, room.width(scale), room.height(scale, count), context)
    heights = (room.height(each, count) for each in (scale, sheet.least_scale))
    rows = draft_rows(excerpt.frames, breaks, context, room.width(scale) - 1, *heights)
    trial = Trial(context, rows, scale)
    scale = min(scale, *room.scales(count, trial.width + 1, trial.height))
    while room.height(scale, count) < trial.height:
        scale *= 0.995
    return trial._replace(scale=scale)
