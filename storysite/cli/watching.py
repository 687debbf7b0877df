"""What `serve` and `build --watch` print as the author writes."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import click

from storysite.cli.messages import count, remark, report, say
from storysite.cli.progress import ProgressBar, build_summary, duration
from storysite.preview.loop import keep_building
from storysite.publish.build import BuildProgress
from storysite.publish.scheduler.rounds import BuildRound
from storysite.publish.scheduler.scheduler import Scheduler
from storysite.publish.sources.inputs import Inputs
from storysite.story.problems import Problem


def watch(
    directory: Path,
    scheduler: Scheduler,
    read: Callable[[], Inputs],
    poll: bool,
    on_step: Callable[[bool], None] | None = None,
) -> None:
    """Until Ctrl-C, which is how watching is meant to end. `on_step` is told whether a round has ended."""
    terminal = Terminal(on_step or (lambda _: None))
    with suppress(KeyboardInterrupt):
        keep_building(directory, scheduler, read, terminal, poll)
    terminal.bar.close()


class Terminal:
    """The `Listener` that prints problems as they come, and a line for each round."""

    def __init__(self, on_step: Callable[[bool], None]) -> None:
        self.bar = ProgressBar()
        self._on_step = on_step
        self._errors = 0  # when the last round ended
        self._has_news = False  # errors were shown since, though a later save may have mended them
        self._remarked: set[tuple[str, str]] = set()  # each suggestion is made once for each story

    def notice(self, text: str) -> None:
        self.bar.close()
        say(text)

    def problems(self, problems: Sequence[Problem]) -> None:
        self.bar.close()
        report(problems)
        self._has_news |= any(problem.severity == "error" for problem in problems)

    def stepped(self, scheduler: Scheduler, ended: Sequence[BuildRound]) -> None:
        self._on_step(bool(ended))
        for each in scheduler.published.all_remarks() if ended else ():
            if (each.path, each.suggestion) not in self._remarked:
                self._remarked.add((each.path, each.suggestion))
                self.bar.close()
                remark([each])
        for round_ in ended:
            errors = sum(problem.severity == "error" for problem in scheduler.published.all_problems())
            if line := self._line(round_, errors):
                self.notice(f"{click.style(time.strftime('%H:%M:%S'), dim=True)}  {line}")
            self._errors, self._has_news = errors, False
        if scheduler.busy:
            self.bar.show(BuildProgress.of(scheduler))
        else:
            self.bar.close()

    def _line(self, round_: BuildRound, errors: int) -> str:
        if not (round_.outcomes or round_.site_changed or self._has_news or errors != self._errors):
            return ""
        parts = [build_summary(round_)] if round_.number == 1 and round_.outcomes else _changes(round_)
        if drafts := round_.having("drafted"):
            where = "" if len(round_.outcomes) == 1 else f" in {_named(drafts)}"
            parts.append(f"Still searching for the fewest crossings{where}")
        if errors:
            parts.append(click.style(f"{count(errors, 'error')} to mend", fg="red"))
        elif self._errors or self._has_news:
            parts.append(click.style("No errors now", fg="green"))
        return ". ".join(parts)


def _changes(round_: BuildRound) -> list[str]:
    parts = []
    if updated := round_.having("built") + round_.having("drafted") + round_.having("unchanged"):
        verb = "Updated" if round_.number else "Finished the search in"
        parts.append(
            f"{verb} {_named(updated)} {'in' if round_.number else 'after'} {duration(round_.seconds)}"
        )
    if removed := round_.having("removed"):
        parts.append(f"Removed {_named(removed)}")
    if failed := round_.having("failed"):
        parts.append(f"Could not build {_named(failed)}")
    return parts or (["Updated the site"] if round_.site_changed else [])


def _named(stems: Sequence[str]) -> str:
    return stems[0] if len(stems) == 1 else count(len(stems), "story", "stories")
