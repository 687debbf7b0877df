import shlex
from pathlib import Path

import pytest

from storysite.reader.schema import definitions
from storysite.story import limits
from tests.story.tools import DOCS, clean, examples, run

REFERENCE = (DOCS / "story-format.md").read_text(encoding="utf-8")


def test_the_tutorial_can_be_followed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = examples("tutorial.md")
    for (language, text), (next_language, next_text) in zip(blocks, [*blocks[1:], ("", "")], strict=True):
        if language == "sh":
            for _, *arguments in map(shlex.split, text.splitlines()):
                ends_at_once = ["--help"] * (arguments[0] == "serve")
                assert run(*arguments, *ends_at_once).exit_code == 0
        elif language == "yaml":
            Path("book/stories/first-story.yaml").write_text(text, encoding="utf-8")
            shown = next_text if next_language == "text" else ""
            assert run("check", "book").stderr.replace("\\", "/") == shown
    assert Path("chart.pdf").read_bytes().startswith(b"%PDF")
    assert "Red: a cautionary tale" in Path("book/site/index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("text", [text for _, text in examples("story-format.md")])
def test_the_reference_s_examples_have_no_problems(text):
    assert clean(text).meetings


def test_the_reference_names_every_key():
    forms = (definitions.STORY, definitions.MEETING, definitions.CHARACTER, definitions.SITE)
    assert [key for form in forms for key in form.by_key if f"`{key}`" not in REFERENCE] == []


def test_the_reference_gives_every_limit():
    for name, value in vars(limits).items():
        if isinstance(value, int) and name != "MEGABYTE":
            figure = f"{value // limits.MEGABYTE} MB" if name.endswith("BYTES") else f"{value:,}"
            assert f"| {figure} |" in REFERENCE, name
