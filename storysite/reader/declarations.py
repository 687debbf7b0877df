"""The `characters`, `places` and `items` of a story, given as a list or as a mapping from names."""

from collections.abc import Iterator

from storysite.reader.schema.colors import HEX
from storysite.reader.schema.fields import Form, FormValues, entries, read_form, read_value
from storysite.reader.schema.names import NAMES, flattened, fold
from storysite.reader.syntax.nodes import List, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import Source, cite, in_quotes, shorten

ALSO_NAMES = ("line", "role")  # keys that take one word, so `- Line: {color: red}` declares a character

Declaration = tuple[Scalar, FormValues]  # a name and its settings


def read_declarations(source: Source, node: Node | None, form: Form) -> list[Declaration]:
    """Each name once, with its keys as the form reads them."""
    found: dict[str, Declaration] = {}
    for name, given in _declarations(source, node, form):
        first = found.setdefault(fold(name.value), (name, given))[0]
        if first is not name:
            message = f"{cite(name.value)} is listed twice: here and on line {source.in_file(first).line}."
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
        yield name, FormValues()


def _is_by_name(item: Map, form: Form) -> bool:
    """Like `- Alice: {color: red}`, and unlike a misspelt `- nme: Alice`."""
    key, value = item.pairs[0] if len(item.pairs) == 1 and not item.merged else (None, None)
    if not isinstance(key, Scalar):
        return False
    if (known := form.key_for(key.value)) in form.by_key:
        has_word = isinstance(value, Scalar) and not is_blank(value) and value.value.lower() != "null"
        return known in ALSO_NAMES and not has_word
    return not (isinstance(value, Scalar) and value.value and key.value.islower())


def _with_name_key(source: Source, item: Map, form: Form) -> Iterator[Declaration]:
    first, value = (item.pairs or item.merged)[0]
    if isinstance(first, Scalar) and is_blank(value) and form.key_for(first.value) not in form.by_key:
        message = f"The keys under {cite(first.value)} are not indented further than the name."
        source.error(first, message, f"Indent them, or write - name: {shorten(first.value)}")
        return
    given = read_form(source, item, form)
    if name := given.values.get("name"):
        at = given.nodes["name"]
        yield Scalar(at.line, at.column, name), given
    elif "name" not in given.nodes and not given.has_unknown_keys:
        hint = "Start it with '- name: '. If it belongs to the name above, remove this dash."
        source.error(item, f"This describes {form.noun} without a name.", hint)


def _by_name(source: Source, node: Map, form: Form) -> Iterator[Declaration]:
    for _, name, settings in entries(source, node, fold):
        if isinstance(settings, Map):
            given = read_form(source, settings, form)
            shown = given.values.get("name", name.value)
            if fold(shown) != fold(name.value):
                message = f"{cite(name.value)} is already the name here, so it cannot also be {cite(shown)}."
                source.error(given.keys["name"], message, "Keep one name. Any others are 'aliases'.")
            yield name, given
        elif typed := _stray_value(settings):
            message = f"{cite(typed)} needs a key that says what it is for {cite(name.value)}."
            source.error(settings, message, _advice(name.value, typed, form))
        else:
            yield name, FormValues()


def _stray_value(value: Node) -> str:
    """What stands after a name in place of keys."""
    if not isinstance(value, Scalar):
        return "[...]" if isinstance(value, List) and value.items else ""
    if not is_blank(value):
        return "" if value.value.lower() == "null" else value.value
    if HEX.fullmatch(value.comment.lower()):
        return value.comment
    return ""


def _advice(name: str, typed: str, form: Form) -> str:
    if form.key_for(name) in form.by_key:
        return "Start each entry with '- name: ', and line up its other keys under 'name'."
    if typed == "[...]":
        return f"For other names, write {shorten(name)}: {{aliases: [...]}}"
    return (
        f"For a colour, write {shorten(name)}: {{color: {in_quotes(typed)}}}. For a remark, start with '# '."
    )
