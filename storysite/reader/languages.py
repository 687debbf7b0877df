"""A site's `languages/TAG.yaml` files. The English file says which words there are, and of what kind."""

import os
import re
from pathlib import Path

from storysite.languages.catalogue import ENGLISH, PLACEHOLDER, Catalogue, Translation, Words, built_in
from storysite.languages.plurals import FORMS
from storysite.reader.loading import tree_of
from storysite.reader.schema.fields import Field, Form, Kind, nearest, read_form, read_value
from storysite.reader.schema.names import NAMES
from storysite.reader.schema.numbers import Unreadable
from storysite.reader.schema.values import LINE, read_line
from storysite.reader.syntax.decoding import read_file
from storysite.reader.syntax.nodes import Broken, Map, Node, Scalar, is_blank
from storysite.reader.syntax.source import TOP, Source, cite, listed
from storysite.story.problems import Problem, StoryError
from storysite.story.settings import parse_language_tag

FOLDER = "languages"
SUFFIXES = (".yaml", ".yml")


def read_catalogue(site: Path) -> tuple[Catalogue, tuple[Problem, ...]]:
    """The languages of the site in a folder, and their files' warnings.

    Raises StoryError with the problems of all the files, or OSError if the folder cannot be listed.
    """
    folder = site / FOLDER
    if not os.path.lexists(folder) or folder.is_file():
        return Catalogue(), ()
    added: dict[str, Words] = {}
    problems: list[Problem] = []
    for path in sorted(folder.iterdir()):
        if path.suffix.lower() in SUFFIXES and not path.name.startswith((".", "~", "#")):
            source = Source(str(path))
            try:
                if found := _read(source, path.stem):
                    if found[0] in added:
                        message = f"This is a second file for the language {cite(found[0])}."
                        source.refuse(TOP, message, "Keep one of the two.")
                    added[found[0]] = found[1]
                problems += source.finish()
            except StoryError as error:
                problems += error.problems
    if any(problem.severity == "error" for problem in problems):
        raise StoryError(problems)
    return Catalogue(added), tuple(problems)


def _read(source: Source, name: str) -> tuple[str, Words] | None:
    """A file's tag and words. The folder may also hold an author's own notes, on Elvish say."""
    form, data = _form(), read_file(source)
    try:
        tag = parse_language_tag(name)
    except ValueError as error:
        if re.search(rf"(?m)^\W*({'|'.join(form.by_key)}):".encode(), data):
            source.warn(
                TOP, "This file's name is no language's, so it is not read.", f"Name it with {error}."
            )
        return None
    root = tree_of(source, data)
    keys = [key.value for key, _ in root.pairs if isinstance(key, Scalar)] if isinstance(root, Map) else []
    if not (is_blank(root) or source.failed or any(nearest(key, form.by_key) for key in keys)):
        hint = f"Put the words under {listed([cite(section) for section in form.by_key])}, as in en.yaml."
        source.warn(root, "This file has no section of a language file, so it is not read.", hint)
        return None
    read = read_value(source, root, _mapping(form), "") or {}
    return tag, {f"{section}.{key}": word for section, words in read.items() for key, word in words.items()}


def _form() -> Form:
    sections: dict[str, list[Field]] = {}
    for path, english in built_in(ENGLISH).items():
        section, _, key = path.partition(".")
        sections.setdefault(section, []).append(Field(key, _like(english), ""))
    fields = (Field(name, _mapping(Form(f"'{name}'", *each)), "") for name, each in sections.items())
    return Form("a language file", *fields)


def _mapping(form: Form) -> Kind:
    def read(source: Source, node: Node, key: str) -> object:
        if isinstance(node, Map):
            return read_form(source, node, form).values
        if not is_blank(node):
            hint = f"Write one a line, like '{form.fields[0].key}: ...'."
            raise Unreadable(f"{form.noun.capitalize()} holds keys with values, and this is none.", hint)
        return None

    return Kind(read, {})


def _like(english: Translation) -> Kind:
    """The kind of a word that stands in for this English one."""
    if isinstance(english, list):
        return Kind(lambda source, node, key: _names(source, node, key, len(english)), {})
    if isinstance(english, str):
        return _text(PLACEHOLDER.findall(english), all_needed=True)
    text = _text(["count", *PLACEHOLDER.findall(english["other"])], all_needed=False)
    forms = _mapping(Form("a word with plural forms", *(Field(form, text, "") for form in FORMS)))

    def read(source: Source, node: Node, key: str) -> object:
        if not isinstance(node, Map) or _opens_with_placeholder(node):
            word = text.read(source, node, key)
            return word and {"other": word}
        found = forms.read(source, node, key)
        if not any(isinstance(name, Scalar) and name.value.lower() == "other" for name, _ in node.pairs):
            raise Unreadable(f"'{key}' lacks the form 'other'.", "Add it: it stands for every form left out.")
        return found if "other" in found else None

    return Kind(read, {})


def _text(placeholders: list[str], all_needed: bool) -> Kind:
    known = list(dict.fromkeys(placeholders))

    def read(source: Source, node: Node, key: str) -> str | None:
        if _opens_with_placeholder(node):
            raise Unreadable("A text that starts with '{' needs quotes.", 'Write it like "{year} BC".')
        if not (text := _one_line(source, node, key)):
            return None
        used = PLACEHOLDER.findall(text)
        if unknown := [name for name in used if name not in known]:
            offer = listed([f"{{{name}}}" for name in known], "and")
            hint = f"It has {offer}, which must stay in English." if known else "Remove the braces."
            raise Unreadable(f"This word has no placeholder {cite('{' + unknown[0] + '}')}.", hint)
        if all_needed and (missing := [f"{{{name}}}" for name in known if name not in used]):
            source.warn(
                node, f"This leaves out {listed(missing, 'and')}.", "Put in what the English text has."
            )
        return text

    return Kind(read, LINE.schema)


def _one_line(source: Source, node: Node, key: str) -> str | None:
    """Keeps the spaces that do not break. One space alone, as between thousands, becomes such a one."""
    line = read_line(source, node, key)
    if not isinstance(node, Scalar) or node.plain or not node.value:
        return line
    return re.sub("[ \t\n]+", " ", node.value).strip(" ") or "\u202f"


def _opens_with_placeholder(node: Node) -> bool:
    return isinstance(node, Map) and node.braces and len(node.pairs) == 1 and is_blank(node.pairs[0][1])


def _names(source: Source, node: Node, key: str, count: int) -> list[str] | None:
    if is_blank(node) or isinstance(node, Broken):
        return None
    names = NAMES.read(source, node, key)
    texts = [" ".join(text.value.split()) for text in names.split()]
    if names.complete and len(texts) != count:
        raise Unreadable(f"'{key}' has {len(texts)} names, and needs {count}.", "List them all, in order.")
    return texts
