"""Telling a story that was renamed from one that was deleted."""

from collections import defaultdict
from collections.abc import Mapping

from storysite.publish.sources import Source


def follow_moves(
    moves: Mapping[str, str], gone: Mapping[str, Source], come: Mapping[str, Source]
) -> dict[str, str]:
    """Earlier moves from page to page, brought up to date. A story moved if one new file has its text."""
    by_text: dict[bytes, list[str]] = defaultdict(list)
    for page, source in come.items():
        by_text[source.data].append(page)
    latest = {page: by_text[s.data][0] for page, s in gone.items() if s.data and len(by_text[s.data]) == 1}
    earlier = {old: latest.get(new, new) for old, new in moves.items() if new in latest or new not in gone}
    return {old: new for old, new in (earlier | latest).items() if old not in come}
