"""Each declared setting is a key, a flag and a keyword, and all three give the same value."""

from dataclasses import replace

import click
import pytest
from click.testing import CliRunner

from storysite.cli.options import given, setting_flags
from storysite.story.settings import SETTINGS, Settings, check_overrides, resolve, solution_settings
from storysite.story.sizes import Size, parse_size
from tests.story.tools import clean, only_problem, said

# As typed, as a keyword, and in force.
EXAMPLES = {
    "solver": ("sat", "sat", "sat"),
    "objective": ("pairwise", "pairwise", "pairwise"),
    "effort": ("0", 0, 0),
    "time_limit": ("1.5", 1.5, 1.5),
    "steady": ("true", True, True),
    "lifespans": ("full", "full", "full"),
    "offstage": ("0", 0, 0),
    "min_meetings": ("2", 2, 2),
    "max_characters": ("12", 12, 12),
    "size": ("1600x900", "1600x900", Size(1600, 900)),
    "scheme": ("mono", "mono", "mono"),
    "style": ("sketch", "sketch", "sketch"),
    "to_scale": ("true", True, True),
    "language": ("DE_at", "DE_at", "de-AT"),
}


def from_flags(*arguments):
    command = click.command()(setting_flags(lambda **flags: given(flags)))
    return CliRunner().invoke(command, arguments, standalone_mode=False, catch_exceptions=False).return_value


def from_story(line):
    return clean(f"{line}\nmeetings: [[Ann]]").settings


@pytest.mark.parametrize("name", SETTINGS)
def test_a_setting_is_a_key_a_flag_and_a_keyword(name):
    typed, keyword, value = EXAMPLES[name]
    flag = ["--" + name.replace("_", "-"), *[typed] * (keyword is not True)]
    assert from_story(f"{name}: {typed}") == from_flags(*flag) == check_overrides({name: keyword})
    assert resolve(from_flags(*flag)) == replace(Settings(), **{name: value}) != Settings()


def test_a_flag_takes_back_what_the_story_gave():
    story = from_story("to_scale: yes\nsize: A4\noffstage: 5")
    assert from_flags() == {}
    assert resolve(story, from_flags("--no-to-scale", "--size", "none", "--offstage", "none")) == Settings()
    assert resolve({"max_characters": 3}, from_story("max_characters: None")) == Settings()


@pytest.mark.parametrize(
    "name, value, error",
    [
        ("to_scale", "yes", TypeError),
        ("offstage", -1, ValueError),
        ("offstage", True, TypeError),
        ("max_characters", 0, ValueError),
        ("min_meetings", "none", TypeError),
        ("size", (1600, 900), TypeError),
        ("size", "a9", ValueError),
        ("language", "../de", ValueError),
        ("language", "de\n", ValueError),
    ],
)
def test_a_wrong_keyword_is_refused_by_name(name, value, error):
    with pytest.raises(error, match=f"{name} must be"):
        check_overrides({name: value})


@pytest.mark.parametrize(
    "line, words",
    [
        ("size: tabliod", "Did you mean 'tabloid'?"),
        ("size: 50x20cm", "500x200mm"),
        ("size: 16x9", "from 100 to 19200 px"),
        ("language: German", "a language tag, like en, de"),
        ("offstage: 2.5", "whole number, 0 or more"),
        ("style: skech", "Did you mean 'sketch'?"),
        ("to_scale: maybe", "true or false"),
    ],
)
def test_a_wrong_value_says_what_to_write(line, words):
    assert words in said(only_problem(f"{line}\nmeetings: [[Ann]]"))


@pytest.mark.parametrize(
    "typed, size",
    [
        ("A4", (1122.5, 793.7, True)),
        ("a4 Portrait", (793.7, 1122.5, True)),
        ("letter-landscape", (1056, 816, True)),
        ("slide", (1920, 1080, False)),
        ("1600 × 900 px", (1600, 900, False)),
        ("254x50,8mm", (960, 192, True)),
    ],
)
def test_sizes(typed, size):
    assert parse_size(typed) == pytest.approx(size, abs=0.05)


def test_only_what_the_solver_reads_decides_the_solution():
    def deciding(base):
        changed = {name: replace(base, **{name: example[2]}) for name, example in EXAMPLES.items()}
        return {name for name in changed if solution_settings(changed[name]) != solution_settings(base)}

    assert deciding(Settings()) == {"solver", "objective", "effort", "steady"}
    assert deciding(Settings(solver="exact")) == deciding(Settings()) | {"time_limit"}
