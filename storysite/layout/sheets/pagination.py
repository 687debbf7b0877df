"""A story that is too long for one sheet, run on over several."""

from collections.abc import Iterator
from math import inf

from storysite.layout.excerpt import Excerpt
from storysite.layout.labels.wording import Promise
from storysite.layout.result import Layout
from storysite.layout.sheets.estimates import Estimate, estimate
from storysite.layout.sheets.fallbacks import sheet_context
from storysite.layout.sheets.fitting import find_trial, finish
from storysite.layout.sheets.row_breaks import break_rows, even_rows
from storysite.layout.sheets.sheet import Sheet, Space
from storysite.layout.sheets.spacings import TIGHT
from storysite.layout.sheets.trials import best_count

SURPLUS = 1.1  # of scale that a page should have by the estimate, so that it seldom has to be split


def paginate(excerpt: Excerpt, sheet: Sheet) -> list[Layout]:
    """One sheet if the story fits on one. Else pages at the sheet's least scale, with room for the titles.

    Only a page with too many lines at once is smaller.
    """
    if trial := find_trial(excerpt, sheet, insist=False):
        return [finish(excerpt, sheet, trial)]
    sheet = sheet._replace(most_scale=sheet.least_scale)
    context = sheet_context(excerpt, TIGHT, Promise("room", "first"))._replace(level=None)
    guess, room = estimate(excerpt.frames, context), Space(sheet, context)

    def holds(page: Estimate) -> bool:
        wanted = min(SURPLUS * sheet.least_scale, 0.95 * room.scales(1, 0, page.height(page.columns))[1])
        return len(page.columns) == 1 or best_count(page, context, sheet)[1] >= wanted

    def enough(count: int) -> bool:
        return all(holds(guess.of(columns)) for columns in even_rows(guess, count))

    def pages(columns: range) -> Iterator[Layout]:
        page = excerpt._replace(columns=columns)
        trial = find_trial(page, sheet)
        assert trial
        if trial.scale < sheet.least_scale and len(trial.rows) > 1:
            yield from (each for half in even_rows(guess.of(columns), 2) for each in pages(half))
        else:
            yield finish(page, sheet, trial)

    count = 1
    while not enough(count):
        count = min(count + 1 + count // 12, len(excerpt.columns))
    width = SURPLUS * guess.width(excerpt.columns) / count
    breaks = break_rows(guess, count, width, inf, context)
    return [page for columns in breaks for page in pages(columns)]
