"""Problems, as the terminal shows them."""

from collections.abc import Iterable

import click

from storysite.story.problems import Problem


def report(problems: Iterable[Problem]) -> None:
    for problem in problems:
        click.echo(str(problem), err=True)
