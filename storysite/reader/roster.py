"""Who, or where, each name in a story stands for."""

from dataclasses import dataclass

from storysite.reader.schema.names import COMMAS, fold, tidy
from storysite.reader.syntax.nodes import Text
from storysite.reader.syntax.source import Source, cite


@dataclass(slots=True)
class Entry:
    name: str  # as shown
    first: Text  # its declaration, or else its first use
    declared: bool
    uses: int = 0
    has_company: bool = False  # in some meeting
    doubted: bool = False  # has a warning already


class Roster:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.by_key: dict[str, Entry] = {}  # by folded name or alias
        self.with_commas: set[str] = set()  # declared keys that a lone text is not split within
        self._by_spelling: dict[str, Entry] = {}

    def declare(self, name: Text) -> Entry:
        entry = Entry(tidy(name.value), name, declared=True)
        self.entries.append(entry)
        self._claim(fold(name.value), entry)
        return entry

    def add_alias(self, source: Source, entry: Entry, alias: Text) -> None:
        owner = self._claim(fold(alias.value), entry)
        if owner is not entry:
            source.error(
                alias,
                f"{cite(alias.value)} cannot stand for {cite(entry.name)}: "
                f"it already stands for {cite(owner.name)}, on line {owner.first.line}.",
                "Give each name to one character only.",
            )

    def find(self, spelling: str) -> Entry | None:
        return self._by_spelling.get(spelling) or self.by_key.get(fold(spelling))

    def enter(self, name: Text) -> Entry:
        """The entry for a name, which is new if the name is."""
        entry = self.find(name.value)
        if entry is None:
            entry = self.by_key[fold(name.value)] = Entry(tidy(name.value), name, declared=False)
            self.entries.append(entry)
        self._by_spelling[name.value] = entry
        return entry

    def _claim(self, key: str, entry: Entry) -> Entry:
        if any(comma in key for comma in COMMAS):
            self.with_commas.add(key)
        return self.by_key.setdefault(key, entry)
