"""An author's Markdown as HTML that can neither run anything nor load from another host."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from html import unescape
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

ELSEWHERE = re.compile(r"[a-z][a-z0-9+.-]*:|//", re.IGNORECASE)
SUMMARY_LENGTH = 200


@lru_cache(maxsize=4096)  # a save seldom changes more than one note
def markdown(text: str) -> Markup:
    """CommonMark as HTML, in which the author's own tags are text."""
    if not text.strip():
        return Markup()
    found: dict[str, Any] = {}
    html = _parser(definitions=True).render(text, found)
    # "[Aside]: softly" is a link definition to Markdown, which would show nothing of it.
    if any(_is_unused(definition["href"], html) for definition in found.get("references", {}).values()):
        html = _parser(definitions=False).render(text)
    return Markup(html.strip())


def summary(text: str) -> str:
    """The first paragraph as plain text, short enough for a card or a search result."""
    plain = markdown(text).partition("</p>")[0].striptags()
    if len(plain) <= SUMMARY_LENGTH:
        return plain
    cut = plain[:SUMMARY_LENGTH]
    last_space = cut.rfind(" ", SUMMARY_LENGTH // 2)
    return (cut[:last_space] if last_space > 0 else cut[:-1]).rstrip(",;:.") + "…"


def _is_unused(address: str, html: str) -> bool:
    return f'="{address}"' not in unescape(html)


@cache
def _parser(definitions: bool) -> "MarkdownIt":
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False, "xhtmlOut": False}).enable(["strikethrough", "table"])
    if not definitions:
        parser.disable("reference")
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
