"""An author's Markdown as HTML that can neither run anything nor load from another host."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

ELSEWHERE = re.compile(r"[a-z][a-z0-9+.-]*:|//", re.IGNORECASE)
SUMMARY_LENGTH = 200


@lru_cache(maxsize=4096)  # a save seldom changes more than one note
def markdown(text: str) -> Markup:
    if not text.strip():
        return Markup()
    # "[Aside]: softly" is a link definition to Markdown, which would show nothing.
    return Markup(_parser().render(text).strip()) or Markup("<p>{}</p>").format(text)


def summary(text: str) -> str:
    """The first paragraph as plain text, short enough for a card or a search result."""
    plain = markdown(text).partition("</p>")[0].striptags()
    if len(plain) <= SUMMARY_LENGTH:
        return plain
    cut = plain[:SUMMARY_LENGTH]
    last_space = cut.rfind(" ", SUMMARY_LENGTH // 2)
    return (cut[:last_space] if last_space > 0 else cut[:-1]).rstrip(",;:.") + "…"


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False, "xhtmlOut": False}).enable(["strikethrough", "table"])
    parser.add_render_rule("image", _image)
    # The page has an outline of its own, which a heading in a note would break.
    parser.add_render_rule("heading_open", lambda *_: "<p><strong>")
    parser.add_render_rule("heading_close", lambda *_: "</strong></p>\n")
    return parser


def _image(renderer: Any, tokens: Sequence["Token"], index: int, options: Any, env: Any) -> str:
    """An image of the site's own is shown; one from elsewhere becomes a link."""
    address = str(tokens[index].attrs["src"])
    if ELSEWHERE.match(address):
        return str(Markup('<a href="{}">{}</a>').format(address, tokens[index].content or address))
    return str(renderer.image(tokens, index, options, env))
