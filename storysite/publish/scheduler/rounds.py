"""The tally of the work that one build, or one save, set off."""

import time
from dataclasses import dataclass, field
from typing import Literal

# A draft is greedy's chart, shown while an exact search goes on.
StoryOutcome = Literal["built", "drafted", "unchanged", "failed", "removed"]


@dataclass(eq=False)
class BuildRound:
    """The stories that one update touched. It is complete when none is `waiting`."""

    number: int  # a later one is more urgent; 0 for an exact search behind a draft
    started: float = field(default_factory=time.monotonic)
    waiting: set[str] = field(default_factory=set)  # stems, as below
    outcomes: dict[str, StoryOutcome] = field(default_factory=dict)
    site_changed: bool = False  # the configuration or the theme

    def having(self, outcome: StoryOutcome) -> list[str]:
        """The stems of the stories with this outcome, sorted."""
        return sorted(stem for stem, its in self.outcomes.items() if its == outcome)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started
