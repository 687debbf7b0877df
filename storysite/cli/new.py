"""storysite new"""

import shlex
from pathlib import Path

import click


@click.command("new", short_help="Start a site, with one story to edit.")
@click.argument("directory", metavar="DIR", type=click.Path(path_type=Path))
def command(directory: Path) -> None:
    """Start a site in DIR, with one story to edit. No existing file is changed."""
    from storysite.publish.starter import FIRST_STORY, create_site

    create_site(directory)
    folder = str(directory)
    # Double quotes suit the shells of every system.
    typed = folder if shlex.quote(folder.replace("\\", "/")) == folder.replace("\\", "/") else f'"{folder}"'
    click.echo(f"Made a site in {click.format_filename(directory)}. To see it while you write:")
    click.echo(f"  storysite serve {click.format_filename(typed)} --open")
    click.echo(f"Then edit {click.format_filename(directory / FIRST_STORY)}.")
