"""An input as a tree of texts, lists and mappings, each with its position.

YAML files and every importer produce this tree, so one reader checks them all.
"""

from dataclasses import dataclass, field


@dataclass(slots=True)
class Node:
    line: int
    column: int


@dataclass(slots=True)
class Broken(Node):
    """Stands for a value whose error is already reported."""


@dataclass(slots=True)
class Scalar(Node):
    value: str
    plain: bool = False  # typed in YAML without quotes
    last_line: int = 0  # of a plain text
    comment: str = ""  # what follows a plain text after ` #`, if it looks like more of the text


@dataclass(slots=True)
class List(Node):
    items: list[Node] = field(default_factory=list)
    reused: bool = False  # through an `*alias`


@dataclass(slots=True)
class Map(Node):
    pairs: list[tuple[Node, Node]] = field(default_factory=list)
    merged: list[tuple[Node, Node]] = field(default_factory=list)  # through `<<`; the first of a key counts
    braces: bool = False


def is_blank(node: Node) -> bool:
    """Whether a value is empty, and so counts as left out."""
    if isinstance(node, Scalar):
        return not node.value.strip() or (node.plain and node.value == "~")
    if isinstance(node, List):
        return not node.items
    return isinstance(node, Map) and not node.pairs and not node.merged
