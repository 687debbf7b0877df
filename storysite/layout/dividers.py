"""The rules that run down the chart between chapters, broken where a label is in the way."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from storysite.layout.geometry import Axis, Divider, Label
from storysite.layout.metrics import MARGIN, NAME_REACH, SPACE, TITLE_LEADING


def find_dividers(axis: Axis, labels: Iterable[Label], bottom: int) -> Iterator[Divider]:
    xs = [tick.x for tick in axis.chapters if tick.x > MARGIN]
    in_the_way: dict[int, list[Label]] = {x: [] for x in xs}
    for label in labels:
        for x in xs[bisect_left(xs, label.left - SPACE) : bisect_right(xs, label.right + SPACE)]:
            in_the_way[x].append(label)
    for x, crossed in in_the_way.items():
        top = axis.y
        for label in sorted(crossed, key=lambda label: label.y):
            if label.y - NAME_REACH > top + SPACE:
                yield Divider(x, top, label.y - NAME_REACH)
            top = label.y + TITLE_LEADING * (len(label.text.rows) - 1) + NAME_REACH
        yield Divider(x, top, bottom)
