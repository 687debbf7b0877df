"""JSON to nodes with their positions, which the standard library's parser does not give.

What editors allow is allowed too: comments, a comma before a closing bracket, and a value on each line.
"""

import json
import re
from bisect import bisect_right
from typing import NoReturn

from storysite.importers.tree import check_count
from storysite.reader.syntax.nodes import List, Map, Node, Scalar
from storysite.reader.syntax.source import At, Source
from storysite.story import limits

TOKEN = re.compile(r'(?:\s|//[^\n]*+|/\*.*?\*/)*+("(?:[^"\\]++|\\.)*+"|[\w.+-]++|.|\Z)', re.DOTALL)
LITERAL = re.compile(r"[\w.+-]+")
CLOSERS = {"[": "]", "{": "}"}


def parse_json(source: Source, text: str) -> Node:
    """The document's root; for JSON Lines, the list of its values. `null` is an empty text."""
    parser = JsonParser(source, text)
    values = [parser.value(1)]
    while parser.token:
        if parser.token not in CLOSERS:
            parser.refuse()
        values.append(parser.value(1))
    return values[0] if len(values) == 1 else List(1, 1, values)


class JsonParser:
    def __init__(self, source: Source, text: str) -> None:
        self.source = source
        self.line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self.tokens = TOKEN.finditer(text)
        self.token, self.offset, self.count = "", 0, 0
        self.advance()

    def advance(self) -> None:
        found = next(self.tokens, None)
        self.token, self.offset = (found[1], found.start(1)) if found else ("", self.offset)

    def here(self) -> tuple[int, int]:
        line = bisect_right(self.line_starts, self.offset)
        return line, self.offset - self.line_starts[line - 1] + 1

    def refuse(self) -> NoReturn:
        at = At(*self.here()) if self.token else At(max(1, len(self.source.lines)))
        self.source.refuse(
            at, "The JSON is broken here.", "Look for a missing comma, bracket or quotation mark."
        )

    def value(self, depth: int) -> Node:
        self.count += 1
        if self.count > limits.JSON_VALUES:
            check_count(self.source, At(*self.here()), self.count, "values", limits.JSON_VALUES)
        if self.token not in CLOSERS:
            return self.scalar()
        at = At(*self.here())
        if depth > limits.NESTING:
            message = f"Values are nested more than {limits.NESTING} deep, which is the limit."
            self.source.refuse(at, message, "Look for brackets that are never closed.")
        closer = CLOSERS[self.token]
        node: List | Map = List(*at) if closer == "]" else Map(*at)
        self.advance()
        while self.token != closer:
            if isinstance(node, List):
                node.items.append(self.value(depth + 1))
            else:
                key = self.scalar()
                self.expect(":")
                node.pairs.append((key, self.value(depth + 1)))
            if self.token != closer:
                self.expect(",")
        self.advance()
        return node

    def scalar(self) -> Scalar:
        value = self.token
        if "\\" in value:
            try:  # half a surrogate pair cannot be written to any file
                value = json.loads(value, strict=False).encode(errors="replace").decode()
            except ValueError:
                self.refuse()
        elif value.startswith('"') and len(value) > 1:
            value = value[1:-1]
        elif not LITERAL.fullmatch(value):
            self.refuse()
        node = Scalar(*self.here(), "" if self.token == "null" else value)
        self.advance()
        return node

    def expect(self, sign: str) -> None:
        if self.token != sign:
            self.refuse()
        self.advance()
