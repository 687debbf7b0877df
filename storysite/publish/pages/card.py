"""What the gallery needs to know of a story, small enough to cache."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True)
class Card:
    """A story's entry in the gallery."""

    stem: str  # like films/matrix
    title: str
    summary: str
    tags: tuple[str, ...]
    names: tuple[str, ...]  # of the characters shown
    meeting_count: int
    extra: Mapping[str, Any]

    def to_data(self) -> dict[str, Any]:
        """The card as JSON values."""
        return asdict(self)

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Card":
        """The card that `to_data` gave these values for."""
        return cls(**{**data, "tags": tuple(data["tags"]), "names": tuple(data["names"])})
