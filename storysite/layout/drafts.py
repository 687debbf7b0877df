"""Rows for a sheet, before they are stretched to it: how many, at what scale, and the rows themselves."""

from typing import NamedTuple

from storysite.layout.context import Context
from storysite.layout.estimates import Estimate
from storysite.layout.part import Part
from storysite.layout.row_breaks import break_rows, even_rows
from storysite.layout.rows import TITLE_MARGIN, draft_rows
from storysite.layout.target import Room, Target
from storysite.layout.x_assignment import XAssignment

AIR_FIRST = 1.1  # the surplus of scale that goes into air before type grows
GROWTH = 0.6  # the share of the rest that goes into type
POSTER_GROWTH = 0.85
POSTER = 1.5  # past this many times between the least type and the largest, a sheet begins to be a poster
MORE_ROWS = 0.22  # the exponent with which the number of rows counts against a sheet, unless it is a poster
FILLED = 0.3  # and that with which the share of its height that it can fill counts for it
SPREAD = 1.3  # about how much higher a row can be made at no cost in width
TO_SCALE = 1.5  # times its least width, which a row should have for distance to show time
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


def best_count(guess: Estimate, context: Context, target: Target) -> tuple[int, float]:
    """The best number of rows, and the largest scale that it allows."""
    room = Room(target, context)
    # To scale, each row would have a scale of its own.
    more_rows = MORE_ROWS * (1 + poster(target) * 1.5 + 2 * bool(context.axis.scale))
    options: list[tuple[float, int, float]] = []
    for count in range(1, len(guess.columns) + 1):
        rows = even_rows(guess, count)
        widths = [guess.width(row) for row in rows]
        across, down = room.scales(
            count, (sum(widths) / count + max(widths)) / 2, sum(map(guess.height, rows))
        )
        largest = min(across, down)
        scale = scale_for(across, down, context, target)
        filled = min(1, SPREAD * (across / scale) ** (1 / RISE) * scale / down) if target.fills else 1
        score = scale * count**-more_rows * filled**FILLED if largest >= target.least_scale else largest - 100
        if context.wording.titles_wait and largest >= target.least_scale:
            # Titles are fitted in afterwards, and the more rows there are the more width they have.
            titled = sum(map(guess.height, rows)) + count * TITLE_MARGIN
            score = count if titled <= room.height(target.least_scale, count) else 1 / count
        options.append((score, count, largest))
        if down < (target.least_scale if context.wording.titles_wait else across):
            break
    return max(options)[1:]


def scale_for(across: float, down: float, context: Context, target: Target) -> float:
    """The scale to draw at, given the largest that the sheet's width and its height allow."""
    least, largest = target.least_scale, min(across, down)
    if context.axis.scale:
        largest = min(largest, max(across / TO_SCALE, least))
    if context.wording.titles_wait or not context.wording.names_returns:
        return min(largest, least)  # what is left goes to the words that have no room yet
    far = poster(target)
    air, growth = AIR_FIRST ** (1 - far), GROWTH + far * (POSTER_GROWTH - GROWTH)
    return float(min(least * max(largest / least / air, 1) ** growth, largest, target.most_scale))


def poster(target: Target) -> float:
    """From 0 to 1, how far the sheet is a poster: seen from afar, so that type and one sweep matter more."""
    return min(max(target.most_scale / target.least_scale / POSTER - 1, 0), 1)


def make_draft(
    part: Part, context: Context, guess: Estimate, target: Target, count: int, scale: float
) -> Draft:
    """The narrowest rows that the estimate leads to, at `scale` or as little below it as they need."""
    room = Room(target, context)
    breaks = break_rows(guess, count, room.width(scale), room.height(scale, count), context)
    heights = (room.height(each, count) for each in (scale, target.least_scale))
    rows = draft_rows(part.frames, breaks, context, room.width(scale) - 1, *heights)
    draft = Draft(context, rows, scale)
    scale = min(scale, *room.scales(count, draft.width + 1, draft.height))
    while room.height(scale, count) < draft.height:
        scale *= 0.995
    return draft._replace(scale=scale)
