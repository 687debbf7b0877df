"""The paper's HeuristicGreedy, for meetings of any size.

Start from the order that supports the most columns. At a meeting that is not contiguous, take
the block crossing that joins two of its runs and then supports the most meetings in a row;
of equal ones, the smallest. On pairs this takes O(kn) time, and is optimal for three lines
that are present throughout.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storysite.solvers.consecutive_ones import longest_prefix
from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.instance import Group, Instance, Layer
from storysite.solvers.solution import Order, restrict

TOP, BOTTOM = -1, -2
# Three cuts from top to bottom, each named by the line above it. The two blocks between them trade places.
ChainMove = tuple[int, int, int]


class LinkedOrder:
    """An order as a doubly linked list, so that a block crossing is made or tried in constant time.

    This is Lemma 1 of the paper: a group is contiguous when all but one of its lines have the line
    below them in the group, and a block crossing replaces only three links.
    """

    def __init__(self, order: Order) -> None:
        self.below = dict(pairwise((TOP, *order, BOTTOM)))
        self.above = {lower: upper for upper, lower in self.below.items()}

    def __iter__(self) -> Iterator[int]:
        line = TOP
        while (line := self.below[line]) != BOTTOM:
            yield line

    def __contains__(self, line: int) -> bool:
        return line in self.below

    def breaks(self, group: Group) -> int:
        """How many links the group's lines that are here lack to be contiguous."""
        return max(sum(self.below[line] not in group for line in group if line in self.below) - 1, 0)

    def gain(self, move: ChainMove, group: Group) -> int:
        """How many more links inside the group the move would leave."""
        made = sum(upper in group and lower in group for upper, lower in self._new_links(move))
        return made - sum(upper in group and self.below[upper] in group for upper in move)

    def apply(self, move: ChainMove) -> None:
        for upper, lower in self._new_links(move):
            self._link(upper, lower)

    def insert(self, line: int, under: int) -> None:
        self._link(line, self.below[under])
        self._link(under, line)

    def remove(self, line: int) -> None:
        self._link(self.above.pop(line), self.below.pop(line))

    def _new_links(self, move: ChainMove) -> tuple[tuple[int, int], ...]:
        first, second, third = move
        return (first, self.below[second]), (third, self.below[first]), (second, self.below[third])

    def _link(self, upper: int, lower: int) -> None:
        self.below[upper] = lower
        self.above[lower] = upper


def heuristic_greedy(instance: Instance) -> Drawing:
    """Draw any instance in one pass, keeping its pins."""
    supported, start = longest_prefix(instance)
    frames = [[start] for _ in range(supported)]
    chain = LinkedOrder(restrict(start, instance.present(supported - 1)))
    agenda = [group for column in instance.columns[supported:] for group in column.groups]
    done = 0
    for index in range(supported, len(instance.columns)):
        column = instance.columns[index]
        for line in instance.present(index - 1) - column.present:
            chain.remove(line)
        between = []
        for group in column.groups:
            while chain.breaks(group):
                chain.apply(_best_move(chain, list(_joining_moves(chain, group, column)), agenda, done))
                between.append(tuple(chain))
            done += 1
        for line in sorted(column.present - instance.present(index - 1)):
            _enter(chain, line, column)
        frames.append([*between, tuple(chain)])
    return from_frames(instance, frames)


def _joining_moves(chain: LinkedOrder, group: Group, column: Layer) -> Iterator[ChainMove]:
    """The moves that join the group's first two runs and split no group of the column, smallest first."""
    order: Order = (TOP, *chain, BOTTOM)
    group_of = {line: each for each in column.groups for line in each}
    cuts = [at for at in range(len(order) - 1) if order[at + 1] not in group_of.get(order[at], ())]
    edges = [at for at in cuts if order[at + 1] in group], [at for at in cuts if order[at] in group]
    (top, second_top), (bottom, second_bottom) = edges[0][:2], edges[1][:2]
    moves = [(at, bottom, second_top) for at in cuts if at <= top]
    moves += [(top, at, second_bottom) for at in cuts if bottom <= at <= second_top]
    moves += [(bottom, second_top, at) for at in cuts if at >= second_bottom]
    for a, b, c in sorted(moves, key=lambda move: (move[1] - move[0]) * (move[2] - move[1])):
        yield order[a], order[b], order[c]


def _best_move(chain: LinkedOrder, moves: list[ChainMove], agenda: Sequence[Group], done: int) -> ChainMove:
    """Drop the moves that do worse than others at each next meeting, until one leaves them all short."""
    for index in range(done, len(agenda)):
        group = agenda[index]
        if len(chain.below.keys() & group) < 2:
            continue
        gains = [chain.gain(move, group) for move in moves]
        best = max(gains)
        moves = [move for move, gain in zip(moves, gains, strict=True) if gain == best]
        if len(moves) == 1 or best < chain.breaks(group):
            break
    return moves[0]


def _enter(chain: LinkedOrder, line: int, column: Layer) -> None:
    """Put a newcomer at the bottom of its meeting, or of the chart."""
    group = next((group for group in column.groups if line in group), frozenset())
    lowest = (other for other in group if other in chain and chain.below[other] not in group)
    chain.insert(line, under=next(lowest, chain.above[BOTTOM]))
