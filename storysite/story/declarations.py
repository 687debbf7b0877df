"""The `characters` and `places` of a story, given as a list or as a mapping from names."""

from collections.abc import Iterator

from storysite.story.colors import refuse_commented_color
from storysite.story.fields import Form, Record, entries, read_form, read_value
from storysite.story.names import NAMES, flattened, fold
from storysite.story.nodes import List, Map, Node, Text, is_blank
from storysite.story.numbers import Unreadable
from storysite.story.source import Source, cite, in_quotes, shorten
from storysite.story.values import warn_if_cut

Declaration = tuple[Text, Record]  # a name and its settings


def read_declarations(source: Source, node: Node | None, form: Form) -> list[Declaration]:
    found: dict[str, Declaration] = {}
    for name, record in _declarations(source, node, form):
        first = found.setdefault(fold(name.value), (name, record))[0]
        if first is not name:
            message = f"{cite(name.value)} is listed twice: here and on line {first.line}."
            source.error(name, message, "Keep one entry, or give the two different names.")
    return [declaration for key, declaration in found.items() if key]


def _declarations(source: Source, node: Node | None, form: Form) -> Iterator[Declaration]:
    if isinstance(node, Map):
        yield from _by_name(source, node, form)
    elif isinstance(node, List):
        for item in flattened(node):
            if not isinstance(item, Map):
                yield from _bare(source, List(node.line, node.column, [item]))
            elif _is_by_name(item, form):
                yield from _by_name(source, item, form)
            elif not is_blank(item):
                yield from _with_name_key(source, item, form)
    elif node:
        yield from _bare(source, node)


def _bare(source: Source, node: Node) -> Iterator[Declaration]:
    names = read_value(source, node, NAMES, "name")
    for name in names.split() if names else ():
        yield name, Record()


def _is_by_name(item: Map, form: Form) -> bool:
    """Like `- Alice: {color: red}`."""
    key = item.pairs[0][0] if len(item.pairs) == 1 and not item.merged else None
    return isinstance(key, Text) and form.key_for(key.value) not in form.by_key


def _with_name_key(source: Source, item: Map, form: Form) -> Iterator[Declaration]:
    record = read_form(source, item, form)
    if name := record.values.get("name"):
        at = record.nodes["name"]
        yield Text(at.line, at.column, name), record
    elif "name" not in record.nodes:
        source.error(item, f"This describes {form.noun} without a name.", "Start it with '- name: '.")


def _by_name(source: Source, node: Map, form: Form) -> Iterator[Declaration]:
    for _, name, settings in entries(source, node, fold):
        record = Record()
        if isinstance(settings, Map):
            record = read_form(source, settings, form)
            if shown := record.values.get("name"):
                message = f"{cite(name.value)} is already the name here, so it cannot also be {cite(shown)}."
                if fold(shown) != fold(name.value):
                    source.error(record.keys["name"], message, "Keep one name. Any others are 'aliases'.")
        else:
            _expect_nothing(source, name, settings, form)
        yield name, record


def _expect_nothing(source: Source, name: Text, value: Node, form: Form) -> None:
    try:
        refuse_commented_color(value)
    except Unreadable:
        assert isinstance(value, Text)
        if len(colour := value.comment.split()[0]) not in (4, 7):
            return warn_if_cut(source, value)
        value = Text(value.line, value.column, colour)
    if is_blank(value) or not isinstance(value, Text | List):
        return None
    typed = value.value if isinstance(value, Text) else "[...]"
    if typed.lower() == "null":
        return None
    if form.key_for(name.value) in form.by_key:
        cure = "Start each entry with '- name: ', and line up its other keys under 'name'."
    elif isinstance(value, List):
        cure = f"For other names, write {shorten(name.value)}: {{aliases: [...]}}"
    else:
        cure = f"For a colour, write {shorten(name.value)}: {{color: {in_quotes(typed)}}}"
    return source.error(
        value, f"{cite(typed)} needs a key that says what it is for {cite(name.value)}.", cure
    )
