"""Taking each story from its source to its published page: from the cache, or by way of the pool."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

from storysite.publish import tasks
from storysite.publish.bundle import Bundle
from storysite.publish.cache import Cache
from storysite.publish.inputs import Context
from storysite.publish.keys import digest
from storysite.publish.pool import Pool
from storysite.publish.publisher import Publisher
from storysite.publish.rounds import Outcome, Round
from storysite.publish.sources import Source
from storysite.publish.worker import Crash, Note
from storysite.solvers.solution import Solution
from storysite.story.problems import Problem, StoryError

Step = Literal["draw", "solve"]
Slot = tuple[str, Step]  # with the page
REMEMBERED = 2  # solutions a story, the draft's and the final one, for when there is no cache


@dataclass
class StoryState:
    source: Source
    context: Context
    round: Round
    solutions: dict[str, Solution] = field(default_factory=dict)  # by fingerprint, as are the next three
    solving: str = ""  # in the pool, perhaps since an earlier save
    wanted: str = ""  # what the latest save is waiting for
    shown: str = ""
    note: str = ""  # the solver's last word

    @property
    def key(self) -> str:
        return digest(self.context.story_key, self.source.stem, self.source.data)

    @property
    def pending(self) -> bool:
        return self.source.stem in self.round.waiting


class Stories:
    def __init__(self, pool: Pool[Slot], cache: Cache, publisher: Publisher, drafts: bool) -> None:
        self._pool = pool
        self._cache = cache
        self._publisher = publisher
        self._drafts = drafts
        self.states: dict[str, StoryState] = {}  # by page
        self.rounds: list[Round] = []  # those not yet reported

    def refresh(self, page: str, source: Source, context: Context, round_: Round) -> None:
        """Start on a story, unless nothing that it depends on has changed."""
        old = self.states.get(page)
        unchanged = old and (old.source, old.context.story_key) == (source, context.story_key)
        if unchanged and page not in self._publisher.retry:
            return
        self._publisher.retry.discard(page)
        self._pool.cancel((page, "draw"))
        state = self.states[page] = old or StoryState(source, context, round_)
        state.source, state.context, state.wanted = source, context, ""
        self._join(state, round_)
        if source.problems:
            self._fail(page, source.problems)
        elif cached := self._cache.bundle(page, bool(context.config.url), state.key):
            # The site may have been named differently then.
            warnings = tuple(replace(warning, path=source.path) for warning in cached.warnings)
            self._publish(page, replace(cached, warnings=warnings), "unchanged")
        else:
            self._draw(page)

    def remove(self, page: str, round_: Round) -> None:
        self._pool.cancel((page, "draw"))
        self._pool.cancel((page, "solve"))
        state = self.states.pop(page)
        self._join(state, round_)
        self._settle(state, "removed")

    def receive(self, page: str, step: Step, result: object) -> None:
        state = self.states[page]
        if isinstance(result, Note):
            state.note = result.text
            return
        if step == "solve":
            solved, state.solving, state.note = state.solving, "", ""
            if isinstance(result, Solution):
                state.solutions = dict([*state.solutions.items(), (solved, result)][-REMEMBERED:])
                self._cache.keep_solution(solved, result)
            if solved != state.wanted:
                return
        match result:
            case Solution():
                self._draw(page)
            case tasks.Unsolved():
                self._solve(page, result)
            case Bundle():
                self._cache.keep_bundle(page, bool(state.context.config.url), state.key, result)
                self._publish(page, result, "built")
            case StoryError():
                self._fail(page, result.problems)
            case Crash():
                self._fail(page, (crash_problem(state.source.path, result),), retry=True)

    def _draw(self, page: str) -> None:
        state = self.states[page]
        state.wanted = ""
        arguments = state.source, state.context, state.solutions, self._cache, self._drafts
        self._pool.submit((page, "draw"), partial(tasks.draw_story, *arguments))

    def _solve(self, page: str, unsolved: tasks.Unsolved) -> None:
        state = self.states[page]
        if unsolved.fingerprint in state.solutions:  # it came while this drawing was under way
            self._draw(page)
            return
        if unsolved.draft:
            if not self._publisher.publish(page, unsolved.draft):
                self._settle(state, "failed")
                return
            self._settle(state, "drafted")
            self.rounds.append(Round(0, state.round.started))
            self._join(state, self.rounds[-1])
        state.wanted = unsolved.fingerprint
        if state.solving != state.wanted:
            state.solving, state.note = state.wanted, ""
            self._pool.submit((page, "solve"), partial(tasks.solve_story, unsolved.timeline))

    def _publish(self, page: str, bundle: Bundle, outcome: Outcome) -> None:
        state = self.states[page]
        self._pool.cancel((page, "solve"))
        state.solving, state.note, state.shown = "", "", bundle.solved
        self._settle(state, outcome if self._publisher.publish(page, bundle) else "failed")

    def _fail(self, page: str, problems: tuple[Problem, ...], retry: bool = False) -> None:
        """A search under way goes on: the mended story will most likely want it."""
        self._publisher.fail(page, problems, retry)
        self._settle(self.states[page], "failed")

    @staticmethod
    def _join(state: StoryState, round_: Round) -> None:
        state.round.waiting.discard(state.source.stem)
        state.round = round_
        round_.waiting.add(state.source.stem)

    @staticmethod
    def _settle(state: StoryState, outcome: Outcome) -> None:
        state.round.waiting.discard(state.source.stem)
        state.round.outcomes[state.source.stem] = outcome


def crash_problem(path: str, crash: Crash) -> Problem:
    advice = "The fault lies with storysite or this computer, not with the file."
    return Problem(path, 1, 1, f"This could not be built: {crash.reason}.", suggestion=advice)
