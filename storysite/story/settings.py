"""The settings that a site, a story, a flag or a keyword can give.

A field of `Settings` is a setting's only declaration. The reader, the JSON Schema, the flags, the
keywords and the cache keys all follow it.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from storysite.languages.catalogue import BUILT_IN
from storysite.story import sizes
from storysite.story.sizes import Size
from storysite.story.solvers import SOLVERS

# Only the settings that one source gives, already checked, by name.
Overrides = Mapping[str, Any]

NONE = "none"  # given for a setting that has no default, it takes back what a weaker source gave
LANGUAGE_TAG = "^[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8}){0,4}$"


class Choice(NamedTuple):
    options: tuple[str, ...]


class WholeNumber(NamedTuple):
    low: int
    high: int | None = None

    def allows(self, number: float) -> bool:
        return not number % 1 and self.low <= number and (self.high is None or number <= self.high)

    @property
    def in_words(self) -> str:
        return f"{self.low} or more" if self.high is None else f"from {self.low} to {self.high}"


class Seconds(NamedTuple):
    """A number above 0."""


class Switch(NamedTuple):
    """True or false."""


class Notation(NamedTuple):
    """A text with a parser of its own, which raises a ValueError that says what the text may be."""

    parse: Callable[[str], Any]
    pattern: str  # for the JSON Schema, with the names below
    names: tuple[str, ...] = ()


Domain = Choice | WholeNumber | Seconds | Switch | Notation


class Setting(NamedTuple):
    name: str
    default: Any
    domain: Domain
    help: str
    for_solver: bool  # the solver reads it; a setting that changes the columns reaches it through them

    @property
    def optional(self) -> bool:
        return self.default is None


def parse_language_tag(typed: str) -> str:
    """A tag in its usual spelling: `de-AT` for `de_at`. A ValueError says what a tag looks like."""
    if not re.fullmatch(LANGUAGE_TAG, typed):
        raise ValueError("a language tag, like en, de, fr, es or pt-BR")
    language, *parts = re.split("[-_]", typed.lower())
    return "-".join([language, *({2: part.upper(), 4: part.title()}.get(len(part), part) for part in parts)])


def _setting(default: Any, domain: Domain, help: str, *, for_solver: bool = False) -> Any:
    return field(default=default, metadata={"domain": domain, "help": help, "for_solver": for_solver})


@dataclass(frozen=True)
class Settings:
    """The value in force of every setting."""

    solver: str = _setting(
        "greedy", Choice(tuple(SOLVERS)), "How the order of the lines is found.", for_solver=True
    )
    objective: str = _setting(
        "block", Choice(("block", "pairwise")), "Which crossings to have fewest of.", for_solver=True
    )
    effort: int = _setting(2, WholeNumber(0, 3), "How widely the greedy solver searches.", for_solver=True)
    time_limit: float = _setting(60.0, Seconds(), "Seconds that an exact solver may take.", for_solver=True)
    steady: bool = _setting(False, Switch(), "Keep the arrangement from edit to edit.", for_solver=True)
    lifespans: str = _setting(
        "appearances", Choice(("appearances", "full")), "From first meeting to last, or the full story."
    )
    offstage: int | None = _setting(
        None, WholeNumber(0), "Break off a line that is idle for more columns than this."
    )
    min_meetings: int = _setting(1, WholeNumber(1), "Leave out characters with fewer meetings.")
    max_characters: int | None = _setting(
        None, WholeNumber(1), "Keep only this many characters, the most prominent."
    )
    size: Size | None = _setting(  # noqa: RUF009 (it makes a field)
        None,
        Notation(sizes.parse_size, sizes.MEASURES, sizes.NAMES),
        "Lay the chart out for a sheet: a4, a3-portrait, slide, 1600x900, 500x200mm.",
    )
    scheme: str = _setting(
        "auto", Choice(("auto", "light", "dark", "mono")), "Colours for the reader's screen, or fixed ones."
    )
    style: str = _setting("clean", Choice(("clean", "sketch")), "Ruled, or as if drawn by hand.")
    to_scale: bool = _setting(False, Switch(), "In a timed story, let distance show time.")
    language: str = _setting(
        "en",
        Notation(parse_language_tag, LANGUAGE_TAG, BUILT_IN),
        "The language of the pages, the key and the dates: en, de, fr, es, or one that the site adds.",
    )


SETTINGS = {each.name: Setting(each.name, each.default, **each.metadata) for each in fields(Settings)}


def resolve(*layers: Overrides) -> Settings:
    """Combine layers, weakest first: the site, the story, the flags."""
    given = {name: value for layer in layers for name, value in layer.items()}
    return Settings(**{name: value for name, value in given.items() if value != NONE})


def solution_settings(settings: Settings) -> tuple[Any, ...]:
    """The values that decide which solution a given run of columns gets."""
    unread = () if SOLVERS[settings.solver].timed else ("time_limit",)
    names = (name for name, setting in SETTINGS.items() if setting.for_solver and name not in unread)
    return tuple(getattr(settings, name) for name in names)


def check_overrides(keywords: Mapping[str, Any]) -> Overrides:
    """Check settings given in Python, where `None` means not given. Raises TypeError or ValueError."""
    for name in keywords:
        if name not in SETTINGS:
            raise TypeError(f"unknown setting {name!r}; the settings are {', '.join(SETTINGS)}")
    return {name: _checked(SETTINGS[name], value) for name, value in keywords.items() if value is not None}


def _checked(setting: Setting, value: Any) -> Any:
    def require(holds: bool, what: str, error: type[Exception] = ValueError) -> None:
        if not holds:
            raise error(f"{setting.name} must be {what}, not {value!r}") from None

    if setting.optional and value == NONE:
        return NONE
    is_switch = isinstance(value, bool)
    match setting.domain:
        case Choice(options):
            require(value in options, f"one of {', '.join(options)}")
        case Switch():
            require(is_switch, "True or False", TypeError)
        case WholeNumber() as numbers:
            require(hasattr(value, "__index__") and not is_switch, "a whole number", TypeError)
            require(numbers.allows(value), numbers.in_words)
            return int(value)
        case Seconds():
            require(hasattr(value, "__float__") and not is_switch, "a number", TypeError)
            require(value > 0, "above 0")
            return float(value)
        case Notation(parse):
            require(isinstance(value, str), "a text", TypeError)
            try:
                return parse(value)
            except ValueError as error:
                require(False, str(error))
    return value
