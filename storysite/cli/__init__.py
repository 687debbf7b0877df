"""The command line: arguments in, messages out. Each command imports its machinery late."""

import io
import os
import sys
from importlib import import_module

import click

from storysite.cli.messages import report
from storysite.story.problems import StoryError
from storysite.version import __version__
from storysite.workers import collect_seldom

# In the order that an author meets them. Each names a module here that defines `command`.
COMMANDS = {
    "new": "new",
    "serve": "serve",
    "build": "build",
    "check": "check",
    "render": "render",
    "solve": "solve",
    "import": "import_",
}
INTERRUPTED = 130  # what shells report after Ctrl-C


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"storysite.cli.{COMMANDS[cmd_name]}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except StoryError as error:
            report(error.problems)
            ctx.exit(1)
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            ctx.exit(INTERRUPTED)


@click.group("storysite", cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="storysite")
def main() -> None:
    """Draw storyline charts from YAML and publish them as a site."""
    # Nothing here multiplies matrices, and NumPy starts sooner without a thread for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    # A pipe on Windows cannot encode every name.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
