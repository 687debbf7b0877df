"""Where captions go: a meeting's title, and the room for its place's name, above or below its outline."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from storysite.layout.context import LayoutContext
from storysite.layout.coordinates.separation import AIR, caption_lifts, caption_sides, opens
from storysite.layout.coordinates.slots import AFTER, BEFORE, BODY, Extent, Slots, band, slot
from storysite.layout.coordinates.y_assignment import YAssignment
from storysite.layout.frames import Frame
from storysite.layout.geometry import Label, Title
from storysite.layout.labels.text import Text
from storysite.layout.labels.wording import LEADING, depth

CENTRED = 0.5  # the share of its overhang that a title has on either side of its meeting
OTHER_SIDE = 6  # what a title must save in width to change sides
LOPSIDED = 0.05  # the least share, where width is short


class Caption(NamedTuple):
    meeting: int
    is_title: bool
    text: Text
    frame: int
    middle: int  # of its meeting
    tops: tuple[int, ...]  # where it may go, the best first
    extent: Extent  # the slots that it has; to begin with, those of its frame

    def heights(self, top: int) -> int:
        return band(top, top + depth(self.text))


def find_captions(frames: Sequence[Frame], rows: YAssignment, context: LayoutContext) -> list[Caption]:
    """The captions of one row, from left to right."""
    wording, captions = context.wording, []
    for index, (frame, ys) in enumerate(zip(frames, rows.ys, strict=True)):
        own = Extent(slot(index, BEFORE), slot(index, AFTER))
        for meeting, group in frame.meetings:
            if not (meeting in wording.titles or meeting in wording.places) or not opens(
                frame, group, context
            ):
                continue
            above, below = caption_lifts(group, context)
            middle = (ys[group.lines[0]] + ys[group.lines[-1]]) // 2
            sides = caption_sides(frame, group, context)
            for is_title, texts, up in zip(
                (True, False), (wording.titles, wording.places), sides, strict=True
            ):
                if text := texts.get(meeting):
                    tops = [ys[group.lines[0]] - above - depth(text), ys[group.lines[-1]] + below]
                    inside = [y for y in tops[:: 1 if up else -1] if 0 <= y <= rows.height - depth(text)]
                    captions.append(Caption(meeting, is_title, text, index, middle, tuple(inside), own))
    return captions


def hold_captions(slots: Slots, captions: Sequence[Caption]) -> Slots:
    """Keep the captions' own slots for them, on the side on which the y assignment has left room."""
    slots = slots.copy()
    for caption in captions:
        slots.take(caption.extent, caption.heights(caption.tops[0]))
    return slots


def reserve_captions(
    slots: Slots, held: Sequence[Caption], context: LayoutContext, thrifty: bool
) -> tuple[Slots, list[Caption]]:
    """Give the captions that `hold_captions` has held their width.

    If `thrifty`, one may be off centre, or on the other side of its meeting, where that saves width.
    """
    slots, reserved = slots.copy(), []
    for caption in held:
        own, *others = caption.tops
        offer = _offer(slots, caption, own, context, LOPSIDED if thrifty else CENTRED)
        if thrifty and others and offer.missing > OTHER_SIDE and _has_height(slots, caption, others[0]):
            other = _offer(slots, caption, others[0], context, LOPSIDED)
            offer = other if other.missing + OTHER_SIDE < offer.missing else offer
        reserved.append(_accept(slots, offer))
    return slots, reserved


def add_captions(
    slots: Slots, captions: Sequence[Caption], context: LayoutContext, width: float = inf
) -> tuple[Slots, list[Caption]]:
    """Add those captions that have the height, the cheapest first, while the row stays within `width`."""
    slots, added = slots.copy(), []

    def best(caption: Caption) -> _CaptionOffer | None:
        offers = (
            _offer(slots, caption, top, context, LOPSIDED)
            for top in caption.tops
            if _has_height(slots, caption, top)
        )
        return min(offers, key=lambda offer: offer.missing, default=None)

    spare = width - slots.total
    priced = [(offer.missing, caption) for caption in captions if (offer := best(caption))]
    for _, caption in sorted(priced, key=lambda each: each[0]):
        if (offer := best(caption)) and offer.missing <= max(spare, 0):
            spare -= offer.missing
            added.append(_accept(slots, offer))
    return slots, added


def place_titles(
    slots: Slots, captions: Sequence[Caption], context: LayoutContext, left: int, top: int
) -> Iterator[Title]:
    """The labels of the titles, in a row with its corner at `left` and `top`."""
    edges, space = slots.edges(left), context.measures.space
    for caption in sorted(captions):
        if caption.is_title:
            text, (first, last) = caption.text, caption.extent
            start, end = edges[slot(caption.frame, BODY)], edges[slot(caption.frame, AFTER)]
            lasts = _lasts(caption, context)
            x = start + 2 if lasts else (start + end - text.width) // 2
            x = max(min(x, edges[last + 1] - space - text.width), edges[first] + space)
            y = top + caption.tops[0] + 1 + int(LEADING * text.size / 2)
            yield Title(caption.meeting, Label(text, x, y, "start" if lasts else "middle"))


class _CaptionOffer(NamedTuple):
    caption: Caption
    left: float  # the width that is missing on either side
    right: float

    @property
    def missing(self) -> float:
        return self.left + self.right


def _lasts(caption: Caption, context: LayoutContext) -> bool:
    meeting = context.timeline.meetings[caption.meeting]
    return meeting.first < meeting.last


def _has_height(slots: Slots, caption: Caption, top: int) -> bool:
    """Whether the caption's own slots are free there, and some more on the side away from its meeting."""
    over, under = (AIR, 0) if top < caption.middle else (0, AIR)
    free = slots.empty(band(top - over, top + depth(caption.text) + under))
    return all(map(free, range(caption.extent.first, caption.extent.last + 1)))


def _offer(slots: Slots, caption: Caption, top: int, context: LayoutContext, share: float) -> _CaptionOffer:
    before, after = caption.extent
    free = slots.empty(caption.heights(top))
    overhang = caption.text.width + 2 * context.measures.space - slots.widths[before + 1]
    lasts = _lasts(caption, context)
    least = 0 if lasts or not caption.is_title else share * overhang

    def side(own: int, step: int, wanted: float) -> tuple[int, float]:
        end, found = slots.reach(own, step, wanted - slots.widths[own], free)
        return end, found + slots.widths[own]

    _, left = side(before, -1, 0 if lasts else overhang / 2)
    last, right = side(after, 1, overhang - (0 if lasts else min(left, overhang / 2)))
    first, left = side(before, -1, max(overhang - right, least))
    more_left, more_right = max(least - left, 0), max(least - right, 0)
    rest = max(overhang - left - right - more_left - more_right, 0)
    # What is still missing goes to the shorter side first.
    to_left = 0 if lasts else min(max((rest + right + more_right - left - more_left) / 2, 0), rest)
    placed = caption._replace(tops=(top,), extent=Extent(first, last))
    return _CaptionOffer(placed, more_left + to_left, more_right + rest - to_left)


def _accept(slots: Slots, offer: _CaptionOffer) -> Caption:
    caption = offer.caption
    slots.widths[slot(caption.frame, BEFORE)] += offer.left
    slots.widths[slot(caption.frame, AFTER)] += offer.right
    slots.take(caption.extent, caption.heights(caption.tops[0]))
    return caption
