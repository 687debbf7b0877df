"""The paper's HeuristicGreedy, for meetings of any size.

Start from the order that supports the most columns. At a meeting that is not contiguous, take
the block crossing that joins two of its runs and then supports the most meetings in a row;
of equal ones, the smallest. On pairs this takes O(kn) time, and is optimal for three lines.
"""

from collections.abc import Iterator, Sequence

from storysite.solvers.chain import BOTTOM, TOP, Chain, Move
from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.instance import Demand, Group, Instance
from storysite.solvers.intervals import longest_prefix
from storysite.solvers.solution import Order, restrict


def plain_greedy(instance: Instance) -> Drawing:
    supported, start = longest_prefix(instance)
    frames = [[start] for _ in range(supported)]
    chain = Chain(restrict(start, instance.present(supported - 1)))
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


def _joining_moves(chain: Chain, group: Group, column: Demand) -> Iterator[Move]:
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


def _best_move(chain: Chain, moves: list[Move], agenda: Sequence[Group], done: int) -> Move:
    """Drop the moves that do worse than others at each next meeting, until one leaves them all short."""
    for index in range(done, len(agenda)):
        group = agenda[index]
        gains = [chain.gain(move, group) for move in moves]
        best = max(gains)
        moves = [move for move, gain in zip(moves, gains, strict=True) if gain == best]
        if len(moves) == 1 or best < chain.breaks(group):
            break
    return moves[0]


def _enter(chain: Chain, line: int, column: Demand) -> None:
    """Put a newcomer at the bottom of its meeting, or of the chart."""
    group = next((group for group in column.groups if line in group), frozenset())
    lowest = (other for other in group if other in chain and chain.below[other] not in group)
    chain.insert(line, under=next(lowest, chain.above[BOTTOM]))
