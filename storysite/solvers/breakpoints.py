"""How far a list of ranks is from sorted, as sorting by transpositions measures it."""

Cuts = tuple[int, int, int]  # the slices top:middle and middle:bottom trade places


class Breakpoints:
    """`cuts` are the gaps where a rank is not followed by the next, the two ends included."""

    def __init__(self, ranks: list[int]) -> None:
        self._padded = padded = [min(ranks, default=0) - 1, *ranks, max(ranks, default=-1) + 1]
        self.cuts = [cut for cut in range(len(ranks) + 1) if padded[cut] + 1 != padded[cut + 1]]

    def mended_by(self, cuts: Cuts) -> int:
        top, middle, bottom = cuts
        links = (top, middle), (bottom, top), (middle, bottom)
        return sum(self._padded[upper] + 1 == self._padded[lower + 1] for upper, lower in links)
