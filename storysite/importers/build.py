"""What importers share to build the tree that the story reader checks."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence

from storysite.reader.schema.names import fold, tidy
from storysite.reader.syntax.nodes import List, Map, Node, Text
from storysite.reader.syntax.source import Located, Source
from storysite.story import limits

Value = Node | str | Sequence[Node] | None
TOGETHER = re.compile(r" (?:and|&|\+) |/|, ", re.IGNORECASE)


def text(at: Located, value: str) -> Text:
    return Text(at.line, at.column, value)


def mapping(at: Located, values: Mapping[str, Value]) -> Map:
    """Keys without a value are left out."""
    node = Map(at.line, at.column)
    for key, value in values.items():
        if value:
            item = text(at, value) if isinstance(value, str) else value
            item = item if isinstance(item, Node) else List(at.line, at.column, list(item))
            node.pairs.append((text(item, key), item))
    return node


def distinct(names: Iterable[str]) -> list[str]:
    """Number the names that would otherwise be taken for one character: Servant, Servant (2)."""
    wanted = [tidy(name) for name in names]
    taken = set(map(fold, wanted))
    last_number: dict[str, int] = {}
    result = []
    for name in wanted:
        key, shown = fold(name), name
        while key in last_number and fold(shown) in taken:
            last_number[key] += 1
            shown = f"{name} ({last_number[key]})"
        last_number.setdefault(key, 1)
        taken.add(fold(shown))
        result.append(shown)
    return result


def one_or_several(name: str, known: Container[str]) -> list[str]:
    """`Ann & Ben` is two people, if each is also named alone. `known` holds folded names."""
    parts = TOGETHER.split(name, maxsplit=20)
    return parts if len(parts) > 1 and all(fold(part) in known for part in parts) else [name]


def warn_left_out(source: Source, places: Sequence[Located], one: str, many: str, suggestion: str) -> None:
    """One warning for all of a kind. `many` has a place for their number."""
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
    one, many = "This scene has no speaker, and was left out.", "{} scenes have no speaker, and were left out"
    warn_left_out(source, scenes, one, many, "If someone is there in silence, add a meeting to the story.")


def check_count(source: Source, at: Located, count: int, noun: str, limit: int = limits.VALUES) -> None:
    if count > limit:
        source.refuse(at, f"The file holds more than the limit of {limit:,} {noun}.", limits.SPLIT_ADVICE)
