"""Look up a word in a language, falling back from `de-AT` to `de` to English."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from storysite.languages.plurals import plural_form

ENGLISH = "en"
BUILT_IN = (ENGLISH, "de", "fr", "es")
PLACEHOLDER = re.compile(r"\{(\w+)\}")

# A text, its plural forms by name, or a list such as the months.
Translation = str | Mapping[str, str] | list[str]
# One file's words, by "section.key".
Words = Mapping[str, Translation]


@cache
def built_in(tag: str) -> Words:
    """The words that come with storysite; none if the tag is not exactly one of `BUILT_IN`."""
    import yaml

    if tag not in BUILT_IN:
        return {}
    sections = yaml.load(Path(__file__).with_name(f"{tag}.yaml").read_bytes(), yaml.CBaseLoader)
    return {f"{name}.{key}": word for name, words in sections.items() for key, word in (words or {}).items()}


class Catalogue(NamedTuple):
    """The built-in languages, and those that a site adds or rewords."""

    added: Mapping[str, Words] = {}  # by tag; never changed

    @property
    def tags(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*BUILT_IN, *self.added)))

    def language(self, tag: str) -> "Language":
        return Language(tag, self)


class Language(NamedTuple):
    """One language's words. A file is read when a word is first wanted from it.

    Words are plain text, still to be escaped for a page. A key that English lacks is a KeyError.
    """

    tag: str = ENGLISH
    catalogue: Catalogue = Catalogue()

    @property
    def is_known(self) -> bool:
        """Whether a file has this tag or a shorter form of it."""
        return any(tag in self.catalogue.tags for tag in self._tags())

    def say(self, key: str, /, **values: object) -> str:
        """The word with its `{placeholders}` filled. `count` also picks the plural form.

        A placeholder that is not given stays, for a script to fill.
        """
        tag, word = self._find(key)
        if isinstance(word, Mapping):
            count = values["count"]
            assert isinstance(count, int)
            word = word.get(plural_form(tag, count), word["other"])
        assert isinstance(word, str)
        return PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), word)

    def names(self, *keys: str) -> list[str]:
        """A list of names, from the nearest file that has any of the keys; in that file the first counts."""
        word = self._find(*keys)[1]
        assert isinstance(word, list)
        return word

    def section(self, name: str) -> dict[str, Translation]:
        """A section's words by key, unfilled, as a script needs them."""
        keys = (key for key in built_in(ENGLISH) if key.startswith(f"{name}."))
        return {key.partition(".")[2]: self._find(key)[1] for key in keys}

    def _find(self, *keys: str) -> tuple[str, Translation]:
        for tag in (*self._tags(), ENGLISH):
            for words in (self.catalogue.added.get(tag, {}), built_in(tag)):
                for key in keys:
                    if key in words:
                        return (tag if tag == ENGLISH else self.tag), words[key]
        raise KeyError(keys[0])

    def _tags(self) -> Iterator[str]:
        tag = self.tag
        while tag:
            yield tag
            tag = tag.rpartition("-")[0]
