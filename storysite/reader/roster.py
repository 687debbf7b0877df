"""Whom or what each name in a story stands for."""

from dataclasses import dataclass

from storysite.reader.schema.names import COMMAS, fold, tidy
from storysite.reader.syntax.nodes import Scalar
from storysite.reader.syntax.source import Source, cite


@dataclass(slots=True)
class RosterEntry:
    name: str  # as shown
    first: Scalar  # its declaration, or else its first use
    declared: bool
    uses: int = 0
    has_company: bool = False  # in some meeting
    warned: bool = False  # has a warning already
    is_party: bool = False
    members: tuple[str, ...] | None = None  # of a party, once they are read


class Roster:
    """The names of one kind: characters and their parties, places, items or groups."""

    def __init__(self) -> None:
        self.entries: list[RosterEntry] = []
        self.parties: dict[str, RosterEntry] = {}  # by shown name; not among `entries`
        self.by_key: dict[str, RosterEntry] = {}  # by folded name or alias
        self.with_commas: set[str] = set()  # declared keys that a lone text is not split within
        self._by_spelling: dict[str, RosterEntry] = {}

    def declare(self, name: Scalar, is_party: bool = False) -> RosterEntry:
        """Add a name that is not yet in the roster."""
        entry = RosterEntry(tidy(name.value), name, declared=True, is_party=is_party)
        if is_party:
            self.parties[entry.name] = entry
        else:
            self.entries.append(entry)
        self._claim(fold(name.value), entry)
        return entry

    def add_alias(self, source: Source, entry: RosterEntry, alias: Scalar) -> None:
        owner = self._claim(fold(alias.value), entry)
        if owner is not entry:
            source.error(
                alias,
                f"{cite(alias.value)} cannot stand for {cite(entry.name)}: "
                f"it already stands for {cite(owner.name)}, on line {source.in_file(owner.first).line}.",
                "Give each name to one character only.",
            )

    def find(self, spelling: str) -> RosterEntry | None:
        """The entry that a name or an alias stands for, however it is spelt."""
        return self._by_spelling.get(spelling) or self.by_key.get(fold(spelling))

    def enter(self, name: Scalar) -> RosterEntry:
        """The entry for a name, which is new if the name is."""
        entry = self.find(name.value)
        if entry is None:
            entry = self.by_key[fold(name.value)] = RosterEntry(tidy(name.value), name, declared=False)
            self.entries.append(entry)
        self._by_spelling[name.value] = entry
        return entry

    def _claim(self, key: str, entry: RosterEntry) -> RosterEntry:
        if any(comma in key for comma in COMMAS):
            self.with_commas.add(key)
        return self.by_key.setdefault(key, entry)
