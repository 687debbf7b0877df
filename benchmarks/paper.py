"""The paper's experiment: how near greedy comes to the optimum on random meetings of two.

    python -m benchmarks.paper [STORIES]

Each story has 5 characters and 12 meetings, and no pair meets twice running. The best start order
is found by trying them all.
"""

import json
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import combinations, permutations
from random import Random

import storysite
from benchmarks.measure import table

NAMES, MEETINGS = "ABCDE", 12
Pairs = list[tuple[str, str]]


def random_pairs(random: Random) -> Pairs:
    pairs = []
    while len(pairs) < MEETINGS:
        if (pair := random.choice(list(combinations(NAMES, 2)))) not in pairs[-1:]:
            pairs.append(pair)
    return pairs


def crossings(pairs: Pairs, start: Sequence[str] = (), **settings: object) -> int:
    # A meeting of one asks nothing of the order, and brings in a character who meets nobody.
    meetings = [*pairs, *([name] for name in NAMES)]
    story = {"meetings": meetings, "lifespans": "full", **({"start_order": start} if start else {})}
    return storysite.solve(storysite.loads(json.dumps(story)), **settings).block_crossings


def main(count: str = "1000") -> None:
    random = Random(2016)
    starts = [order for order in permutations(NAMES) if order < order[::-1]]
    methods = {
        "Effort 0, random start order": lambda pairs: crossings(pairs, random.choice(starts), effort=0),
        "Effort 0, heuristic start order": lambda pairs: crossings(pairs, effort=0),
        "Effort 0, best start order": lambda pairs: min(crossings(pairs, at, effort=0) for at in starts),
        "Effort 1": lambda pairs: crossings(pairs, effort=1),
        "Effort 2 (default)": crossings,
    }
    stories = [random_pairs(random) for _ in range(int(count))]
    optima = [crossings(pairs, solver="fpt", effort=0) for pairs in stories]

    def row(name: str, method: Callable[[Pairs], int]) -> tuple[object, ...]:
        costs = list(map(method, stories))
        excess = Counter(min(cost - least, 2) for cost, least in zip(costs, optima, strict=True))
        return name, *(f"{excess[extra] / len(costs):.1%}" for extra in range(3)), sum(costs) / len(costs)

    header = ("greedy", "Optimal", "One more", "Two or more", "Mean block crossings")
    table(header, (row(name, method) for name, method in methods.items()))
    print(f"The mean optimum is {sum(optima) / len(optima):.2f}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
