"""PyYAML's events to a tree of nodes, within the limits.

PyYAML's own composer recurses without bound and does not count what aliases expand to.
"""

import re
from dataclasses import dataclass, replace
from typing import Any

import yaml

from storysite.reader.syntax.decoding import drop_controls
from storysite.reader.syntax.nodes import Broken, List, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import At, Source, cite, in_quotes
from storysite.story import limits

MASK = "\U0010fffd"  # a private character, written over a value that does not parse
SUSPECT_COMMENT = re.compile(r"[ \t]+(#[^\s#].{0,80}|# \d+ *(?:,.{0,80})?$)")
ITEM_OR_KEY = re.compile(r"( *+)(?:- |\w++: )")
STANDARD_TAG = "tag:yaml.org,2002:"


@dataclass
class TreeSize:
    values: int = 0
    letters: int = 0
    depth: int = 0  # the deepest level reached


class TreeBuilder:
    """Builds the tree of one YAML or JSON text. `document` raises PyYAML's error if it does not parse."""

    def __init__(self, source: Source, text: str) -> None:
        self.source = source
        self.size = TreeSize()
        self._lines = text.split("\n")
        self._next = yaml.CBaseLoader(text).get_event
        self._anchors: dict[str, tuple[Node, TreeSize]] = {}
        self._unused: dict[str, Scalar] = {}

    def document(self) -> Node:
        try:
            return self._document()
        except yaml.MarkedYAMLError as error:
            if error.problem_mark and "nesting" in str(error.problem):  # LibYAML looks ahead to its own limit
                self._grow(
                    error.problem_mark.line + 1, error.problem_mark.column + 1, 0, 0, limits.NESTING + 1
                )
            raise

    def _document(self) -> Node:
        found: Node = Scalar(1, 1, "")
        while not isinstance(event := self._next(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent) and not is_blank(node := self._node(event, 1)):
                if not is_blank(found):
                    message = "A second document starts here, after a line of '---'."
                    self.source.refuse(node, message, "Remove that line, or give each story its own file.")
                found = node
        for anchor, text in self._unused.items():
            self.source.warn(
                text,
                f"{cite('&' + anchor)} was left out, because YAML reads a leading '&' as a label.",
                f"Put the text in quotes: {in_quotes(f'&{anchor} {text.value}')}",
            )
        return found

    def _node(self, event: Any, depth: int) -> Node:
        line, column = event.start_mark.line + 1, event.start_mark.column + 1
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", At(line, column), depth)
        size = self.size
        before = replace(size) if event.anchor else None
        if before:
            size.depth = 0
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            self._grow(line, column, 1, len(event.value), depth)
            node = self._text(event, line, column)
        else:
            self._grow(line, column, 1, 0, depth)
            children = []
            while not isinstance(child := self._next(), yaml.CollectionEndEvent):
                children.append(self._node(child, depth + 1))
            is_list = isinstance(event, yaml.SequenceStartEvent)
            node = List(line, column, children) if is_list else self._map(line, column, children, event)
        if before:
            own = TreeSize(size.values - before.values, size.letters - before.letters, size.depth - depth)
            size.depth = max(size.depth, before.depth)
            self._anchors[event.anchor] = node, own
            self.source.anchors.add(event.anchor)
            if isinstance(node, Scalar):
                self._unused[event.anchor] = node
        if event.tag and not event.tag.startswith(STANDARD_TAG):
            return self._needs_quotes(At(line, column), f"{event.tag} {getattr(event, 'value', '')}")
        return node

    def _text(self, event: Any, line: int, column: int) -> Node:
        value = event.value
        if not event.style:
            if value.startswith(MASK):
                return Broken(line, column)
            end = event.end_mark
            rest = self._lines[end.line] if end.line < len(self._lines) else ""
            comment = SUSPECT_COMMENT.match(rest, end.column)
            return Scalar(line, column, value, True, end.line + 1, comment[1].rstrip() if comment else "")
        if event.end_mark.line >= line and event.style in "\"'":
            self._check_run_on(At(line, column), event.end_mark.line)
        return Scalar(line, column, drop_controls(self.source, At(line, column), value))

    def _check_run_on(self, quote: At, last: int) -> None:
        """A quote that is left open takes in all up to the next one, and that may well parse."""
        opening = self._lines[quote.line - 1]
        indent = len(opening) - len(opening.lstrip(" -"))
        for line in self._lines[quote.line : last + 1]:
            if (found := ITEM_OR_KEY.match(line)) and len(found[1]) <= indent:
                end = self.source.in_file(At(last + 1)).line
                message = f"This quotation mark is not closed until line {end}, so all between is one text."
                self.source.warn(quote, message, "Close it on this line, or indent the text's other lines.")
                return

    def _map(self, line: int, column: int, children: list[Node], event: Any) -> Map:
        node = Map(line, column, braces=bool(event.flow_style))
        for key, value in zip(children[::2], children[1::2], strict=True):
            if isinstance(key, Scalar) and key.plain and key.value == "<<":
                self._merge(node, value)
            elif not (node.braces and node.pairs and _rejoin_number(node.pairs[-1][1], key, value)):
                node.pairs.append((key, value))
        return node

    def _merge(self, node: Map, value: Node) -> None:
        for other in value.items if isinstance(value, List) else [value]:
            if isinstance(other, Map):
                node.merged += other.pairs + other.merged
            elif not isinstance(other, Broken):
                message = "'<<' copies keys from elsewhere, and this has none."
                self.source.error(other, message, "Label a block of keys with &name, then write <<: *name")

    def _alias(self, anchor: str, at: At, depth: int) -> Node:
        if anchor not in self._anchors:
            self._grow(*at, 1, 0, depth)
            self.source.error(
                at,
                f"YAML reads {cite('*' + anchor)} as a copy of {cite('&' + anchor)}, which is not above it.",
                "If the star is part of your text, put the text in quotes.",
            )
            return Broken(*at)
        node, own = self._anchors[anchor]
        self._unused.pop(anchor, None)
        self._grow(*at, own.values, own.letters, depth + own.depth)
        if isinstance(node, List):
            return List(*at, node.items, reused=True)
        if isinstance(node, Scalar):
            return Scalar(*at, node.value, node.plain)
        return replace(node, line=at.line, column=at.column)

    def _needs_quotes(self, at: At, text: str) -> Broken:
        message = "A text that starts with '!' needs quotes."
        self.source.error(at, message, f"Write it as {in_quotes(text)}")
        return Broken(*at)

    def _grow(self, line: int, column: int, values: int, letters: int, depth: int) -> None:
        size = self.size
        size.values += values
        size.letters += letters
        if depth > size.depth:
            size.depth = depth
        if depth > limits.NESTING:
            message = f"Lists and keys are nested more than {limits.NESTING} deep, which is the limit."
            self.source.refuse(At(line, column), message, "Look for brackets that are never closed.")
        if size.values > limits.VALUES or size.letters > limits.FILE_BYTES:
            most = f"{limits.FILE_BYTES // limits.MEGABYTE} MB of text"
            if size.values > limits.VALUES:
                most = f"{limits.VALUES:,} values"
            copies = ", counting each copy made with '*'" if self._anchors else ""
            self.source.refuse_as_too_much(At(line, column), most + copies)


def _rejoin_number(before: Node, key: Node, value: Node) -> bool:
    """In `{start: 1,5}` YAML takes the decimal comma for a separator, and 5 for a key."""
    if not (isinstance(before, Scalar) and isinstance(key, Scalar) and before.plain and is_blank(value)):
        return False
    adjoins = (key.line, key.column) == (before.line, before.column + len(before.value) + 1)
    if joined := adjoins and before.value[-1:].isdigit() and key.value[:1].isdigit():
        before.value += "," + key.value
    return joined
