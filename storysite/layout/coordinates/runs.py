"""Where the lines of a row start and stop, and with which marks."""

from collections.abc import Sequence
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.frames import Frame
from storysite.layout.geometry import FADING, MarkKind


class Run(NamedTuple):
    """A line through consecutive frames. It has no mark where it runs on beyond the row."""

    line: int
    first: int  # frame
    last: int
    start: MarkKind | None
    stop: MarkKind | None
    goes_on: bool  # into the next column, which is not in this row
    deaths: tuple[int, ...]  # frames in which it dies, and yet is back in the next column


def find_runs(frames: Sequence[Frame], context: LayoutContext) -> list[Run]:
    """The runs of one row, in the order in which they start."""
    timeline = context.timeline
    told: dict[tuple[int | None, int], MarkKind] = {}
    for meeting in timeline.meetings:
        told |= {(meeting.last, line): "offstage" for line in meeting.offstage}
        told |= {(meeting.last, line): "exit" for line in meeting.leaves}
        told |= {(meeting.last, line): "death" for line in meeting.dies}
    stops: dict[int, list[tuple[int, MarkKind]]] = {}
    for (column, line), kind in told.items():
        stops.setdefault(line, []).append((column or 0, kind))
    opening = next(frame.column for frame in frames if frame.column is not None)

    def start(line: int, frame: Frame) -> MarkKind | None:
        column = opening if frame.column is None else frame.column
        if column and line in timeline.columns[column - 1].present:
            return None
        _, kind = max((stop for stop in stops.get(line, ()) if stop[0] < column), default=(0, None))
        return "return" if kind == "offstage" else "entrance"

    def following(frame: Frame) -> tuple[int, ...]:
        column = (frame.column or 0) + 1
        return timeline.columns[column].present if column < len(timeline.columns) else ()

    def stop(line: int, frame: Frame) -> MarkKind | None:
        kind = told.get((frame.column, line))
        if line in following(frame):
            return kind if kind == "death" else None
        return kind or ("end" if following(frame) else None)

    runs = []
    since: dict[int, int] = {}
    orders = [frame.order for frame in frames]
    for index, (frame, order) in enumerate(zip(frames, orders, strict=True)):
        staying = set(orders[index + 1]) if index + 1 < len(frames) else set()
        for line in order:
            first = since.setdefault(line, index)
            if line not in staying:
                del since[line]
                deaths = (at for at in range(first, index) if told.get((frames[at].column, line)) == "death")
                runs.append(
                    Run(
                        line,
                        first,
                        index,
                        start(line, frames[first]),
                        stop(line, frame),
                        line in following(frame),
                        tuple(deaths),
                    )
                )
    return sorted(runs, key=lambda run: run.first)


def overhang(line: int, kind: MarkKind | None, context: LayoutContext) -> int:
    """How far a line and its mark reach beyond the line's first or last meeting."""
    measures = context.measures
    if kind in FADING:
        return measures.tail + measures.fade
    return measures.tail + (measures.mark if kind else 1) + context.bands[line]
