"""`storysite render`: one chart as a file."""

from pathlib import Path
from typing import Any

import click

from storysite.cli import INTERRUPTED
from storysite.cli.messages import remark, report
from storysite.cli.options import given, setting_flags
from storysite.cli.solving import solve_file

FORMATS = (".svg", ".png", ".pdf")


@click.command("render")
@click.argument("story", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write: .svg, .png or .pdf.",
)
@click.option("--chapters", metavar="A[..B]", help='Draw only these, as in "Act III" or "Act II..Act IV".')
@setting_flags
def command(story: Path, output: Path, chapters: str | None, **flags: Any) -> None:
    """Draw one story as an SVG, PNG or PDF file."""
    if output.suffix.lower() not in FORMATS:
        raise click.BadParameter("its name must end in .svg, .png or .pdf.", param_hint="--output")
    timeline, solution, colors = solve_file(story, given(flags))

    from storysite.layout.excerpt import chapter_columns
    from storysite.render.chart import draw

    try:
        columns = None if chapters is None else chapter_columns(timeline, chapters)
    except ValueError as error:
        raise click.BadParameter(f"{error}.", param_hint="--chapters") from error
    chart = draw(timeline, solution, heading=True, remembered=colors, columns=columns)
    try:
        output.parent.mkdir(parents=True, exist_ok=True)
        report(chart.save(output))
    except OSError as error:
        raise click.ClickException(f"Cannot write {output}: {error.strerror}.") from error
    remark(chart.remarks_on(output))
    if solution.stopped == "interrupt":
        raise SystemExit(INTERRUPTED)
