"""The work that is done in worker processes. Each function imports its machinery when it first runs.

Drawing never solves: it says which solution it lacks. So a long search is a task of its own, which can
run on through saves that change only wording.
"""

import json
import os
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from storysite.publish.arrangements.folder import ArrangementFile, Candidates
from storysite.publish.bundle import Bundle, CardData, ShownArrangement
from storysite.publish.cache import Cache
from storysite.publish.keys import digest
from storysite.publish.outline import StoryOutline
from storysite.publish.pages.addresses import story_path, thumbnail_path
from storysite.publish.pages.theme import Theme
from storysite.publish.remarks import idle_lines
from storysite.publish.sources.config import SiteConfig
from storysite.publish.sources.inputs import SiteContext
from storysite.publish.sources.stories import StoryFile
from storysite.solvers.solution import Solution
from storysite.story.problems import StoryError
from storysite.story.settings import resolve
from storysite.story.solvers import SOLVERS
from storysite.story.timeline import Timeline
from storysite.workers.child import tell

if TYPE_CHECKING:
    from storysite.publish.arrangements.recall import Recalled
    from storysite.solvers.steady.matching import OldDrawing

Step = Literal["draw", "solve", "compare", "complete", "view"]
TaskName = tuple[str, Step]  # with the page
# The last story that this process read and drew, by a digest, since its next task is most often on the same.
_timelines: dict[str, Timeline] = {}
_recalls: dict[tuple[str, Candidates], "Recalled"] = {}
_deferred: dict[str, Mapping[str, Callable[[], bytes]]] = {}


@dataclass(frozen=True)
class StoryInput:
    """All that a story's bundle is made from."""

    source: StoryFile
    context: SiteContext
    arrangements: Candidates = ()
    rearranged: Solution | None = None  # to start from, in place of the arrangement's order
    defers: bool = False  # files that can wait are left to `draw_deferred`


@dataclass(frozen=True)
class Unsolved:
    """The answer of `draw_story` when it lacks a solution. It has no timeline, which is slow to send."""

    fingerprint: str
    solver: str
    old: "OldDrawing | None"
    draft: Bundle | None = None  # greedy's chart, to show meanwhile


def draw_story(
    given: StoryInput, solutions: Mapping[str, Solution], cache: Cache, drafts: bool
) -> Bundle | Unsolved:
    """The story's bundle, if its solution is in `solutions` or the cache. Raises StoryError."""
    from storysite.publish.arrangements.recall import recall
    from storysite.solvers.steady.solver import fingerprint_from, with_solver

    def attempt(timeline: Timeline, recalled: "Recalled") -> Bundle | Unsolved:
        wanted = fingerprint_from(timeline, recalled.old)
        solution = solutions.get(wanted) or cache.solution(wanted)
        if solution is None:
            return Unsolved(wanted, timeline.settings.solver, recalled.old)
        return replace(_bundle(given, timeline, solution, recalled), solved=wanted)

    timeline, recalled = _recalled(given)
    result = attempt(timeline, recalled)
    if isinstance(result, Bundle) or not drafts or SOLVERS[timeline.settings.solver].quick:
        return result
    draft = attempt(with_solver(timeline, "greedy"), recalled)
    if isinstance(draft, Unsolved):
        return draft
    if draft.arrangement:
        # The search starts from the draft, which is kept meanwhile. So a reworded story wants the same one.
        kept = ArrangementFile("", given.source.stem, draft.arrangement.text.encode())
        result = attempt(timeline, replace(recall(timeline, kept.stem, (kept,)), origin=recalled.origin))
    if isinstance(result, Bundle):
        return result
    return replace(result, draft=draft)


def solve_story(given: StoryInput, solver: str, old: "OldDrawing | None") -> Solution:
    """Find the solution that `draw_story` lacked."""
    from storysite.solvers.steady.solver import with_solver

    return _solve(with_solver(_timeline(given), solver), old)


def solve_afresh(given: StoryInput, shown: Solution) -> Solution:
    """What Rearrange would make of a steady story."""
    from storysite.solvers.steady.solver import rearranged

    return rearranged(_timeline(given), shown)


def draw_view(
    given: StoryInput, solutions: Mapping[str, Solution], cache: Cache, path: str
) -> tuple[str, bytes] | None:
    """A story's fingerprint and one of its views, without the page. None if it is not solved yet."""
    from storysite.publish.pages.views import view_files
    from storysite.render.chart import draw
    from storysite.solvers.steady.solver import fingerprint_from

    timeline, recalled = _recalled(given)
    wanted = fingerprint_from(timeline, recalled.old)
    if (solution := solutions.get(wanted) or cache.solution(wanted)) is None:
        return None
    chart = draw(timeline, solution, remembered=recalled.colors_in(timeline))
    return wanted, view_files(given.source.stem, timeline, chart)[path]()


def draw_deferred(
    given: StoryInput, solution: Solution | None, page_digest: str, paths: Collection[str]
) -> dict[str, bytes]:
    """Some of the files that were deferred when a page was drawn from this input and solution."""
    if page_digest not in _deferred:
        timeline, recalled = _recalled(given)
        _bundle(given, timeline, solution or _solve(timeline, recalled.old), recalled)
    (deferred,) = _deferred.values()
    return {path: deferred[path]() for path in paths}


def draw_gallery(context: SiteContext, cards: Sequence[CardData]) -> Bundle:
    """The gallery's bundle. Raises StoryError for a broken template."""
    from storysite.publish.pages.card import Card
    from storysite.publish.pages.gallery import gallery_files

    return Bundle(gallery_files(context.theme, context.config, map(Card.from_data, cards), context.flags))


def rehearse() -> None:
    """Build a tiny story, so that no save waits for an import or for templates to compile."""
    from storysite.publish.arrangements.recall import Recalled

    context = SiteContext(SiteConfig(), Theme(os.devnull), {})
    story = b"description: A *rehearsal*\nmeetings: [{with: [A, B], place: P}, [B, C], [C, A], [A, B]]"
    given = StoryInput(StoryFile("rehearsal.yaml", "rehearsal", story), context)
    timeline = _timeline(given)
    solution = _solve(timeline, None)
    solve_afresh(given, solution)
    draw_gallery(context, [_bundle(given, timeline, solution, Recalled()).card or {}])


def _solve(timeline: Timeline, old: "OldDrawing | None") -> Solution:
    """Solve, and send the solver's progress to the parent."""
    from storysite.solvers.steady.solver import solve_from

    solution = solve_from(timeline, old, tell)
    if solution.stopped == "interrupt":
        raise KeyboardInterrupt
    return solution


def _recalled(given: StoryInput) -> tuple[Timeline, "Recalled"]:
    from storysite.publish.arrangements.recall import recall
    from storysite.solvers.steady.solver import settled

    timeline = _timeline(given)
    key = _story_digest(given), given.arrangements
    if key not in _recalls:
        _recalls.clear()
        _recalls[key] = recall(timeline, given.source.stem, given.arrangements)
    recalled = _recalls[key]
    if given.rearranged:
        recalled = replace(recalled, old=settled(timeline, given.rearranged))
    return timeline, recalled


def _story_digest(given: StoryInput) -> str:
    return digest(given.context.story_key, given.source.path, given.source.stem, given.source.data)


def _timeline(given: StoryInput) -> Timeline:
    from storysite.reader.loading import load_bytes
    from storysite.solvers.dispatch import refusal
    from storysite.story.columns import make_timeline

    source, context, key = given.source, given.context, _story_digest(given)
    if key in _timelines:
        return _timelines[key]
    story = load_bytes(source.data, source.path, context.config.catalogue)
    timeline = make_timeline(story, resolve(context.config.settings, story.settings, context.flags))
    if problem := refusal(timeline):
        raise StoryError([problem, *story.warnings])
    _timelines.clear()
    _timelines[key] = timeline
    return timeline


def _bundle(given: StoryInput, timeline: Timeline, solution: Solution, recalled: "Recalled") -> Bundle:
    from storysite.publish.arrangements.recall import arrangement_text
    from storysite.publish.pages.story import story_files
    from storysite.render.chart import draw
    from storysite.render.export.results import Flaw
    from storysite.solvers.dispatch import warnings_for
    from storysite.solvers.steady.solver import fingerprint_from, settled

    theme, config, stem = given.context.theme, given.context.config, given.source.stem
    chart = draw(timeline, solution, remembered=recalled.colors_in(timeline))
    files, card, deferred = story_files(theme, config, stem, timeline, solution, chart)
    warnings = [
        *timeline.story.warnings,
        *timeline.warnings,
        *warnings_for(timeline, solution),
        *chart.warnings,
    ]
    if config.url:  # link previews need a full address, and take no SVG
        try:
            files[thumbnail_path(stem, "png")], flaws = chart.social_png()
        except OSError as error:
            flaws = (Flaw(f"It could not be drawn: {error.strerror}.", ""),)
        about = (flaw._replace(message=f"In the picture for link previews: {flaw.message}") for flaw in flaws)
        warnings += (flaw.at(timeline.story.path) for flaw in about)
    if not given.defers:
        files, deferred = files | {path: draw_file() for path, draw_file in deferred.items()}, {}
    _deferred.clear()
    _deferred[digest(files[story_path(stem, "html")])] = deferred
    arrangement = None
    if timeline.settings.steady:
        text = arrangement_text(timeline, solution, chart.remembered, recalled).decode()
        fingerprint = fingerprint_from(timeline, settled(timeline, solution))
        arrangement = ShownArrangement(text, fingerprint, recalled.origin)
    return Bundle(
        files,
        json.loads(json.dumps(card.to_data())),  # so that the gallery sees the same as it will from the cache
        tuple(warnings),
        remarks=(*idle_lines(timeline), *chart.remarks),
        deferred=tuple(deferred),
        outline=StoryOutline.of(timeline),
        arrangement=arrangement,
    )
