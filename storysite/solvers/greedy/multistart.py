"""The search behind `greedy` and the exact solvers: a fixed sequence of sweeps, in rounds.

A higher effort, or more time, goes further along the same sequence and keeps the best drawing, so it never
does worse. Sweeps alternate between forwards and backwards. Work is counted in steps, never in seconds.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from storysite.solvers.drawing import Drawing, backwards, oriented, weighted_pairs
from storysite.solvers.greedy.affinity import UNIT
from storysite.solvers.greedy.sweep import BeamOptions, BeamSearch
from storysite.solvers.interface import Heartbeat
from storysite.solvers.reduction import Reduction
from storysite.solvers.sorting import sorted_to_pins

Earlier = Literal["last", "best"]


class SweepPlan(NamedTuple):
    guide: Earlier | None
    carried: tuple[Earlier, ...] = ()
    pull: int = 4  # of the guide, where 4 is usual
    drifts: bool = False  # it trades a few of the lesser crossings for a change, to get off a plateau
    is_tidy: bool = False  # in a huge story, it spends a few block crossings to save thousands of pairs


FRESH = SweepPlan(None, is_tidy=True)
EXPLORE = SweepPlan("last")
CONTINUE = SweepPlan("last", ("last",), is_tidy=True)
COMBINE = SweepPlan("last", ("last", "best"))
REFINE = SweepPlan("best", ("best",), pull=13)
DRIFT = REFINE._replace(drifts=True)
WANDER = DRIFT._replace(pull=1)

# A number is a spell of annealing, for pairwise crossings only, with so many steps per crossing and line.
RoundPlan = Sequence[SweepPlan | int]
OPENING: RoundPlan = (FRESH, CONTINUE, 10)
SHORT_OPENING: RoundPlan = (FRESH, 10)
SHORT_ROUND: RoundPlan = (CONTINUE._replace(pull=1), CONTINUE, 40)
FULL_ROUND: RoundPlan = (EXPLORE, EXPLORE, COMBINE, 35, EXPLORE, COMBINE, REFINE, 100)
LATER_ROUND: RoundPlan = (
    DRIFT,
    DRIFT,
    WANDER,
    WANDER,
    300,
    FRESH,
    EXPLORE,
    CONTINUE,
    COMBINE,
    EXPLORE,
    COMBINE,
)

OPENING_WIDTH, WIDTH, NARROWEST = 32, 192, 8
MOST_WIDENING = 8
SMALL_CAST = 12  # up to here, sweeps agree so well that a short round is enough
WIDE_CAST = 24  # from here on, a beam fills up with orders that differ only in idle lines
# A step is about one candidate crossing. A huge story gets a narrower beam, and then fewer sweeps.
OPENING_STEPS, ROUND_STEPS = 50_000_000, 130_000_000
STEPS_A_MEETING = 8_000  # however narrow the beam
MOST_ANNEALING = 3_000  # crossings times lines; a larger story gets no more steps than one of this size
PAIRS_WORTH = 12  # block crossings: the most that all the pairwise ones together weigh, unless tidy
HEAT = 0.65
SPELL = 20_000  # steps of annealing at one heat


class Multistart:
    """Searches the core of a reduction. `rough`, a drawing of the whole, tells how hard each column is.

    Each round yields `best`, a drawing of the core, whenever that has changed.
    """

    def __init__(self, reduction: Reduction, rough: Drawing, objective: str, tick: Heartbeat) -> None:
        self._instance = instance = reduction.core
        self._directions = instance, instance.backwards()
        self._weights, self._objective, self._tick = reduction.weights, objective, tick
        self.best = self._last = reduction.narrow(rough)
        self._sweeps = 0
        self._steps_an_order = 1
        self._steps_a_sweep = len(instance.columns) * instance.widest**2 // 8
        for index, column in enumerate(instance.columns):
            changes = sum(min(len(group) - 1, 4) for group in instance.new_groups(index))
            # A meeting in many runs takes a round for each, with candidates for each.
            changes = max(changes, len(rough.crossings[index]) ** 2 // 2)
            changes += len(column.present - instance.present(index - 1))
            self._steps_an_order += changes * len(column.present)
            self._steps_a_sweep += STEPS_A_MEETING * (changes > 0)

    def opening(self) -> Iterator[Drawing]:
        """Two narrow sweeps."""
        return self._affordable([OPENING, SHORT_OPENING], OPENING_WIDTH, OPENING_STEPS)

    def first_round(self) -> Iterator[Drawing]:
        """The wide sweeps of the default effort."""
        rounds = [FULL_ROUND] * (self._instance.widest > SMALL_CAST) + [SHORT_ROUND]
        return self._affordable(rounds, WIDTH, ROUND_STEPS)

    def later_round(self, number: int) -> Iterator[Drawing]:
        """One of any number of further rounds, from 0. They take ever longer, up to a point."""
        widening = min(2 ** (number // 2 + 1), MOST_WIDENING)
        steps = 2 * ROUND_STEPS * widening
        return self._affordable([LATER_ROUND, SHORT_ROUND], WIDTH * widening, steps, widening)

    def tie_breaking(self) -> Iterator[Drawing]:
        """Sweeps that keep close to the best drawing, and lessen its crossings of the other kind."""
        return self._affordable([(REFINE, REFINE)], WIDTH, ROUND_STEPS // 2)

    def _affordable(
        self, rounds: Sequence[RoundPlan], width: int, steps: int, patience: int = 1
    ) -> Iterator[Drawing]:
        """Run the first of the rounds that fits into the steps, with as much of the width as does."""
        for plans in rounds:
            sweeps = sum(isinstance(plan, SweepPlan) for plan in plans)
            affordable = (steps // sweeps - self._steps_a_sweep) // self._steps_an_order
            # Fewer sweeps do better than ones that spend most of their steps on merely getting through.
            is_worthwhile = 2 * sweeps * self._steps_a_sweep <= steps or plans is rounds[-1]
            if affordable >= NARROWEST and is_worthwhile:
                for plan in plans:
                    if isinstance(plan, SweepPlan):
                        yield from self._sweep(plan, min(width, affordable))
                    elif self._objective == "pairwise":
                        yield from self._anneal(plan * patience)
                return

    def _sweep(self, plan: SweepPlan, width: int) -> Iterator[Drawing]:
        instance, number = self._instance, self._sweeps
        self._sweeps += 1
        course = self._directions[number % 2]

        def earlier(which: Earlier) -> Drawing:
            drawing = self.best if which == "best" else self._last
            return backwards(drawing) if number % 2 else drawing

        search = BeamSearch(course, self._weights, self._options(plan, width, number), self._tick)
        guide = earlier(plan.guide).orders if plan.guide else ()
        carried = list(dict.fromkeys(map(earlier, plan.carried)))
        candidates: list[Drawing] = []
        for drawing in search.drawings(course.pinned, guide, carried):
            found = oriented(instance, backwards(drawing) if number % 2 else drawing)
            if instance.keeps_pins(found.orders[0]):
                candidates.append(found)
                break
            candidates += sorted_to_pins(instance, found)
        self._last = min(candidates, key=self._rank, default=self._last)
        yield from self._offer(self._last, plan.drifts)

    def _anneal(self, steps_each: int) -> Iterator[Drawing]:
        from storysite.solvers.greedy.annealing import Annealer

        steps = steps_each * min(self.best.pairs * self._instance.widest, MOST_ANNEALING)
        annealer = Annealer(self._instance, self.best, self._sweeps)
        spells = max(steps // SPELL, 8)
        for left in reversed(range(spells)):
            self._tick()
            annealer.run(steps // spells, HEAT * left / spells)
            if annealer.best_cost < self.best.pairs:
                self._last = annealer.best()
                yield from self._offer(self._last)

    def _offer(self, drawing: Drawing, drifts: bool = False) -> Iterator[Drawing]:
        cost, best_cost = drawing.cost(self._objective), self.best.cost(self._objective)
        is_tie = cost == best_cost and drawing != self.best
        if cost < best_cost or (is_tie and (drifts or self._rank(drawing) < self._rank(self.best))):
            self.best = drawing
            yield drawing

    def _rank(self, drawing: Drawing) -> tuple[int, int]:
        if self._objective == "pairwise":
            return drawing.rank("pairwise")
        return drawing.blocks, sum(weighted_pairs(self._instance, drawing, self._weights))

    def _options(self, plan: SweepPlan, width: int, number: int) -> BeamOptions:
        widest, slack = max(self._instance.widest, 1), UNIT // 32 * plan.drifts
        if self._objective == "pairwise":
            pull = UNIT // 2 if plan.guide == "last" else UNIT // 8
            return BeamOptions(width, number, UNIT // 100, UNIT // (5, 3, 10)[number % 3], pull, True, slack)
        # Pairs are priced only enough to choose among orders that are otherwise about as good.
        pairs_a_block = max(10 * widest, 0 if plan.is_tidy else self._rank(self.best)[1] // PAIRS_WORTH)
        pair_price = max(UNIT // (pairs_a_block * (1, 1, 3)[number % 3] * (4 if plan.drifts else 1)), 1)
        merge_idle = widest >= WIDE_CAST and number % 4 < 3
        return BeamOptions(width, number, UNIT, pair_price, UNIT * plan.pull // 64, merge_idle, slack)
