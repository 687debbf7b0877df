"""Redrawing a story around its edits. Columns further away keep their order.

Around each edit, a window of columns gets proposals from the greedy solver. The cheapest splice of them
and the old drawing is rerouted, at a price for each pair of lines that ends up the other way round.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import comb

from storysite.solvers.bounds import lower_bound
from storysite.solvers.drawing import Drawing, backwards, from_frames, mirrored
from storysite.solvers.greedy import affinity
from storysite.solvers.greedy.rerouting import reroute_line
from storysite.solvers.greedy.solver import greedy_drawing
from storysite.solvers.greedy.sweep import BeamOptions, BeamSearch
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce
from storysite.solvers.steady.carrying import Frames
from storysite.solvers.steady.costs import Prices
from storysite.solvers.steady.matching import OldDrawing
from storysite.solvers.steady.splicing import spliced
from storysite.story.settings import Settings

WINDOW = 48  # columns around an edit that may change
NEAR = 8  # columns on either side, where a line is routed anew or a search takes over from the old drawing
REVIEW = 4  # of the new columns that need no crossing, one in this many gets a search all the same
BEAM_WIDTH = 32
# Reversing every pair in a window costs as much as this many block crossings.
FULL_REVERSAL = 10
BLOCK = 1 << 24  # the price of a block crossing
FIXED = 1 << 48  # that of a reversal where a window meets the rest of the chart


def repaired(instance: Instance, old: OldDrawing, frames: Frames, settings: Settings) -> Drawing:
    """Improve `frames`, from `carried_over`, where the story is not what `old` was made for."""
    new_cells = _new_cells(instance, old)
    grown = {index + step for columns in new_cells.values() for index in columns for step in (0, 1)}
    # Lines can be forced across each other by more than casts: by a meeting that lasts longer, for one.
    forced = {index for index, steps in enumerate(old.steps) if len(frames[index]) - 1 > len(steps)}
    edits = sorted({*old.edited, *(forced - grown)}) or sorted({cells[-1] for cells in new_cells.values()})
    prices = _prices(instance, old, edits, settings.objective)
    # An addition opens no new saving. But as the columns add up, one that reversed too much becomes worth it.
    may_save = not old.only_added or len(frames) // REVIEW > sum(map(bool, old.orders)) // REVIEW
    for line, columns in new_cells.items():
        for first, last in _windows(columns, 2 * NEAR, len(frames)):
            window = Window(instance, frames, prices, first, last)
            window.write(window.rerouted(window.drawing, [line]))
    for first, last in _windows(edits, WINDOW, len(frames)):
        inside = [index for index in edits if first <= index <= last]
        before = sum(map(len, old.steps[first + 1 : last + 1]))
        if _blocks(frames, first, last) > before:
            _mend_nearby(instance, frames, prices, inside, settings.objective)
        # Where the old drawing still serves, only a saving is reason to move a line.
        still_serves = _blocks(frames, first, last) <= before
        if _blocks(frames, first, last) and (may_save or not still_serves):
            window = Window(instance, frames, prices, first, last)
            if still_serves and window.drawing.cost(settings.objective) <= lower_bound(
                reduce(window.instance).core
            ):
                continue
            searches = _searches(window, [at - first for at in inside], settings.objective)
            better = window.polished((window.drawing, *_fresh(window.instance, settings), *searches))
            if not still_serves or better.cost(settings.objective) < window.drawing.cost(settings.objective):
                window.write(better)
    return from_frames(instance, frames)


def nearest(instance: Instance, old: OldDrawing, drawing: Drawing, objective: str) -> Drawing:
    """A drawing that costs no more than this one, with as much of the old order as is found to be free."""
    dear = BLOCK << 12
    block, pair = (dear, 1) if objective == "block" else (1, dear)
    prices = Prices(block, pair, old.orders, [2] * len(old.orders))
    window = Window(instance, drawing.frames(), prices, 0, len(old.orders) - 1)
    return window.polished([drawing, mirrored(instance, drawing)])


class Window:
    """Some columns of a drawing, as an instance. An end that adjoins the rest keeps its order."""

    def __init__(self, whole: Instance, frames: Frames, prices: Prices, first: int, last: int) -> None:
        self._frames, self._first = frames, first
        self.instance = whole.window(first, last)
        self.drawing = from_frames(self.instance, frames[first : last + 1])
        orders, reversals = list(prices.orders[first : last + 1]), list(prices.reversal[first : last + 1])
        for end, is_free in ((0, first == 0), (-1, last == len(frames) - 1)):
            if not is_free:
                orders[end], reversals[end] = self.drawing.orders[end], FIXED
        self._prices = replace(prices, orders=orders, reversal=reversals)

    def polished(self, proposals: Iterable[Drawing], lines: Iterable[int] | None = None) -> Drawing:
        """The cheapest splice of those that keep the pins, with `lines` or all rerouted, shortest first."""
        spans = self.instance.spans
        allowed = [each for each in dict.fromkeys(proposals) if self.instance.keeps_pins(each.orders[0])]
        best = spliced(self.instance, allowed, self._prices)
        rerouted = self.rerouted(
            best, sorted(spans if lines is None else lines, key=lambda line: len(spans[line]))
        )
        return min(best, rerouted, key=self._prices.of_drawing)

    def rerouted(self, drawing: Drawing, lines: Iterable[int]) -> Drawing:
        frames, prices = drawing.frames(), self._prices
        for line in lines:
            charge = partial(prices.of_slots, line)
            reroute_line(self.instance, frames, line, prices.block, prices.pair, charge)
        return from_frames(self.instance, frames)

    def write(self, drawing: Drawing) -> None:
        """Put a drawing of the window into the frames of the whole."""
        start = 1 if self._first else 0  # the crossings that lead to the window are not its own
        self._frames[self._first + start : self._first + len(drawing.orders)] = drawing.frames()[start:]


def _blocks(frames: Frames, first: int, last: int) -> int:
    return sum(len(column) - 1 for column in frames[first + 1 : last + 1])


def _mend_nearby(
    instance: Instance, frames: Frames, prices: Prices, edits: Sequence[int], objective: str
) -> None:
    """The quick remedy, which often spares the wide search: few columns, and only the casts are rerouted."""
    for first, last in _windows(edits, 2 * NEAR, len(frames)):
        window = Window(instance, frames, prices, first, last)
        inside = [at - first for at in edits if first <= at <= last]
        casts = sorted(set().union(*(group for at in inside for group in window.instance.new_groups(at))))
        window.write(window.polished((window.drawing, *_searches(window, inside, objective)), casts))


def _fresh(instance: Instance, settings: Settings) -> tuple[Drawing, Drawing]:
    drawing = greedy_drawing(reduce(instance), replace(settings, effort=min(settings.effort, 1)))
    return drawing, mirrored(instance, drawing)


def _searches(window: Window, edits: Sequence[int], objective: str) -> Iterator[Drawing]:
    """The old drawing, searched anew forwards from just before the edits, and backwards from just after."""
    instance, drawing = window.instance, window.drawing
    yield _continued(instance, drawing, edits[0] - NEAR, objective)
    if following := len(drawing.orders) - 1 - edits[-1]:
        yield backwards(_continued(instance.backwards(), backwards(drawing), following - NEAR, objective))


def _continued(instance: Instance, drawing: Drawing, start: int, objective: str) -> Drawing:
    """The drawing up to a column, and from there what the beam search makes of it."""
    start, unit = max(start, 0), affinity.UNIT
    rest = instance.window(start, len(drawing.orders) - 1)
    weights = (unit, unit // (10 * rest.widest + 1)) if objective == "block" else (unit // 100, unit // 5)
    search = BeamSearch(rest, dict.fromkeys(rest.lines, 1), BeamOptions(BEAM_WIDTH, 0, *weights, 0, False))
    found = search.run(drawing.orders[start], ())
    crossings = drawing.crossings[: start + 1] + found.crossings[1:]
    return Drawing(drawing.orders[:start] + found.orders, crossings)


def _new_cells(instance: Instance, old: OldDrawing) -> dict[int, list[int]]:
    """For each line that is new or has grown, the columns that the old drawing has without it."""
    cells: dict[int, list[int]] = {}
    for index, column in enumerate(instance.columns):
        known = old.orders[index] or instance.present(index - 1)
        for line in sorted(column.present.difference(known)):
            cells.setdefault(line, []).append(index)
    return cells


def _windows(columns: Iterable[int], size: int, count: int) -> list[tuple[int, int]]:
    """The first and last of `size` + 1 columns around each of these, joined where they overlap."""
    windows: list[tuple[int, int]] = []
    for index in columns:
        first = max(min(index - size // 2, count - 1 - size), 0)
        last = min(first + size, count - 1)
        windows.append((windows.pop()[0] if windows and first < windows[-1][1] else first, last))
    return windows


def _prices(instance: Instance, old: OldDrawing, edits: Sequence[int], objective: str) -> Prices:
    edited = set(edits)
    near = [
        index for first, last in _windows(edits, WINDOW, len(old.orders)) for index in range(first, last + 1)
    ]
    pairs = sum(comb(len(old.orders[index]), 2) for index in near if index not in edited)
    # Many edits far apart each get the price of one.
    reversal = BLOCK * FULL_REVERSAL * max(len(near), WINDOW) // (WINDOW * max(pairs, 1)) + 4
    reversals = [reversal // 4 if index in edited else reversal for index in range(len(old.orders))]
    if objective == "block":
        return Prices(BLOCK, min(reversal // 2, BLOCK // 64), old.orders, reversals)
    # A block crossing stands for the more pairs, the more lines there are.
    pair = BLOCK // max(instance.widest // 3, 1)
    return Prices(pair // 64, pair, old.orders, reversals)
