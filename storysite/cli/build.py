"""`storysite build`"""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import click

from storysite.cli import INTERRUPTED
from storysite.cli.messages import remark, report
from storysite.cli.options import given, setting_flags
from storysite.story.problems import Remark
from storysite.story.settings import Overrides

SITE_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
site_argument = click.argument("directory", metavar="[DIR]", type=SITE_FOLDER, default=".")
poll_flag = click.option("--poll", is_flag=True, help="Look for changes often, on a drive that reports none.")


@click.command("build")
@site_argument
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="OUT", help="Instead of DIR/site.")
@click.option("--watch", is_flag=True, help="Build again at every save.")
@poll_flag
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Stories at once; one a core by default.")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option("--force", is_flag=True, help="Overwrite files that storysite did not write.")
@click.option("--no-cache", is_flag=True, help="Neither read nor write the cache.")
@setting_flags
def command(
    directory: Path,
    output: Path | None,
    watch: bool,
    poll: bool,
    jobs: int | None,
    strict: bool,
    force: bool,
    no_cache: bool,
    **flags: Any,
) -> None:
    """Write the site: a gallery, and a page for each story in DIR/stories."""
    from storysite.cli.progress import ProgressBar, build_summary, say_waiting
    from storysite.publish.build import build

    if poll and not watch:
        raise click.UsageError("--poll goes with --watch.")
    folder = output or directory / "site"
    if watch:
        _watch(directory, folder, given(flags), jobs=jobs, force=force, cache=not no_cache, poll=poll)
        return
    endings: list[tuple[str, tuple[Remark, ...]]] = []  # none if nothing could start
    with _stopping_at_ctrl_c(), closing(ProgressBar()) as bar:
        result = build(
            directory,
            output=folder,
            settings=given(flags),
            jobs=jobs,
            force=force,
            cache=not no_cache,
            progress=bar.show,
            on_wait=say_waiting,
            on_end=lambda round_, remarks: endings.append((build_summary(round_), remarks)),
        )
    report(result.problems)
    gallery = folder / "index.html"
    for summary, remarks in endings:
        remark(remarks)
        click.echo(summary + (f". Open {gallery}" if gallery in result.pages else ""))
    if any(strict or problem.severity == "error" for problem in result.problems):
        raise click.exceptions.Exit(1)


@contextmanager
def _stopping_at_ctrl_c() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        click.echo("Stopped. The next build will do the rest.", err=True)
        raise SystemExit(INTERRUPTED) from None


def _watch(
    directory: Path, folder: Path, flags: Overrides, *, jobs: int | None, force: bool, cache: bool, poll: bool
) -> None:
    from storysite.cli.progress import say_waiting
    from storysite.cli.watching import watch
    from storysite.publish.output.folder import OutputFolder, refuse_overlap
    from storysite.publish.scheduler.scheduler import Scheduler
    from storysite.publish.sources.inputs import read_inputs

    refuse_overlap(directory, folder)
    scheduler = Scheduler(
        directory, OutputFolder(folder, force, say_waiting), jobs=jobs, cache=cache, live=True
    )
    click.echo(f"Building into {folder} at every save. Ctrl-C stops.")
    watch(directory, scheduler, partial(read_inputs, directory, flags), poll)
