"""Short ways to say what was read, and what was reported."""

import re
from dataclasses import replace
from pathlib import Path

from click.testing import CliRunner

from storysite.cli import main
from storysite.reader.loading import load_bytes
from storysite.story.columns import make_timeline
from storysite.story.problems import StoryError
from storysite.story.settings import resolve

DOCS = Path(__file__).parents[2] / "docs"


def read(text):
    return load_bytes(text.encode() if isinstance(text, str) else text)


def clean(text):
    story = read(text)
    assert story.warnings == ()
    return story


def problems(text, reader=read):
    try:
        return reader(text).warnings
    except StoryError as error:
        return error.problems


def only_problem(text, reader=read):
    (problem,) = problems(text, reader)
    return problem


def said(problem):
    return f"{problem.line}:{problem.column} {problem.severity}: {problem.message} {problem.suggestion}"


def casts(story):
    return [list(meeting.cast) for meeting in story.meetings]


def content(story):
    """Without what depends on how the file was typed."""
    return replace(story, warnings=(), positions={}, path="")


def columns(story, **settings):
    """Each column as `AB|C.D`: its meetings, and after the stop the lines that are in none."""
    timeline = make_timeline(story, resolve(story.settings, settings))

    def names(lines):
        return "".join(sorted(timeline.characters[line].name for line in lines))

    def picture(column):
        groups = [timeline.meetings[index].cast for index in column.meetings]
        idle = set(column.present).difference(*groups)
        return "|".join(map(names, groups)) + (f".{names(idle)}" if idle else "")

    return " ".join(map(picture, timeline.columns))


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def examples(page):
    """A page's fenced blocks, each as its language and its text."""
    return re.findall(r"^```(\w+)\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)
