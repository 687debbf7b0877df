"""The lines of a screenplay that bear on who meets, whichever format they came from."""

import re
from typing import Literal, NamedTuple

from storysite.importers.vocabulary import EVERYONE
from storysite.reader.schema.names import fold
from storysite.reader.syntax.source import Located, Source, cite

PREFIX = r"(?:INT\.? ?/ ?EXT|EXT\.? ?/ ?INT|INT|EXT|EST|I/E)[. ]"
DIRECTION = re.compile(
    r"(?:CLOSE|ANGLE|TIGHT|WIDE) (?:ON|UP|SHOT)\b|BACK TO |FADE (?:IN|OUT|TO)\b|CUT TO\b"
    r"|(?:SUPER|TITLE|INSERT) ?[:-]"
    r"|(?:CONTINUED|MONTAGE|INTERCUT|THE END|(?:MOMENTS )?LATER)\.?$"
)
EXTENSION = re.compile(r"(?: (?:CONT['’]?D|V\.O|O\.[SC])\.?){1,3}$")


class ScriptLine(NamedTuple):
    line: int
    column: int
    # What is "nearly" a heading or a cue is action or dialogue by the specification. So is a "likely" cue,
    # which looks like a speech whether or not anyone of that name speaks elsewhere.
    kind: Literal[
        "title",
        "author",
        "heading",
        "cue",
        "section",
        "synopsis",
        "nearly heading",
        "nearly cue",
        "likely cue",
    ]
    text: str
    depth: int = 0  # of a section; the outermost are the chapters


def speaker_of(cue: str) -> str:
    """The name in a cue, without extensions like `(V.O.)`."""
    return EXTENSION.sub("", re.split(r"[(（\[]", cue, maxsplit=1)[0].strip()).rstrip(": ")


def names_no_one(name: str) -> bool:
    """Whether what stands in a speaker's place is a direction to the camera, or a word like `ALL`."""
    return bool(DIRECTION.match(name) or EVERYONE.fullmatch(fold(name).rstrip(".")))


def warn_of_no_one(source: Source, at: Located, name: str, hint: str) -> None:
    source.warn(at, f"{cite(name)} stands where a speaker does, but names no one, so it was left out.", hint)
