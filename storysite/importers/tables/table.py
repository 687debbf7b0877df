"""A table with its header read, and what the user has said of its columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from storysite.importers.tables.rows import TableRow

Cells = Sequence[str]

NO_COLUMN = "none"  # for --scene: every row is a meeting


@dataclass(frozen=True)
class NamedColumns:
    """The headers that the user gave with flags. They overrule any guess."""

    characters: tuple[str, ...] = ()
    scene: tuple[str, ...] = ()
    chapter: str | None = None
    place: str | None = None

    @property
    def headers(self) -> list[str]:
        scene = [name for name in self.scene if name != NO_COLUMN]
        return [name for name in (*self.characters, *scene, self.chapter, self.place) if name is not None]


class UnitColumns(NamedTuple):
    """The columns that say which act, episode or the like a row is in."""

    unit: str  # a key of vocabulary.UNITS
    spelling: str
    columns: tuple[int, ...]
    piece: int | None = None  # of a dotted value


@dataclass(frozen=True)
class TableHeader:
    row: int  # index among the rows
    # Who is there: in lists of names, by marks under names, or by a character's row of marks or scenes.
    shape: Literal["names", "marks", "marked scenes", "listed scenes"]
    cast: list[int]  # the columns of names
    marks: list[int]  # a character each; or, beside a column of names, a scene each
    keys: dict[str, int]  # by a meeting's key
    units: list[UnitColumns] = field(default_factory=list)  # coarsest first
    speech: list[int] = field(default_factory=list)  # the words spoken
    order: int | None = None  # Aeon Timeline's narrative position
    depth: int | None = None  # novelWriter's level of heading

    @property
    def is_usable(self) -> bool:
        return bool(self.cast) or len(self.marks) > 1

    @property
    def strength(self) -> int:
        """How many columns are explained."""
        units = (column for unit in self.units for column in unit.columns)
        return len({*self.cast, *self.marks, *self.keys.values(), *units, *self.speech})


class HeadedTable(NamedTuple):
    head: TableRow
    body: list[TableRow]  # none is empty
    header: TableHeader
