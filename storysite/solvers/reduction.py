"""Leave out the lines that need no block crossing of their own, and put them back afterwards.

A line follows a host that is present all its life and, in that time, is in just the same
groups. A line in no group follows the edge of the chart. The least number of block crossings is
the same without them. That of pairwise crossings is the same only without those that live for one column.
"""

from dataclasses import dataclass

from storysite.solvers.drawing import Drawing, from_frames
from storysite.solvers.instance import Group, Instance, Layer
from storysite.solvers.solution import Order

EDGE = -1


@dataclass(frozen=True)
class Reduction:
    """An instance, and the core that is left of it without its followers."""

    whole: Instance
    core: Instance
    hosts: tuple[tuple[int, int], ...]  # each line left out and its host, in the order of leaving out

    @property
    def weights(self) -> dict[int, int]:
        """How many lines each of the core's stands for, on average over its life."""
        lengths = {line: len(span) for line, span in self.whole.spans.items()} | {EDGE: 0}
        for line, host in self.hosts:
            lengths[host] += lengths[line]
        return {line: round(lengths[line] / len(span)) for line, span in self.core.spans.items()}

    def restore(self, drawing: Drawing) -> Drawing:
        """Turn a drawing of the core into one of the whole, with as many block crossings."""
        if not self.hosts:
            return drawing
        trains: dict[int, Order] = {}
        for line, host in self.hosts:
            trains[host] = trains.get(host, (host,)) + trains.pop(line, (line,))

        places = {line: (place, head) for head, train in trains.items() for place, line in enumerate(train)}

        def widened(frames: list[Order], column: Layer) -> list[Order]:
            here: dict[int, list[int]] = {}
            for line in sorted(column.present & places.keys(), key=places.__getitem__):
                here.setdefault(places[line][1], []).append(line)
            edge = here.get(EDGE, ())
            return [(*(n for line in frame for n in here.get(line, (line,))), *edge) for frame in frames]

        return from_frames(self.whole, map(widened, drawing.frames(), self.whole.columns))

    def narrow(self, drawing: Drawing) -> Drawing:
        """Turn a drawing of the whole into one of the core, with no more crossings."""
        return from_frames(self.core, drawing.frames()) if self.hosts else drawing


def reduce(instance: Instance, objective: str = "block") -> Reduction:
    """Leave out followers until none is left. The core's optimum is the whole's. Pinned lines stay."""
    hosts: list[tuple[int, int]] = []
    core = instance
    while followers := _followers(core, longest=len(core.columns) if objective == "block" else 1):
        hosts += followers.items()
        core = core.among(set(core.lines) - followers.keys())
    return Reduction(instance, core, tuple(hosts))


def _followers(instance: Instance, longest: int) -> dict[int, int]:
    # Each line's group in each column of its life.
    lives: dict[int, list[Group | None]] = {line: [None] * len(span) for line, span in instance.spans.items()}
    for index, column in enumerate(instance.columns):
        for group in column.groups:
            for line in group:
                lives[line][index - instance.spans[line].start] = group
    followers: dict[int, int] = {}

    def follows(line: int, host: int) -> bool:
        span, around = instance.spans[line], instance.spans[host]
        offset = span.start - around.start
        return offset >= 0 and lives[host][offset : offset + len(span)] == lives[line]

    for line in sorted(lives.keys() - set(instance.pinned), reverse=True):
        if len(lives[line]) > longest:
            continue
        company = min(filter(None, lives[line]), key=len, default=None)
        candidates = (other for other in sorted(company or ()) if other != line and other not in followers)
        host = next((other for other in candidates if follows(line, other)), None) if company else EDGE
        if host is not None:
            followers[line] = host
    return followers
