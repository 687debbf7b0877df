"""A story that is too long for one sheet, run on over several."""

from collections.abc import Iterator
from math import inf

from storysite.layout.density import TIGHT
from storysite.layout.drafts import best_count
from storysite.layout.estimates import Estimate, estimate
from storysite.layout.fitting import find_draft, finish
from storysite.layout.labels.wording import Promise
from storysite.layout.ladder import sheet_context
from storysite.layout.part import Part
from storysite.layout.row_breaks import break_rows, even_rows
from storysite.layout.sheet import Layout
from storysite.layout.target import Room, Target

SURPLUS = 1.1  # of scale that a page should have by the estimate, so that it seldom has to be split


def paginate(part: Part, target: Target) -> list[Layout]:
    """One sheet if the story fits on one. Else pages at the target's least scale, with room for the titles.

    Only a page with too many lines at once is smaller.
    """
    if draft := find_draft(part, target, insist=False):
        return [finish(part, target, draft)]
    target = target._replace(most_scale=target.least_scale)
    context = sheet_context(part, TIGHT, Promise("room", "first"))._replace(level=None)
    guess, room = estimate(part.frames, context), Room(target, context)

    def holds(page: Estimate) -> bool:
        wanted = min(SURPLUS * target.least_scale, 0.95 * room.scales(1, 0, page.height(page.columns))[1])
        return len(page.columns) == 1 or best_count(page, context, target)[1] >= wanted

    def enough(count: int) -> bool:
        return all(holds(guess.of(columns)) for columns in even_rows(guess, count))

    def pages(columns: range) -> Iterator[Layout]:
        page = part._replace(columns=columns)
        draft = find_draft(page, target)
        assert draft
        if draft.scale < target.least_scale and len(draft.rows) > 1:
            yield from (each for half in even_rows(guess.of(columns), 2) for each in pages(half))
        else:
            yield finish(page, target, draft)

    count = 1
    while not enough(count):
        count = min(count + 1 + count // 12, len(part.columns))
    width = SURPLUS * guess.width(part.columns) / count
    breaks = break_rows(guess, count, width, inf, context)
    return [page for columns in breaks for page in pages(columns)]
