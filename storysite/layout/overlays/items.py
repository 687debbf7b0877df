"""The pass that lays carried items along the lines of a finished row."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, pairwise

from storysite.layout.curves import Bend, Point
from storysite.layout.geometry import ColumnSpan, ItemStretch, Label, Track
from storysite.layout.measures import Measures
from storysite.layout.overlays import bands
from storysite.layout.overlays.bands import STEP
from storysite.layout.overlays.free_room import FreeRoom
from storysite.layout.result import Row
from storysite.story.timeline import Carry, Timeline

CASING = 1.6  # the paper that shows between a line and its band, both sides together
NAME_EVERY = 75  # ems along a stretch
NAME_WIDTH = 14  # ems


def add_items(timeline: Timeline, row: Row, measures: Measures, widths: Sequence[float]) -> Row:
    """The row with a band for each carry in it, named where room is left. It moves nothing."""
    if not timeline.carries:
        return row
    spans = {span.column: span for span in row.plot.columns}
    stretches: list[ItemStretch] = []
    for carry, layer in zip(timeline.carries, _layers(timeline.carries), strict=True):
        if carry.first <= max(spans) and min(spans) <= carry.last:
            width = round(widths[carry.line] + CASING + 2 * measures.item * layer, 2)
            stretches += _stretch(timeline, carry, row, spans, width, measures.gap)
    row = replace(row, items=tuple(stretches))
    majors = {index for index, meeting in enumerate(timeline.meetings) if meeting.entry.major}
    room = FreeRoom(row, majors, measures, widths)
    named = (
        stretch._replace(
            labels=tuple(_names(timeline.story.items[stretch.item].name, stretch, room, measures))
        )
        for stretch in stretches
    )
    return replace(row, items=tuple(named))


def _layers(carries: Sequence[Carry]) -> list[int]:
    """Items that one line carries at once lie one round the other, counted from 1."""
    layers: list[int] = []
    for carry in carries:
        taken = {
            layer
            for other, layer in zip(carries, layers, strict=False)
            if other.line == carry.line and other.first < carry.last and carry.first < other.last
        }
        layers.append(next(layer for layer in count(1) if layer not in taken))
    return layers


def _stretch(
    timeline: Timeline, carry: Carry, row: Row, spans: Mapping[int, ColumnSpan], width: float, gap: int
) -> Iterator[ItemStretch]:
    """The band of a carry, unless its bearer is left out of the row."""
    first, last = spans.get(carry.first), spans.get(carry.last)
    if not (track := _track(row, carry.line, first or last or spans[min(spans)])):
        return
    same_item = [other for other in timeline.carries if other.item == carry.item]
    giver = next((other for other in same_item if _hands_over(timeline, other, carry)), None)
    left, right, y = track.left, track.right, track.y
    marks: list[Point] = []
    bends: list[Bend] = []
    if first and giver and (given := _track(row, giver.line, first)):
        left, turned = _turn(first, gap)
        y, own = bands.level_at(given, left), bands.level_at(track, left)
        bends.append(Bend(left, turned, y, own))
        marks.append(((left + turned) / 2, (y + own) / 2))
    elif first and _is_taken_up(timeline, carry):
        left = (first.left + first.right) // 2
        y = bands.level_at(track, left)
        marks.append((left, y))
    if last and any(_hands_over(timeline, carry, other) for other in same_item):
        right = _turn(last, gap)[0]
    elif last and _is_given_up(timeline, carry):
        right = (last.left + last.right) // 2
        marks.append((right, bands.level_at(track, right)))
    right = max(right, bends[0].x1 if bends else left)
    bends += [bend for bend in track.bends if left <= bend.x0 and bend.x1 <= right]
    band = Track(left, right, y, tuple(bends))
    yield ItemStretch(carry.item, carry.line, band, width, tuple(dict.fromkeys(marks)))


def _track(row: Row, line: int, span: ColumnSpan) -> Track | None:
    own = (track for each, track in row.plot.stretches if each == line)
    return next((track for track in own if track.left <= span.right and span.left <= track.right), None)


def _turn(span: ColumnSpan, gap: int) -> tuple[int, int]:
    """The range of x in which an item changes hands."""
    middle, half = (span.left + span.right) // 2, min((span.right - span.left) // 2, gap)
    return middle - half, middle + half


def _hands_over(timeline: Timeline, giver: Carry, taker: Carry) -> bool:
    if giver.last != taker.first or giver.line == taker.line:
        return False
    casts = (timeline.meetings[meeting].cast for meeting in timeline.columns[taker.first].meetings)
    return any(giver.line in cast and taker.line in cast for cast in casts)


def _is_taken_up(timeline: Timeline, carry: Carry) -> bool:
    """Whether it starts at a meeting, and not with its bearer's return."""
    pair = timeline.characters[carry.line].name, timeline.story.items[carry.item].name
    return any(pair in timeline.meetings[at].entry.carries for at in timeline.columns[carry.first].meetings)


def _is_given_up(timeline: Timeline, carry: Carry) -> bool:
    """Whether it ends at a meeting, and not with its bearer's line."""
    name, following = timeline.story.items[carry.item].name, timeline.columns[carry.last + 1 : carry.last + 2]
    dropped = any(name in timeline.meetings[at].entry.drops for at in timeline.columns[carry.last].meetings)
    return dropped or any(carry.line in column.present for column in following)


def _names(name: str, stretch: ItemStretch, room: FreeRoom, measures: Measures) -> Iterator[Label]:
    """One name for each screenful of a stretch, as early in it as there is room."""
    size = measures.minor_name_size
    text, band = measures.shorten(name, size, NAME_WIDTH * size, bold=True), bands.track_band(stretch.track)
    parts = max(round(STEP * len(band.top) / (NAME_EVERY * size)), 1)
    for left, right in pairwise(band.start + len(band.top) * part // parts for part in range(parts + 1)):
        inline = room.within(text, stretch.line, stretch.track, STEP * left, STEP * right)
        if label := inline or room.beside(
            [text], [band.part(left, right).broadened(stretch.width / 2)], STEP * left
        ):
            yield label
