"""A solution as the JSON that `solve --json` prints and a site publishes."""

import json

from storysite.solvers.solution import Order, Solution
from storysite.story.timeline import Timeline


def solution_json(timeline: Timeline, solution: Solution) -> str:
    """One column a line, so that the file reads well and compares well."""

    def names(order: Order) -> list[str]:
        return [timeline.characters[line].name for line in order]

    summary = {
        "format": 1,
        "solver": solution.solver,
        "objective": solution.objective,
        "block_crossings": solution.block_crossings,
        "pairwise_crossings": solution.pairwise_crossings,
        "lower_bound": solution.lower_bound,
        "optimal": solution.optimal,
        "start": names(solution.start),
    }
    head = "".join(f'  "{key}": {json.dumps(value, ensure_ascii=False)},\n' for key, value in summary.items())
    columns = ",\n".join(
        "    " + json.dumps({"crossings": crossings, "order": names(order)}, ensure_ascii=False)
        for crossings, order in zip(solution.crossings, solution.orders, strict=True)
    )
    return f'{{\n{head}  "columns": [\n{columns}\n  ]\n}}\n'
