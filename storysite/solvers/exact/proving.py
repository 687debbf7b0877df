"""What a prover is, and the two ways to put one to work: on the whole story, or on windows first."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import inf

from storysite.solvers.bounds import crossings_after, crossings_before, epoch_ends
from storysite.solvers.drawing import Drawing
from storysite.solvers.exact.clock import Clock, Stopped
from storysite.solvers.instance import Instance
from storysite.solvers.reduction import reduce

FEW_CROSSINGS = 15  # block crossings; up to here, a proof is quick whatever the cast
FIRST_SLICE = 1.0  # seconds for one window, before the next gets its turn
Columns = tuple[int, int]  # the first and the last of a window


@dataclass(frozen=True)
class Known:
    """What a prover starts from."""

    drawing: Drawing
    upper_bound: int  # that drawing's cost
    before: Sequence[int]  # for each column, a lower bound on the crossings up to it
    after: Sequence[int]  # and on those after it

    @classmethod
    def of(cls, instance: Instance, drawing: Drawing, objective: str) -> "Known":
        """A drawing, with the quick bounds."""
        return cls(drawing, drawing.cost(objective), crossings_before(instance), crossings_after(instance))

    @property
    def lower_bound(self) -> int:
        return self.before[-1]


Finding = Drawing | int  # a better drawing, or a proven lower bound
# A prover goes on until its bound meets the best drawing. It ends sooner if the story is too large.
Prover = Callable[[Instance, Known, Clock], Iterator[Finding]]


def directly(
    prover: Prover, objective: str, instance: Instance, drawing: Drawing, clock: Clock
) -> Iterator[Finding]:
    """Prove the whole at once."""
    return prover(instance, Known.of(instance, drawing, objective), clock)


def by_windows(
    prover: Prover, objective: str, instance: Instance, drawing: Drawing, clock: Clock
) -> Iterator[Finding]:
    """Prove ever longer windows of columns, the whole last, so that a hard story still gets a good bound.

    The bounds of windows that share no gap add up, and each narrows the search in those around it. A window
    that outlasts its slice of time holds up only those that contain it, until a later pass gives it more.
    """
    ends = [0, *epoch_ends(instance)]
    proven = dict.fromkeys(pairwise(ends), 1)
    whole = 0, len(instance.columns) - 1
    waiting = [*(_windows(ends, whole[1]) if drawing.blocks > FEW_CROSSINGS else ()), whole]
    spent = list(accumulate(drawing.costs(objective)))
    too_large: list[Columns] = []
    seconds = FIRST_SLICE
    while waiting:
        slow: list[Columns] = []
        for first, last in waiting:
            if any(first <= a and b <= last for a, b in too_large):
                continue
            if any(first <= a and b <= last for a, b in slow):
                slow.append((first, last))
                continue
            before, after = _best_sums(proven, first, last)
            bound, upper_bound = before[-1], spent[last] - spent[first]
            if bound == upper_bound:
                continue
            reduction = reduce(instance.window(first, last), objective)
            part = reduction.narrow(
                Drawing(drawing.orders[first : last + 1], ((), *drawing.crossings[first + 1 : last + 1]))
            )
            known = Known(part, upper_bound := part.cost(objective), before, after)
            time_slice = inf if (first, last) == whole else seconds
            try:
                for finding in prover(reduction.core, known, Clock(min(time_slice, clock.remaining))):
                    if isinstance(finding, Drawing):
                        upper_bound = finding.cost(objective)
                        if (first, last) == whole:
                            yield reduction.restore(finding)
                    elif finding > bound:
                        bound = proven[first, last] = finding
                        yield _best_sums(proven, *whole)[0][-1]
                if bound < upper_bound:
                    too_large.append((first, last))
            except Stopped:
                clock.tick()
                slow.append((first, last))
        waiting, seconds = slow, 3 * seconds


def _windows(ends: Sequence[int], last: int) -> Iterator[Columns]:
    """Runs of ever more epochs, each size overlapping by half."""
    borders = [*ends[:-1], last]
    size = 2
    while size < len(borders) - 1:
        starts = [*range(0, len(borders) - 1 - size, (size + 1) // 2), len(borders) - 1 - size]
        yield from ((borders[start], borders[start + size]) for start in starts)
        size += (size + 1) // 2


def _best_sums(proven: dict[Columns, int], first: int, last: int) -> tuple[list[int], list[int]]:
    """For each column of a window, the most that proven windows add up to before it, and after it."""
    inside = [(a - first, b - first, bound) for (a, b), bound in proven.items() if first <= a and b <= last]
    length = last - first

    def running(windows: list[tuple[int, int, int]]) -> list[int]:
        sums = [0]
        for start, end, bound in sorted(windows, key=lambda window: window[1]):
            sums += [sums[-1]] * (end + 1 - len(sums))
            sums[end] = max(sums[end], sums[start] + bound)
        return sums + [sums[-1]] * (length + 1 - len(sums))

    return running(inside), running([(length - b, length - a, bound) for a, b, bound in inside])[::-1]
