"""Find the blocks that Jinja would drop without a word: those that no extended template has.

Patterns do it, so that a build with nothing to do need not import Jinja.
"""

import re
from collections.abc import Iterator, Mapping

from storysite.story.problems import Problem

_COMMENT = re.compile(r"\{#.*?#\}", re.DOTALL)
_EXTENDS = re.compile(r"""\{%[-+]?\s*extends\s+["']([^"']+)["']""")
_BLOCK = re.compile(r"\{%[-+]?\s*(?:block\s+(\w+)|endblock\b)")


def unused_blocks(name: str, path: str, texts: Mapping[str, str]) -> Iterator[Problem]:
    """Warnings for the template `name`, whose file is `path`. `texts` has all templates, by name."""
    code = _code(texts[name])
    offered = _inherited(name, texts)
    depth = 0
    for tag in _BLOCK.finditer(code):
        block = tag[1]
        if block and offered and not depth and block not in offered and f"self.{block}" not in code:
            line = code.count("\n", 0, tag.start())
            column = tag.start() - code.rfind("\n", 0, tag.start())
            message = f"the original has no block '{block}', so this is not shown"
            source_line = texts[name].split("\n")[line].rstrip()
            yield Problem(path, line + 1, column, message, "warning", source_line, _advice(block, offered))
        depth += 1 if block else -1


def _code(text: str) -> str:
    """Comments are blanked, so that positions hold."""
    return _COMMENT.sub(lambda comment: re.sub(r".", " ", comment[0]), text)


def _inherited(name: str, texts: Mapping[str, str]) -> set[str]:
    blocks: set[str] = set()
    seen = {name}
    while parent := _EXTENDS.search(_code(texts[name])):
        name = parent[1]
        if name in seen or name not in texts:  # an error, which filling the template reports
            return set()
        seen.add(name)
        blocks.update(filter(None, _BLOCK.findall(_code(texts[name]))))
    return blocks


def _advice(block: str, offered: set[str]) -> str:
    from storysite.reader.schema.fields import nearest

    names = sorted(offered)
    meant = next((name for name in names if name.startswith(block)), None) or nearest(block, names)
    return f"Did you mean '{meant}'?" if meant else f"It has {', '.join(names)}."
