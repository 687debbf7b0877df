"""The settings that a flag, a story or a site can give."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

SOLVERS = ("greedy", "exact", "auto", "fpt", "deepening", "sat", "approx")
OBJECTIVES = ("block", "pairwise")
LIFESPANS = ("appearances", "full")
CHOICES = {"solver": SOLVERS, "objective": OBJECTIVES, "lifespans": LIFESPANS}
RANGES: dict[str, tuple[int, int | None]] = {"effort": (0, 3), "min_meetings": (1, None)}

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


def check_overrides(keywords: Mapping[str, Any]) -> Overrides:
    """Check settings given in Python. `None` means that a setting is not given."""
    known = [field.name for field in fields(Settings)]
    for name in keywords:
        if name not in known:
            raise TypeError(f"unknown setting {name!r}; the settings are {', '.join(known)}")
    return {name: _checked(name, value) for name, value in keywords.items() if value is not None}


def _checked(name: str, value: Any) -> Any:
    if name in CHOICES:
        if value not in CHOICES[name]:
            raise ValueError(f"{name} must be one of {', '.join(CHOICES[name])}, not {value!r}")
        return value
    whole = name in RANGES
    if isinstance(value, bool) or not hasattr(value, "__index__" if whole else "__float__"):
        raise TypeError(f"{name} must be a {'whole ' * whole}number, not {value!r}")
    if not whole:
        if not value > 0:
            raise ValueError(f"{name} must be above 0, not {value!r}")
        return float(value)
    low, high = RANGES[name]
    if value < low or (high is not None and value > high):
        raise ValueError(f"{name} must be {range_in_words(low, high)}, not {value!r}")
    return int(value)


def range_in_words(low: int, high: int | None) -> str:
    return f"{low} or more" if high is None else f"from {low} to {high}"
