import json

import pytest
import yaml
from jsonschema import Draft7Validator

from storysite.publish.starter import FILES, FIRST_STORY
from storysite.reader.schema.json_schema import schema_files
from tests.reader.test_format import FULL
from tests.story.tools import DOCS, clean, problems


def accepts(name, text):
    data = json.loads(json.dumps(yaml.safe_load(text), default=str))  # an editor sees a date as text
    return Draft7Validator(json.loads(schema_files()[name])).is_valid(data)


@pytest.mark.parametrize("name", schema_files())
def test_the_published_schema_is_the_current_one(name):
    text = schema_files()[name]
    Draft7Validator.check_schema(json.loads(text))
    assert (DOCS / "schemas" / name).read_text() == text, "copy it from a site made by `storysite new`"


@pytest.mark.parametrize(
    "text",
    [
        FULL,
        (FILES / FIRST_STORY).read_text(encoding="utf-8"),
        "- Ann, Ben\n- [007, No]",
        "characters: {Ann: {colour: red}, Ben: }\nscenes: [{with: [Ann, Ben], start: 1815-06-18}]",
    ],
)
def test_the_schema_and_the_reader_accept_the_same(text):
    assert accepts("story.json", text) and clean(text).meetings


@pytest.mark.parametrize(
    "text",
    [
        "title: No meetings",
        "- {with: Ann, plase: Inn}",
        "- {title: Nobody}",
        "- {with: Ann, meanwhile: perhaps}",
        *(f"{line}\nmeetings: [[Ann]]" for line in ("effort: 4", "solver: best", "format: 2", "titel: x")),
        "characters: [{name: Ann, colr: red}]\nmeetings: [[Ann]]",
    ],
)
def test_the_schema_and_the_reader_refuse_the_same(text):
    assert not accepts("story.json", text)
    assert problems(text)[0].severity == "error"


def test_the_site_schema():
    assert accepts("site.json", (FILES / "storysite.yaml").read_text(encoding="utf-8"))
    assert not accepts("site.json", "start_order: [Ann]")
