"""The work that is done in worker processes. Each function imports its machinery when it first runs.

Drawing never solves: it says which solution it lacks. So a long search is a task of its own, which can
run on through saves that change only wording.
"""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from storysite.publish.bundle import Bundle, CardData
from storysite.publish.cache import Cache
from storysite.publish.pages.theme import Theme
from storysite.publish.sources.config import SiteConfig
from storysite.publish.sources.inputs import Context
from storysite.publish.sources.stories import StoryFile
from storysite.solvers.solution import Solution
from storysite.story.problems import StoryError
from storysite.story.settings import resolve
from storysite.story.solvers import SOLVERS
from storysite.story.timeline import Timeline
from storysite.workers.child import tell


@dataclass(frozen=True)
class Unsolved:
    """The answer of `draw_story` when it lacks a solution."""

    fingerprint: str
    timeline: Timeline
    draft: Bundle | None = None  # greedy's chart, to show meanwhile


def draw_story(
    source: StoryFile, context: Context, solutions: Mapping[str, Solution], cache: Cache, drafts: bool
) -> Bundle | Unsolved:
    """The story's bundle, if its solution is in `solutions` or the cache. Raises StoryError."""
    from storysite.solvers.dispatch import fingerprint

    def attempt(timeline: Timeline) -> Bundle | Unsolved:
        wanted = fingerprint(timeline)
        solution = solutions.get(wanted) or cache.solution(wanted)
        if solution is None:
            return Unsolved(wanted, timeline)
        return replace(_bundle(source.stem, context, timeline, solution), solved=wanted)

    timeline = _timeline(source, context)
    result = attempt(timeline)
    if isinstance(result, Bundle) or not drafts or SOLVERS[timeline.settings.solver].quick:
        return result
    draft = attempt(replace(timeline, settings=replace(timeline.settings, solver="greedy")))
    return replace(result, draft=draft) if isinstance(draft, Bundle) else draft


def solve_story(timeline: Timeline) -> Solution:
    """Solve, and send the solver's progress to the parent."""
    from storysite.solvers.dispatch import solve

    solution = solve(timeline, tell)
    if solution.stopped == "interrupt":
        raise KeyboardInterrupt
    return solution


def draw_gallery(context: Context, cards: Sequence[CardData]) -> Bundle:
    """The gallery's bundle. Raises StoryError for a broken template."""
    from storysite.publish.pages.card import Card
    from storysite.publish.pages.gallery import gallery_files

    return Bundle(gallery_files(context.theme, context.config, map(Card.from_data, cards)))


def rehearse() -> None:
    """Build a tiny story, so that no save waits for an import or for templates to compile."""
    context = Context(SiteConfig(), Theme(os.devnull), {})
    story = b"description: A *rehearsal*\nmeetings: [[A, B], [B, C], [C, A], [A, B]]"
    timeline = _timeline(StoryFile("rehearsal.yaml", "rehearsal", story), context)
    bundle = _bundle("rehearsal", context, timeline, solve_story(timeline))
    draw_gallery(context, [bundle.card or {}])


def _timeline(source: StoryFile, context: Context) -> Timeline:
    from storysite.reader.loading import load_bytes
    from storysite.solvers.dispatch import refusal
    from storysite.story.columns import make_timeline

    story = load_bytes(source.data, source.path, context.config.catalogue)
    timeline = make_timeline(story, resolve(context.config.settings, story.settings, context.flags))
    if problem := refusal(timeline):
        raise StoryError([problem, *story.warnings])
    return timeline


def _bundle(stem: str, context: Context, timeline: Timeline, solution: Solution) -> Bundle:
    from storysite.publish.pages.story import story_files
    from storysite.render.chart import draw
    from storysite.solvers.dispatch import warnings_for

    chart = draw(timeline, solution)
    files, card = story_files(context.theme, context.config, stem, timeline, solution, chart)
    warnings = (*timeline.story.warnings, *timeline.warnings, *warnings_for(timeline, solution))
    # Through JSON, so that the gallery sees the same card now as it will from the cache.
    return Bundle(files, json.loads(json.dumps(card.to_data())), warnings)
