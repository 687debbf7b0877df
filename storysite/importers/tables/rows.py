"""A table's rows, whichever kind of file they came from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import Scalar
from storysite.reader.syntax.source import TOP, Located

PLACED_COLUMNS = 100  # a cell further right is reported at the start of its row
NO_VALUE = ("NA", "nan", "NaN", "NULL", "null")  # as R, pandas and databases write an empty cell


@dataclass(slots=True)
class TableRow:
    line: int
    cells: list[str]
    typed: str | None = None  # its first line in a text file; a workbook has none
    column: int = 1

    def get(self, index: int) -> str:
        """A cell's text; empty past the row's end."""
        return self.cells[index].strip() if index < len(self.cells) else ""

    def text(self, index: int) -> Scalar:
        """A cell with its position: among a line's characters, or a workbook's columns."""
        if self.typed is None:
            return Scalar(self.line, index + 1, self.get(index))
        start = end = 0
        for cell in self.cells[: index + 1] if index < PLACED_COLUMNS else ():
            found = self.typed.find(cell.strip(), end, end + len(cell) + 20)
            start = min(max(found, end), len(self.typed))
            end = start + len(cell.strip()) + 1 + self.typed.startswith('"', start + len(cell))
        return Scalar(self.line, start + 1, self.get(index), last_line=self.line)


@dataclass(slots=True)
class MovedRow(TableRow):
    """A row made of cells from elsewhere in the file, which messages still point to."""

    origin: Callable[[int], Located] = lambda index: TOP

    @classmethod
    def of(cls, at: Located, cells: Sequence[Scalar]) -> "MovedRow":
        return cls(at.line, [cell.value for cell in cells], column=at.column, origin=cells.__getitem__)

    def text(self, index: int) -> Scalar:
        at = self.origin(index)
        return Scalar(at.line, at.column, self.get(index))


@lru_cache(maxsize=256)
def word(cell: str) -> str:
    """A header or a mark, without its case or its emoji style."""
    return fold(cell[:200]).replace("\ufe0f", "")


def is_empty(cell: str) -> bool:
    """Whether a cell is blank, or has a dash or the like for nothing."""
    return cell in NO_VALUE or word(cell) in ("", "-", "–", "—", "n/a")
