"""YAML text to a tree of nodes. A syntax error is reported and patched, so that the next shows too."""

import re

import yaml

from storysite.reader.syntax.errors import ParseFailure, diagnose
from storysite.reader.syntax.nodes import Broken, Node
from storysite.reader.syntax.source import TOP, At, Source
from storysite.reader.syntax.tree import TreeBuilder
from storysite.story import limits

HARMLESS_TABS = re.compile(r"^(?:[ \t]++(?=#|$)| *+-\t++)", re.MULTILINE)
WIDE_INDENT = re.compile("^[ \u2000-\u200a\u3000]++", re.MULTILINE)
TAB_INDENT = re.compile(r" *\t[ \t]*")
BRACKETED = re.compile(r"[ -]*+(?:[^:\[{]++: ++)?[\[{]")
EMPTY_ITEMS = re.compile(r"""("[^"]*+"|(?<!\w)'[^']*+')|(?<=[\[,])(?: *+,)++""")


def parse(source: Source, text: str) -> Node:
    """The tree of a text that `decoding.clean` gave. Raises StoryError if an error cannot be patched."""
    if not yaml.__with_libyaml__:
        # The pure Python loader refuses ordinary files, such as one with `[Who?, Me]`.
        message = "The installed PyYAML lacks its LibYAML part, which storysite needs."
        source.refuse(TOP, message, "Run: pip install --force-reinstall --only-binary :all: pyyaml")
    text = _plain_spaces(text).removesuffix("\n") + "\n"  # else the last error is placed past the end
    budget = limits.VALUES  # every patch means parsing again
    guessed = False
    while budget > 0:
        builder = TreeBuilder(source, text)
        try:
            return builder.document()
        except yaml.MarkedYAMLError as error:
            lines = text.split("\n")
            failure = ParseFailure.of(error, lines)
        budget -= builder.size.values + len(lines) + len(text) // 50
        if TAB_INDENT.match(failure.text):
            text, guessed = _without_tabs(source, lines), True
        elif failure.rest.startswith(",") and (tidied := _without_empty_items(lines, failure.line)) != text:
            text, budget = tidied, max(budget, 0 if source.failed else 1)
        else:
            diagnosis = diagnose(failure)
            if diagnosis.patch is not None or not guessed:  # else the guessed width of a tab may be to blame
                source.error(
                    At(diagnosis.line + 1, diagnosis.column + 1), diagnosis.message, diagnosis.suggestion
                )
            if diagnosis.patch in (None, lines[diagnosis.line]):
                break
            lines[diagnosis.line] = diagnosis.patch or ""
            text = "\n".join(lines)
    source.finish()
    return Broken(*TOP)


def _plain_spaces(text: str) -> str:
    """Replace the tabs and wide spaces that have one reading, column for column."""

    def spaces(match: re.Match[str]) -> str:
        return re.sub(r"\s", " ", match[0])

    if "\t" in text:
        text = HARMLESS_TABS.sub(spaces, text)
    return WIDE_INDENT.sub(spaces, text) if re.search("[\u2000-\u200a\u3000]", text) else text


def _without_tabs(source: Source, lines: list[str]) -> str:
    tabbed = [index for index, line in enumerate(lines) if "\t" in line and TAB_INDENT.match(line)]
    others = f", and so {'is 1 more' if len(tabbed) == 2 else f'are {len(tabbed) - 1:,} more'} below"
    source.error(
        At(tabbed[0] + 1, lines[tabbed[0]].index("\t") + 1),
        f"This line is indented with a tab{others if len(tabbed) > 1 else ''}.",
        "YAML allows only spaces there. Replace each tab with two spaces.",
    )
    for index in tabbed:
        lines[index] = lines[index].replace("\t", "  ")
    return "\n".join(lines)


def _without_empty_items(lines: list[str], failed: int) -> str:
    """`[A, , B]` is read as `[A,   B]`."""
    return "\n".join(
        EMPTY_ITEMS.sub(lambda match: match[1] or " " * len(match[0]), line)
        if "," in line and (index == failed or BRACKETED.match(line))
        else line
        for index, line in enumerate(lines)
    )
