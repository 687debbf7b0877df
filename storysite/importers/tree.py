"""What importers share to build the tree that the story reader checks."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from storysite.reader.syntax.nodes import List, Map, Node, Scalar
from storysite.reader.syntax.source import Located, Source, cite, listed
from storysite.story import limits
from storysite.story.problems import Remark

NodeValue = Node | str | Sequence[Node] | None


class ImportedTree(NamedTuple):
    """What a format's reader gives."""

    root: Map  # for the story reader to check
    remarks: tuple[Remark, ...] = ()  # on how the file was read
    how_to_meet: str = "Add those who are there in silence to the story."  # advice, if nobody meets


class ImportedMeeting(NamedTuple):
    at: Located
    cast: list[Scalar]
    texts: dict[str, Scalar]  # by key
    exits: dict[str, list[Scalar]]  # under 'leaves' and 'dies'

    def node(self) -> Map:
        return mapping(self.at, {"with": self.cast, **self.texts, **self.exits})


def text(at: Located, value: str) -> Scalar:
    """A text node at the position of `at`."""
    return Scalar(at.line, at.column, value)


def mapping(at: Located, values: Mapping[str, NodeValue]) -> Map:
    """A mapping node at the position of `at`. Keys with an empty value are left out."""
    node = Map(at.line, at.column)
    for key, value in values.items():
        if value:
            item = text(at, value) if isinstance(value, str) else value
            item = item if isinstance(item, Node) else List(at.line, at.column, list(item))
            node.pairs.append((text(item, key), item))
    return node


def warn_left_out(source: Source, places: Sequence[Located], one: str, many: str, suggestion: str) -> None:
    """One warning for all `places`: `one` for a single place, else `many`, with their number for its `{}`."""
    if len(places) == 1:
        source.warn(places[0], one, suggestion)
    elif places:
        numbers = list(dict.fromkeys(at.line for at in places))[1:]
        lines = [str(number) for number in numbers[:8]] + ["..."] * (len(numbers) > 8)
        others = f": here and on line{'s' * (len(lines) > 1)} {', '.join(lines)}" * bool(lines)
        source.warn(
            places[0], f"{many.format(f'{len(places):,}')}{others}" + "." * (len(numbers) <= 8), suggestion
        )


def some_of(names: Sequence[str], most: int = 8) -> str:
    """Names in quotes for a message; the first few if there are many."""
    return listed([*map(cite, names[:most]), *[f"{len(names) - most:,} more"] * (len(names) > most)], "and")


def warn_of_empty(source: Source, places: Sequence[Located], noun: str) -> None:
    """One warning for the rows or scenes that list nobody."""
    one = f"This {noun} has no character, and was left out."
    many = f"{{}} {noun}s have no character, and were left out"
    warn_left_out(source, places, one, many, "If someone is there, say who.")


def warn_of_silent_scenes(source: Source, scenes: Sequence[Located]) -> None:
    """One warning for the scenes of a script that make no meeting."""
    one, many = "This scene has no speaker, and was left out.", "{} scenes have no speaker, and were left out"
    warn_left_out(source, scenes, one, many, "If someone is there in silence, add a meeting to the story.")


def check_count(source: Source, at: Located, count: int, noun: str, limit: int = limits.VALUES) -> None:
    """Refuses the file if `count` things, called `noun`, are more than the limit."""
    if count > limit:
        source.refuse(at, f"The file holds more than the limit of {limit:,} {noun}.", limits.SPLIT_ADVICE)
