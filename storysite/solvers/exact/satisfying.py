"""Solve a formula with CryptoMiniSat. A process starts for each, so this imports little."""

from collections.abc import Callable, Sequence


def satisfy(literals: Sequence[int], tell: Callable[[Sequence[bool]], None]) -> None:
    """Tells the truth of each variable, or `()` if no values satisfy the clauses."""
    from pycryptosat import Solver

    solver = Solver(threads=1)
    solver.add_clauses(literals)
    satisfiable, truth = solver.solve()
    if satisfiable is not None:
        tell(truth if satisfiable else ())
