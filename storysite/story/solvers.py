"""Each solver's one declaration. The settings, the builds and `solvers/dispatch.py` all read it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SolverSpec:
    """`function` and `obstacle` are "module:name" within `solvers/`, imported when first used."""

    function: str  # a `Solver`
    obstacle: str = ""  # an `Obstacle`, if the solver cannot take stories of every size
    block_only: bool = False  # it cannot minimise pairwise crossings
    timed: bool = False  # it searches until it has a proof or `time_limit` runs out
    quick: bool = False  # the preview need not show a draft while it runs


SOLVERS = {
    "greedy": SolverSpec("greedy.solver:greedy", quick=True),
    "exact": SolverSpec("exact.solvers:exact", timed=True),
    "auto": SolverSpec("exact.solvers:auto"),
    "fpt": SolverSpec("exact.solvers:fpt", "exact.solvers:fpt_obstacle", timed=True),
    "deepening": SolverSpec(
        "exact.solvers:by_deepening", "exact.solvers:deepening_obstacle", block_only=True, timed=True
    ),
    "sat": SolverSpec("exact.solvers:by_sat", "exact.solvers:sat_obstacle", block_only=True, timed=True),
    "approx": SolverSpec("approx.solver:approx", "approx.solver:obstacle", block_only=True, quick=True),
}
