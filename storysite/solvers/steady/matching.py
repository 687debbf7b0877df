"""Matching an arrangement to a story that may have changed: column to column, and name to name."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import accumulate

from storysite.solvers.instance import make_instance
from storysite.solvers.solution import Order, cross
from storysite.solvers.steady.arrangement import Arrangement, Casts, Names, casts_of, sorted_casts
from storysite.story.timeline import Timeline

ANYONE = ""  # stands for each name that only one version of the story has
MOST_PAIRS = 250_000  # of equal columns; difflib takes time for each, and beyond this skips common casts


@dataclass(frozen=True)
class OldDrawing:
    """What an arrangement says about each column of a story's instance. It need not be a valid drawing.

    It has numbers for names, so a renamed character leaves it as it was.
    """

    objective: str  # that it was made for
    orders: tuple[Order, ...]  # of the lines that were there too; empty in a new column
    steps: tuple[tuple[Order, ...], ...]  # the order after each crossing that led to a column
    edited: tuple[int, ...]  # the columns that are new, have other casts, or adjoin a cut
    only_added: bool  # every old column is still there, with all its casts


def old_drawing(arrangement: Arrangement, timeline: Timeline) -> OldDrawing:
    """Lay an arrangement over a timeline."""
    instance, characters = make_instance(timeline)
    new_name = renames(arrangement, timeline)
    old, new = _renamed_casts(arrangement, new_name), casts_of(timeline)
    was = dict(_paired(old, new))
    names = [timeline.characters[character].name for character in characters]
    orders, steps, edited = [], [], []
    last = -1  # the old column of the latest one that has any

    def lines(order: Names, among: frozenset[int]) -> Order:
        line_of = {names[line]: line for line in among}
        return tuple(line_of[name] for each in order if (name := new_name.get(each, each)) in line_of)

    for index, column in enumerate(instance.columns):
        at = was.get(index)
        passed = range(last + 1, at + 1) if at is not None and index else ()
        way = (order for each in passed for order in _steps(arrangement, each))
        steps.append(tuple(lines(order, instance.shared(index)) for order in way))
        orders.append(() if at is None else lines(arrangement.columns[at].order, column.present))
        is_cut_after = index == len(new) - 1 and at != len(old) - 1
        if at is None or at != last + 1 or old[at] != new[index] or is_cut_after:
            edited.append(index)
        last = last if at is None else at
    only_added = sum(set(old[at]) <= set(new[index]) for index, at in was.items()) == len(old)
    return OldDrawing(arrangement.objective, tuple(orders), tuple(steps), tuple(edited), only_added)


def renames(arrangement: Arrangement, timeline: Timeline) -> dict[str, str]:
    """From a name that has gone to a new one that is in at least half of its meetings."""
    before = {name for column in arrangement.columns for name in column.order}
    gone = before - {character.name for character in timeline.story.characters}
    come = {character.name for character in timeline.characters} - before
    if not gone or not come:
        return {}
    old, new = [column.casts for column in arrangement.columns], casts_of(timeline)

    def masked(columns: Sequence[Casts]) -> list[Casts]:
        mask = dict.fromkeys(gone | come, ANYONE)
        return [sorted_casts((mask.get(name, name) for name in cast) for cast in casts) for casts in columns]

    shared: Counter[tuple[str, str]] = Counter()
    for index, at in _paired(masked(old), masked(new)):
        shared.update((a, b) for a in _everyone(old[at]) & gone for b in _everyone(new[index]) & come)
    counts = Counter(name for casts in (*old, *new) for name in _everyone(casts))

    def likeness(pair: tuple[str, str]) -> tuple[float, float, tuple[str, str]]:
        """Two who are always together can be told apart only by their spelling."""
        overlap = shared[pair] / (counts[pair[0]] + counts[pair[1]])
        return -overlap, -SequenceMatcher(None, *pair).quick_ratio(), pair

    found: dict[str, str] = {}
    for a, b in sorted(
        (pair for pair, times in shared.items() if 2 * times >= counts[pair[0]]), key=likeness
    ):
        if a not in found and b not in found.values():
            found[a] = b
    return found


def resemblance(arrangement: Arrangement, timeline: Timeline) -> float:
    """The share of columns, from 0 to 1, whose casts the two have in common."""
    old, new = Counter(column.casts for column in arrangement.columns), Counter(casts_of(timeline))
    return (old & new).total() / max(old.total(), new.total())


def _renamed_casts(arrangement: Arrangement, new_name: Mapping[str, str]) -> list[Casts]:
    return [
        sorted_casts((new_name.get(name, name) for name in cast) for cast in column.casts)
        for column in arrangement.columns
    ]


def _everyone(casts: Casts) -> set[str]:
    return {name for cast in casts for name in cast}


def _steps(arrangement: Arrangement, index: int) -> list[Names]:
    column = arrangement.columns[index]
    if not index or not column.crossings:
        return []
    before = [name for name in arrangement.columns[index - 1].order if name in column.order]
    places = accumulate(column.crossings, cross, initial=tuple(range(len(before))))
    return [tuple(before[place] for place in order) for order in places][1:]


def _paired(old: Sequence[Casts], new: Sequence[Casts]) -> Iterator[tuple[int, int]]:
    """Each new column that was there before, perhaps with other casts, and its old index. In order."""
    most = min(len(old), len(new))
    head = next((count for count in range(most) if old[count] != new[count]), most)
    tail = next((count for count in range(most - head) if old[~count] != new[~count]), most - head)
    yield from ((index, index) for index in range(head))
    a, b = old[head : len(old) - tail], new[head : len(new) - tail]
    counts = Counter(a)
    is_repetitive = sum(counts[casts] for casts in b) > MOST_PAIRS
    for _, a_start, a_end, b_start, b_end in SequenceMatcher(None, a, b, is_repetitive).get_opcodes():
        yield from zip(range(head + b_start, head + b_end), range(head + a_start, head + a_end), strict=False)
    yield from ((len(new) - count, len(old) - count) for count in range(tail, 0, -1))
