"""storysite import"""

import os
from pathlib import Path
from typing import Any

import click

from storysite.cli.messages import count, remark, report
from storysite.reader.syntax.source import TOP, Source, refuse_to_write


@click.command("import", short_help="Make a story of a table, a screenplay or a play.")
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option(
    "-o",
    "--output",
    metavar="STORY",
    type=click.Path(path_type=Path, readable=False),
    help="The file to write. Without it, the story is printed.",
)
@click.option("--force", is_flag=True, help="Replace STORY if it exists.")
@click.option(
    "--characters", metavar="COLUMN", multiple=True, help="A table's column of names. Repeat it for several."
)
@click.option(
    "--scene",
    metavar="COLUMN",
    multiple=True,
    help="Rows that follow one another and agree in this column make one meeting. "
    "Repeat it, coarsest first; or give 'none' to keep every row apart.",
)
@click.option("--chapter", metavar="COLUMN", help="A table's column of chapters.")
@click.option("--place", metavar="COLUMN", help="A table's column of places.")
def command(file: Path, output: Path | None, force: bool, **columns: Any) -> None:
    """Make a story of FILE: a table (CSV, TSV, xlsx), a screenplay (Fountain, Final Draft), a play (TEI),
    JSON that lists scenes, or an iStoryline script."""
    from storysite.importers.convert import convert
    from storysite.importers.tables.table import NamedColumns

    printed = output is None or str(output) == "-"
    if output and not printed:
        _check_target(file, output, force)
    story, text, remarks = convert(file, NamedColumns(**columns))
    report(story.warnings)
    remark(remarks)
    if output and not printed:
        _write(output, text.encode())
        size = f"{count(len(story.characters), 'character')} in {count(len(story.meetings), 'meeting')}"
        click.echo(f"Wrote {click.format_filename(output)}: {size}.")
    else:
        click.echo(text.encode(), nl=False)


def _check_target(file: Path, output: Path, force: bool) -> None:
    target = Source(str(output))
    if os.path.isdir(output):  # noqa: PTH112 - never raises
        target.refuse(TOP, "This is a folder.", f"Name a file in it, like {output / file.stem}.yaml")
    if os.path.realpath(output) == os.path.realpath(file):
        target.refuse(
            TOP, "This is the file to import, so the story cannot go there.", "Choose another name."
        )
    if os.path.lexists(output) and not force:
        target.refuse(
            TOP, "This file is already there.", "Choose another name, or add --force to replace it."
        )


def _write(output: Path, data: bytes) -> None:
    """The old story stays whole until the new one is."""
    real = Path(os.path.realpath(output))
    draft = real.with_name(f".import-{os.getpid()}.tmp")
    try:
        if real.exists() and not real.is_file():  # a device or a pipe is written to, never replaced
            output.write_bytes(data)
            return
        real.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        refuse_to_write(output, error)
