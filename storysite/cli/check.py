"""storysite check"""

from collections.abc import Iterator
from pathlib import Path

import click

from storysite.cli.messages import count, report
from storysite.publish.sources.config import CONFIG_NAME, SiteConfig, config_for, load_config, read_config
from storysite.reader.languages import FOLDER, read_catalogue
from storysite.reader.syntax.source import TOP, Source
from storysite.story.problems import Problem, StoryError


@click.command("check", short_help="Report problems, and write nothing.")
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=click.Path(path_type=Path, readable=False))
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
def command(paths: tuple[Path, ...], strict: bool) -> None:
    """Report the problems of stories, folders of stories or sites (by default, the one here)."""
    checker = Checker()
    problems = list(dict.fromkeys(problem for path in paths or (Path(),) for problem in checker.check(path)))
    report(problems)
    errors = sum(problem.severity == "error" for problem in problems)
    counts = [count(n, noun) for n, noun in ((errors, "error"), (len(problems) - errors, "warning")) if n]
    checked = count(len(checker.stories), "story", "stories")
    click.echo(f"Checked {checked}: {' and '.join(counts) or 'no problems'}.")
    if errors or (strict and problems):
        raise SystemExit(1)


def _site_of_languages(path: Path) -> Path | None:
    """The site whose `languages/` is this folder, or holds this file."""
    site = path.parent if path.is_dir() else path.parent.parent
    return (
        site
        if path.exists() and (site / FOLDER) in (path, path.parent) and (site / "stories").is_dir()
        else None
    )


class Checker:
    def __init__(self) -> None:
        self.stories: set[Path] = set()

    def check(self, path: Path) -> Iterator[Problem]:
        try:
            if site := _site_of_languages(path):
                yield from read_catalogue(site)[1]
            elif path.is_dir():
                yield from self._folder(path)
            elif path.name == CONFIG_NAME:
                yield from read_config(path).warnings
            else:
                yield from self._story(path)
        except StoryError as error:
            yield from error.problems
        except OSError as error:
            message = f"This cannot be read: {error.strerror}."
            yield Problem(
                str(error.filename or path), 1, 1, message, suggestion="Check that you can open it."
            )

    def _folder(self, folder: Path) -> Iterator[Problem]:
        from storysite.publish.sources.stories import lost_folders, misnamed_files, read_sources

        config = folder / CONFIG_NAME
        if (folder / "stories").is_dir() or config.exists():
            try:
                yield from load_config(folder).warnings
            except StoryError as error:
                yield from error.problems
            folder = folder / "stories"
        yield from misnamed_files(folder, config if config.parent != folder else None)
        sources = read_sources(folder)
        yield from lost_folders(folder).values()
        if not sources:
            hint = "A story is a file whose name ends in .yaml. 'storysite new' starts a site with one."
            Source(str(folder)).refuse(TOP, "There are no stories here.", hint)
        for source in sources:
            self.stories.add(Path(source.path))
            yield from source.problems or self.check(Path(source.path))

    def _story(self, path: Path) -> Iterator[Problem]:
        from storysite.publish.arrangements.start import starting_point
        from storysite.reader.loading import load
        from storysite.solvers.dispatch import refusal
        from storysite.story.columns import make_timeline
        from storysite.story.settings import resolve

        self.stories.add(path)
        try:
            site = config_for(path)
            yield from site.warnings
        except StoryError as error:
            site = SiteConfig()
            yield from error.problems
        story = load(path, site.catalogue)
        yield from story.warnings
        timeline = make_timeline(story, resolve(site.settings, story.settings))
        yield from timeline.warnings
        yield from starting_point(timeline).warnings
        if problem := refusal(timeline):
            yield problem
