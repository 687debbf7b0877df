"""A story that is too long for one sheet, run on over several."""

from bisect import bisect
from collections.abc import Callable, Collection, Iterator

from storysite.layout.excerpt import Excerpt
from storysite.layout.labels.wording import Promise
from storysite.layout.result import Layout
from storysite.layout.sheets.estimates import estimate
from storysite.layout.sheets.fallbacks import sheet_context
from storysite.layout.sheets.fitting import find_trial, finish
from storysite.layout.sheets.row_breaks import even_rows
from storysite.layout.sheets.sheet import Sheet, Space
from storysite.layout.sheets.spacings import TIGHT

NEAR_CHAPTER = 0.25  # of a page
STUB = 0.25  # the least share of the last two pages that the last has
SURPLUS = 1.06  # of scale that a page should have by the estimate, so that it seldom has to be split


def paginate(excerpt: Excerpt, sheet: Sheet) -> list[Layout]:
    """One sheet if the story fits on one. Else pages at the sheet's least scale, with room for the titles.

    Only a page with too many lines at once is smaller.
    """
    if trial := find_trial(excerpt, sheet, insist=False):
        return [finish(excerpt, sheet, trial)]
    sheet = sheet._replace(most_scale=sheet.least_scale)
    context = sheet_context(excerpt, TIGHT, Promise("room", "first", chapters=True))._replace(level=None)
    guess, room = estimate(excerpt.frames, context), Space(sheet, context)

    def holds(columns: range) -> bool:
        page = guess.of(columns)
        wanted = min(SURPLUS * sheet.least_scale, 0.95 * room.scales(1, 0, page.height(columns))[1])
        for count in range(1, len(columns) + 1):
            rows = even_rows(page, count)
            across, down = room.scales(count, max(map(page.width, rows)), sum(map(page.height, rows)))
            if across >= wanted or down < wanted:
                return down >= wanted
        return False

    def pages(columns: range) -> Iterator[Layout]:
        page = excerpt._replace(columns=columns)
        trial = find_trial(page, sheet)
        assert trial
        if trial.scale < sheet.least_scale and len(trial.rows) > 1:
            yield from (each for half in even_rows(guess.of(columns), 2) for each in pages(half))
        else:
            yield finish(page, sheet, trial)

    breaks = _page_breaks(excerpt.columns, holds, context.axis.chapters)
    return [page for columns in breaks for page in pages(columns)]


def _page_breaks(columns: range, holds: Callable[[range], bool], chapters: Collection[int]) -> list[range]:
    """Pages that are as full as they can be, but end before a chapter if one is near, and leave no stub."""
    breaks: list[range] = []
    while columns:
        most = max(bisect(range(1, len(columns) + 1), False, key=lambda count: not holds(columns[:count])), 1)
        if most < len(columns):
            most = min(most, max(round((1 - STUB) * len(columns)), 1))
            near = range(most, int((1 - NEAR_CHAPTER) * most), -1)
            most = next((count for count in near if columns[count] in chapters), most)
        breaks.append(columns[:most])
        columns = columns[most:]
    return breaks
