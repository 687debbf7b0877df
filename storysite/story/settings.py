"""The settings that a flag, a story or a site can give."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

SOLVERS = ("greedy", "exact", "auto", "fpt", "deepening", "sat", "approx")
OBJECTIVES = ("block", "pairwise")
LIFESPANS = ("appearances", "full")

# Only the settings that one source gives, already checked, by field name.
Overrides = Mapping[str, Any]


@dataclass(frozen=True)
class Settings:
    solver: str = "greedy"
    objective: str = "block"
    effort: int = 2
    time_limit: float = 60.0
    lifespans: str = "appearances"
    min_meetings: int = 1


def resolve(*layers: Overrides) -> Settings:
    """Combine layers, weakest first: the site, the story, the flags."""
    return Settings(**{name: value for layer in layers for name, value in layer.items()})
