"""`storysite solve`: the crossings of one story."""

from pathlib import Path
from typing import Any

import click

from storysite.cli import INTERRUPTED
from storysite.cli.options import given, setting_flags
from storysite.cli.solving import solve_file
from storysite.render.solution_json import solution_json
from storysite.solvers.solution import Solution


@click.command("solve")
@click.argument("story", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the whole solution as JSON.")
@setting_flags
def command(story: Path, as_json: bool, **flags: Any) -> None:
    """Count a story's crossings, and say whether fewer are possible."""
    timeline, solution, _ = solve_file(story, given(flags))
    if as_json:
        click.echo(solution_json(timeline, solution).encode(), nl=False)
    else:
        click.echo(summary(solution))
    if solution.stopped == "interrupt":
        raise SystemExit(INTERRUPTED)


def summary(solution: Solution) -> str:
    verdict = "proven optimal" if solution.optimal else "not proven optimal"
    return (
        f"Block crossings:    {solution.block_crossings}\n"
        f"Pairwise crossings: {solution.pairwise_crossings}\n"
        f"Lower bound:        {solution.lower_bound} ({solution.objective})\n"
        f"Result:             {verdict} (solver: {solution.solver})"
    )
