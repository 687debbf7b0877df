"""What importers share to build the tree that the story reader checks."""

from collections.abc import Mapping, Sequence

from storysite.reader.syntax.nodes import List, Map, Node, Text
from storysite.reader.syntax.source import Located, Source
from storysite.story import limits

NodeValue = Node | str | Sequence[Node] | None


def text(at: Located, value: str) -> Text:
    """A text node at the position of `at`."""
    return Text(at.line, at.column, value)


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
        lines = [str(at.line) for at in places[1:9]] + ["..."] * (len(places) > 9)
        others = f"line{'s' * (len(lines) > 1)} {', '.join(lines)}"
        source.warn(
            places[0],
            f"{many.format(f'{len(places):,}')}: here and on {others}".rstrip(".") + ".",
            suggestion,
        )


def warn_of_silent_scenes(source: Source, scenes: Sequence[Located]) -> None:
    """One warning for the scenes of a script that make no meeting."""
    one, many = "This scene has no speaker, and was left out.", "{} scenes have no speaker, and were left out"
    warn_left_out(source, scenes, one, many, "If someone is there in silence, add a meeting to the story.")


def check_count(source: Source, at: Located, count: int, noun: str, limit: int = limits.VALUES) -> None:
    """Refuses the file if `count` things, called `noun`, are more than the limit."""
    if count > limit:
        source.refuse(at, f"The file holds more than the limit of {limit:,} {noun}.", limits.SPLIT_ADVICE)
