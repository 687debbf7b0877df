"""Every key of a story and of a site's configuration. The reader and the JSON Schema both follow these."""

import re
from typing import Any, get_args

from storysite.reader.schema.colors import COLOR
from storysite.reader.schema.fields import Field, Form, Kind, Schema
from storysite.reader.schema.names import NAMES
from storysite.reader.schema.numbers import Unreadable
from storysite.reader.schema.settings import SETTING_FIELDS
from storysite.reader.schema.values import (
    ANY_TEXT,
    EXTRA,
    FLAG,
    LINE,
    PROSE,
    TIME,
    VERSION,
    choice,
    parsed,
)
from storysite.reader.syntax.source import cite
from storysite.story.model import LineStyle, Role


def _nested(*shapes: Schema) -> Kind:
    """A part with a reader of its own. In its schema, a `Form` stands for that form's schema."""
    return Kind(lambda source, node, key: node, {"anyOf": list(shapes)})


def _named(form: Form) -> Kind:
    settings: dict[str, Any] = {"anyOf": [form, {"type": "null"}]}
    by_name = {"type": "object", "additionalProperties": settings}
    item = {"anyOf": [ANY_TEXT, {"allOf": [form], "required": ["name"]}, by_name | {"maxProperties": 1}]}
    return _nested({"type": "array", "items": item}, by_name, ANY_TEXT)


def _url(text: str, key: str) -> str:
    if not re.fullmatch(r"(?i)https?://[^\s/?#<>\"\[\]]+(/[^\s?#<>\"]*)?", text):
        hint = "Write all of it, with no spaces, '?' or '#', like https://example.org/stories/"
        raise Unreadable(f"{cite(text)} is not the address of a site.", hint)
    return text


OWN_KEYS = Field("extra", EXTRA, "Keys of your own, for templates.")
FORMAT = Field("format", VERSION, "The version of the file format.")
NAME = Field("name", LINE, "The name, as the chart shows it.")
COLOR_KEY = Field("color", COLOR, 'A CSS colour name, or hex digits in quotes: "#1f77b4".', ("colour",))

CHARACTER = Form(
    "a character",
    NAME,
    Field("aliases", NAMES, "Other names that meetings may use.", mistaken=("aka", "nickname")),
    COLOR_KEY,
    Field("group", LINE, "A group shares a family of colours.", mistaken=("family", "faction", "team")),
    Field("role", choice(get_args(Role)), "How much this line stands out.", mistaken=("importance", "rank")),
    Field(
        "line", choice(get_args(LineStyle)), "How this line is drawn.", mistaken=("style", "stroke", "dash")
    ),
    Field("hidden", FLAG, "Leave this character out of the chart.", mistaken=("hide",)),
    OWN_KEYS,
)

PLACE = Form("a place", NAME, COLOR_KEY)

ITEM = Form("an item", NAME, COLOR_KEY)

NAMES_BY_NAME = _nested({"type": "object", "additionalProperties": NAMES.schema})

MEETING = Form(
    "a meeting",
    Field("with", NAMES, "Who meets.", mistaken=("characters", "who", "cast", "people")),
    Field(
        "without", NAMES, "Members of its parties who are not there.", mistaken=("except", "absent", "but")
    ),
    Field("title", LINE, "What happens, in a few words.", mistaken=("name", "scene", "event")),
    Field("place", LINE, "Where it happens.", mistaken=("location", "where", "setting")),
    Field("chapter", LINE, "Heads this meeting and those after it.", mistaken=("act", "part", "episode")),
    Field("when", LINE, "Free text for the time axis.", mistaken=("date", "time", "day", "year")),
    Field("note", PROSE, "Shown on hover. Markdown.", mistaken=("description", "summary", "comment")),
    Field("major", FLAG, "A turning point.", mistaken=("important", "climax", "key", "highlight")),
    Field("meanwhile", FLAG, "In the same column as the meeting before."),
    Field(
        "start",
        TIME,
        "A number, a date like 1815-06-18 or 44 BC, or a time like 11:30.",
        mistaken=("from", "begin"),
    ),
    Field("end", TIME, "The first moment after the meeting.", mistaken=("to", "until")),
    Field("leaves", NAMES, "Whose lines stop here until their next meeting.", mistaken=("exit",)),
    Field("dies", NAMES, "Whose lines stop here, with a mark.", mistaken=("death", "dead", "killed")),
    Field(
        "returns", NAMES, "Who is meant to be back after dying.", mistaken=("revives", "resurrected", "back")
    ),
    Field(
        "carries",
        NAMES_BY_NAME,
        "Who has which item from here on.",
        mistaken=("carry", "takes", "has", "item"),
    ),
    Field("drops", NAMES, "Items that nobody carries after this meeting.", mistaken=("loses", "destroys")),
    OWN_KEYS,
    required="with",
)

MEETINGS: Schema = {"type": "array", "items": {"anyOf": [MEETING, *NAMES.schema["anyOf"]]}}

STORY = Form(
    "a story",
    Field("title", LINE, "The file's name, if left out.", mistaken=("name",)),
    Field("description", PROSE, "Shown above the chart. Markdown.", mistaken=("summary", "synopsis")),
    Field("source", PROSE, "Where the facts come from; shown as a credit.", mistaken=("author", "credit")),
    Field("tags", NAMES, "Words to filter the gallery by."),
    Field("characters", _named(CHARACTER), "The cast. It need not be complete.", mistaken=("cast", "people")),
    Field("parties", NAMES_BY_NAME, "Names that stand for several characters.", mistaken=("groups", "teams")),
    Field("places", _named(PLACE), "Places and their colours.", mistaken=("locations",)),
    Field(
        "items", _named(ITEM), "Carried things and their colours.", mistaken=("things", "objects", "props")
    ),
    Field("meetings", _nested(MEETINGS), "Who meets whom, in order.", ("scenes",), ("events",)),
    Field("start_order", NAMES, "Names from top to bottom, at the left edge."),
    *SETTING_FIELDS,
    FORMAT,
    OWN_KEYS,
    required="meetings",
    inner=MEETING,
)

SITE = Form(
    "storysite.yaml",
    Field("title", LINE, "The gallery's heading.", mistaken=("name", "site_name")),
    Field("description", PROSE, "Shown under the heading. Markdown."),
    Field("url", parsed(_url, {"type": "string"}), "Where the site is published.", mistaken=("base_url",)),
    *SETTING_FIELDS,
    FORMAT,
    OWN_KEYS,
)
