"""Names, and lists of them."""

import re
import unicodedata
from collections.abc import Callable, Container, Iterator
from typing import NamedTuple

from storysite.reader.schema.fields import Kind, entries
from storysite.reader.schema.numbers import Unreadable
from storysite.reader.schema.values import ANY_TEXT, warn_if_cut
from storysite.reader.syntax.errors import FALSE_DASH, false_dash, tight_colon
from storysite.reader.syntax.nodes import Broken, List, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import At, Source, cite, in_quotes
from storysite.story import limits

COMMAS = ",，、،"
PIECE = re.compile(f"[^{COMMAS}\n]+")
INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
KEY_WITHOUT_SPACE = re.compile(r"(with|name|title|place|chapter|when|note|start)[:：]", re.IGNORECASE)
QUOTED = re.compile(r"""[“”„«»"]([^“”„«»"]+)[“”«»"]|[‘’‚'](.+)[‘’']""")
MOST_PIECES = 4  # in a declared name that has commas


def fold(name: str) -> str:
    """What two spellings of one name have in common."""
    if not name.isascii():
        name = INVISIBLE.sub("", name).replace("’", "'").replace("‘", "'")
        name = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    return " ".join(name.lower().split())


def tidy(name: str) -> str:
    """A name as it is shown."""
    return " ".join(unicodedata.normalize("NFC", name).replace("\u200b", "").split())


def unquoted(name: str) -> str:
    """A name without the quotation marks around it, of any country."""
    found = QUOTED.fullmatch(name)
    return (found[1] or found[2]).strip() if found else name


class NameList(NamedTuple):
    texts: list[Scalar]
    lone: bool = False  # one text where a list belongs, still to be split
    complete: bool = True  # no item was unreadable

    def split(self, declared: Container[str] = ()) -> list[Scalar]:
        """The names. A lone text is split at its commas, except within the `declared` folded names."""
        return list(_pieces(self.texts[0], declared)) if self.lone else self.texts


def _pieces(text: Scalar, declared: Container[str]) -> Iterator[Scalar]:
    spans = [piece.span() for piece in PIECE.finditer(text.value)]
    index = 0
    while index < len(spans):
        start, last = spans[index][0], index
        if declared:
            longer = reversed(range(index + 1, min(index + MOST_PIECES, len(spans))))
            whole = [len(spans) - 1] if index == 0 else []
            last = next(
                (n for n in (*whole, *longer) if fold(text.value[start : spans[n][1]]) in declared), index
            )
        piece = text.value[start : spans[last][1]]
        offset = start + len(piece) - len(piece.lstrip()) if text.last_line == text.line else 0
        if fold(piece):
            yield Scalar(text.line, text.column + offset, piece.strip())
        index = last + 1


def read_names(source: Source, node: Node, key: str) -> NameList:
    """A list of names, or a text of them. Reports what YAML has joined or taken for a key."""
    if isinstance(node, Scalar):
        warn_if_cut(source, node)
        if is_blank(node):
            return NameList([])
        _check_run_on(source, node)
        _count_pieces(source, node)
        return NameList([node], lone=True)
    if not isinstance(node, List):
        raise Unreadable(*_not_a_name(node))
    texts, complete = [], True
    for item in flattened(node):
        if isinstance(item, Scalar):
            warn_if_cut(source, item)
            if not is_blank(item) and (item.value.isascii() or fold(item.value)):
                texts.append(item)
                _check_stray_dash(source, item)
        elif not is_blank(item):
            complete = False
            if not isinstance(item, Broken):
                source.error(item, *_not_a_name(item))
    return NameList(texts, complete=complete)


def named_values(
    source: Source, node: Node, explain: Callable[[Node], tuple[str, str]]
) -> Iterator[tuple[Scalar, Node]]:
    """The pairs of a mapping from names, or of a list of such. `explain` words the error for the rest."""
    for part in node.items if isinstance(node, List) else [node]:
        if isinstance(part, Map):
            yield from ((name, value) for key, name, value in entries(source, part, fold) if key)
        elif not isinstance(part, Broken) and not is_blank(part):
            source.error(part, *explain(part))


def _count_pieces(source: Source, text: Scalar) -> None:
    commas = sum(map(text.value.count, COMMAS + "\n"))
    if commas > limits.CHARACTERS:
        source.refuse(text, *too_many_characters())
    source.count_names(text, commas)


def flattened(node: List) -> Iterator[Node]:
    """In `[*crew, Bob]` the crew's names are meant."""
    for item in node.items:
        if isinstance(item, List) and item.reused:
            yield from flattened(item)
        else:
            yield item


def _check_run_on(source: Source, text: Scalar) -> None:
    """YAML takes for one plain text much that was meant as a key, or as several lines."""
    if not text.plain:
        return
    if key := KEY_WITHOUT_SPACE.match(text.value):
        raise Unreadable(*tight_colon(f"{key[1]}: {text.value[key.end() :]}"))
    if (dash := FALSE_DASH.match(text.value)) and not text.value[dash.end() :][:1].isdigit():
        raise Unreadable(*false_dash(f"- {source.lines[text.line - 1][text.column - 1 + dash.end() :]}"))
    if text.last_line > text.line and not _check_stray_dash(source, text):
        for number in range(text.line, text.last_line):
            above, line = source.lines[number - 1].strip(), source.lines[number]
            if above and line.strip() and above[-1] not in COMMAS:
                source.warn(
                    At(number + 1, len(line) - len(line.lstrip()) + 1),
                    "This line was joined to the name that ends the line above.",
                    "Put a comma between two names, and '- ' before a new meeting. Keep a name on one line.",
                )


def _check_stray_dash(source: Source, text: Scalar) -> bool:
    for number in range(text.line, text.last_line):
        line = source.lines[number]
        if line.lstrip().startswith(("-", "–", "•")):
            source.error(
                At(number + 1, len(line) - len(line.lstrip()) + 1),
                "This item is indented further than the one above, so YAML joins the two.",
                "Line up the dashes of one list.",
            )
            return True
    return False


def too_many_characters() -> tuple[str, str]:
    return f"The story has more than the limit of {limits.CHARACTERS:,} characters.", limits.SPLIT_ADVICE


def _not_a_name(node: Node) -> tuple[str, str]:
    if isinstance(node, Map) and node.pairs and isinstance(first := node.pairs[0][0], Scalar):
        value = node.pairs[0][1]
        if isinstance(value, Scalar) and not value.value:
            return f"{cite(first.value)} is not read as a name here.", "List names like [Alice, Bob]."
        whole = f"{first.value}: {value.value if isinstance(value, Scalar) else '...'}"
        hint = f"If it is a name, write {in_quotes(whole)}. If it is a key, line it up with the other keys."
        return f"{cite(whole)} has a colon, and stands where a name belongs.", hint
    return "This list stands where a name belongs.", "Remove the inner brackets, or put the name in quotes."


NAMES = Kind(read_names, {"anyOf": [{"type": "array", "items": ANY_TEXT}, ANY_TEXT]})
