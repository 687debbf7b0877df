"""storysite import"""

import os
from pathlib import Path

import click

from storysite.cli.messages import count, report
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
def command(file: Path, output: Path | None, force: bool) -> None:
    """Make a story of FILE: CSV, TSV, xlsx, Fountain, TEI, or iStoryline's XML or JSON."""
    from storysite.importers.convert import convert

    printed = output is None or str(output) == "-"
    if output and not printed:
        _check_target(file, output, force)
    story, text = convert(file)
    report(story.warnings)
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
