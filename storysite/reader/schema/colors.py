"""A colour as typed, to `#rrggbb`."""

import re

from storysite.reader.schema.fields import Kind, nearest
from storysite.reader.schema.numbers import Unreadable
from storysite.reader.schema.values import parsed
from storysite.reader.syntax.errors import color_needs_quotes
from storysite.reader.syntax.nodes import Node, Scalar, is_blank
from storysite.reader.syntax.source import Source, cite

HEX = re.compile(r"#([0-9a-f]{3})|#?([0-9a-f]{6})")


def named_colors() -> dict[str, str]:
    import webcolors

    newer = {"rebeccapurple": "#663399"}  # webcolors stops at CSS 3
    return {name: webcolors.name_to_hex(name) for name in webcolors.names()} | newer


def parse_color(typed: str) -> str:
    """`#rrggbb` for a CSS name or hex digits. Raises Unreadable."""
    text = "".join(typed.lower().strip("“”‘’").split())
    if digits := HEX.fullmatch(text):
        return "#" + (digits[2] or "".join(2 * digit for digit in digits[1]))
    names = named_colors()
    if found := names.get(text.replace("-", "")):
        return found
    meant = nearest(text, names)
    hint = 'Use a name like teal, or six digits and letters from a to f, like "#1f77b4".'
    raise Unreadable(f"{cite(typed)} is not a colour.", f"Did you mean '{meant}'?" if meant else hint)


def _read(source: Source, node: Node, key: str) -> object:
    if isinstance(node, Scalar) and node.comment and is_blank(node):
        raise Unreadable(*color_needs_quotes(node.comment.split()[0]))
    return _PARSED.read(source, node, key)


_PARSED = parsed(lambda text, key: parse_color(text), {"type": "string", "examples": ["teal", "#1f77b4"]})
COLOR = Kind(_read, _PARSED.schema)
