"""Where rows break: line breaking by dynamic programming, which likes chapters and few lines in view."""

from bisect import bisect
from collections.abc import Collection
from itertools import pairwise

from storysite.layout.context import LayoutContext
from storysite.layout.sheets.estimates import Estimate

CANDIDATES = 16  # places tried for each break, besides the starts of chapters
DRIFT = 0.35  # how far a break may be from where it would make the rows equal, in rows

# Costs, where 1 is that of a row of average height.
TOO_WIDE = 20  # for a row that is twice as wide as it may be
CROWDED = 4  # the factor on heights, where the rows only just fit
UNEVEN = 4  # times the square of a row's relative difference from the average width
MID_CHAPTER = 0.35
MID_MEETING = 0.02  # for each line of a meeting that is cut
LINE = 0.004  # for each line that runs on


def even_rows(guess: Estimate, count: int) -> list[range]:
    """The columns in `count` rows of about equal width. There must be that many columns."""
    total, columns = guess.reached[-1], guess.columns
    breaks = [0]
    for row in range(1, count):
        target = total * row / count
        nearest = bisect(guess.reached, target)
        nearest -= guess.reached[nearest] - target > target - guess.reached[nearest - 1]
        breaks.append(min(max(nearest, breaks[-1] + 1), len(columns) - count + row))
    return [columns[first:stop] for first, stop in pairwise([*breaks, len(columns)])]


def break_rows(
    guess: Estimate, count: int, width: float, height: float, context: LayoutContext
) -> list[range]:
    """The best `count` rows that are at most `width` wide, or as little wider as can be.

    The less there is to spare of the `height` that they share, the more their own heights count.
    """
    timeline, chapters = context.timeline, context.axis.chapters
    even = even_rows(guess, count)
    mean_width = sum(map(guess.width, even)) / count
    mean_height = sum(map(guess.height, even)) / count
    pressure = CROWDED if count * mean_height > 0.95 * height else 1

    def row_cost(row: range) -> float:
        found = guess.width(row)
        excess = max(found / width - 1, 0)
        return (
            pressure * guess.height(row) / mean_height
            + TOO_WIDE * excess
            + UNEVEN * (found / mean_width - 1) ** 2
        )

    def break_cost(column: int) -> float:
        if column == guess.columns.stop:
            return 0
        meetings = (timeline.meetings[index] for index in timeline.columns[column].meetings)
        cut = sum(len(meeting.cast) for meeting in meetings if meeting.first < column)
        lines = len({*timeline.columns[column].present} & {*timeline.columns[column - 1].present})
        return MID_CHAPTER * (column not in chapters) + MID_MEETING * cut + LINE * lines

    best: dict[int, tuple[float, list[range]]] = {guess.columns[0]: (0, [])}
    for row in even:
        reached = {}
        for stop in _candidates(guess, row.stop, count, chapters):
            ways = [
                (cost + row_cost(range(first, stop)), first)
                for first, (cost, _) in best.items()
                if first < stop
            ]
            if ways:
                cost, first = min(ways)
                reached[stop] = cost + break_cost(stop), [*best[first][1], range(first, stop)]
        best = reached
    return best[guess.columns.stop][1]


def _candidates(guess: Estimate, even: int, count: int, chapters: Collection[int]) -> list[int]:
    """The columns near `even` with which the next row may start."""
    if even == guess.columns.stop:
        return [even]
    at, drift = guess.reached[even - guess.columns[0]], DRIFT * guess.reached[-1] / count
    near = guess.columns[max(bisect(guess.reached, at - drift), 1) : bisect(guess.reached, at + drift)]
    starts = [column for column in near if column in chapters]
    return sorted({even, *near[:: len(near) // CANDIDATES + 1], *starts[:: len(starts) // CANDIDATES + 1]})
