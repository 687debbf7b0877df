"""`new` and `check`, and the site's configuration."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from storysite.cli import main
from storysite.publish.sources.config import load_config
from tests.story.tools import only_problem, run, said


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_a_new_site_has_no_problems_and_check_writes_nothing():
    assert run("new", ".").exit_code == 0
    before = files()
    result = run("check", "--strict")
    assert (result.exit_code, result.stdout, result.stderr) == (0, "Checked 1 story: no problems.\n", "")
    assert files() == before


def test_a_new_site_names_its_schemas():
    run("new", "my site")
    for name in ("storysite.yaml", "stories/first-story.yaml"):
        path = Path("my site", name)
        schema = path.parent / path.read_text().splitlines()[0].partition("$schema=")[2]
        assert "$schema" in json.loads(schema.read_text())


def test_new_changes_no_existing_file():
    Path(".gitignore").write_text("mine")
    run("new", ".")
    Path("storysite.yaml").unlink()
    before = files()
    result = run("new", ".")
    assert result.exit_code == 1 and "already there" in result.stderr
    assert files() == before and before[Path(".gitignore")] == b"mine"


def test_new_in_a_file_is_a_clear_error():
    Path("taken").write_text("")
    result = run("new", "taken")
    assert result.exit_code == 1 and "cannot be written" in result.stderr


def test_check_reports_every_file_of_a_site():
    run("new", ".")
    Path("storysite.yaml").write_text("titel: x")
    Path("stories/deep").mkdir()
    Path("stories/deep/bad.yml").write_text("- [Ann")
    result = run("check")
    assert (result.exit_code, result.stdout) == (1, "Checked 2 stories: 2 errors.\n")
    assert result.stderr.startswith("storysite.yaml:1:1: error:")
    assert f"{Path('stories/deep/bad.yml')}:1:3: error:" in result.stderr


def test_check_uses_the_settings_of_a_story_s_site():
    run("new", ".")
    Path("storysite.yaml").write_text("min_meetings: 99")
    assert "nothing to draw" in run("check", "stories/first-story.yaml").stderr


def test_warnings_fail_only_when_strict():
    Path("a.yaml").write_text("- [Ann, Ann]")
    assert [run("check", "a.yaml", *flags).exit_code for flags in ((), ("--strict",), ("--x",))] == [0, 1, 2]


@pytest.mark.parametrize("path, words", [("gone.yaml", "no such file"), (".", "no stories here")])
def test_nothing_to_check_is_an_error(path, words):
    result = run("check", path)
    assert result.exit_code == 1 and words in result.stderr


def test_colour_is_for_a_terminal_only():
    Path("a.yaml").write_text("titel: x")
    assert "\x1b" not in run("check", "a.yaml").stderr
    assert "\x1b[31m" in CliRunner().invoke(main, ["check", "a.yaml"], color=True).stderr


def test_the_caret_allows_for_wide_letters():
    Path("a.yaml").write_text("- [小明, 小明]", encoding="utf-8")
    assert run("check", "a.yaml").stderr.splitlines()[1:3] == ["  1 | - [小明, 小明]", "    |          ^"]


def test_the_configuration_is_as_forgiving_as_a_story():
    Path("storysite.yaml").write_bytes("Title:\u00a0No\r\nTime limit: 1,5\r\nextra: {a: b}".encode("utf-16"))
    config = load_config(".")
    assert (config.title, config.settings, config.extra) == ("No", {"time_limit": 1.5}, {"a": "b"})


@pytest.mark.parametrize(
    "name, text, words",
    [
        ("storysite.yaml", "url: example.org", "1:6 error: 'example.org' is not the address"),
        ("storysite.yaml", "start_order: [Ann]", "1:1 error: 'start_order' is not a key"),
        ("storysite.yaml", "format: 2", "Upgrade"),
        ("storysite.yml", "title: x", "Rename it"),
    ],
)
def test_problems_of_the_configuration(name, text, words):
    Path(name).write_text(text)
    assert words in said(only_problem(".", load_config))
