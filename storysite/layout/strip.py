"""A story as one row, as long as its words and bends need."""

from storysite.layout.coordinates.x_assignment import expand
from storysite.layout.excerpt import Excerpt
from storysite.layout.footer import lay_out_footer
from storysite.layout.header import lay_out_header
from storysite.layout.labels.widths import typeface_for
from storysite.layout.labels.wording import Promise
from storysite.layout.measures import Measures
from storysite.layout.result import Layout
from storysite.layout.rows import draft_strip, place_row

# A short story has air; a long one is kept compact.
AIR = 400  # spread between the frames, within the limits below
STEPS = 8, 64
COLUMNS = 14, 32
FEW_LINES = 6
NARROWEST = 360  # with a key and a credit


def lay_out_strip(excerpt: Excerpt, heading: bool = False) -> Layout:
    """`heading` adds the story's title, a key and the source."""
    timeline, measures = excerpt.timeline, _measures(excerpt)
    context = excerpt.context(measures, Promise())
    header = lay_out_header(timeline, measures, heading)
    draft = draft_strip(excerpt.frames, context)
    row = place_row(expand(draft, context, None), context, header.bottom, header.right)
    width, half = max(row.right + measures.margin, NARROWEST * heading), measures.margin // 2
    footer = lay_out_footer(timeline, excerpt.prominence, measures, heading, width, row.bottom + half, [row])
    width = max(width, footer.right + measures.margin)
    return Layout(width, footer.bottom + half, measures, excerpt.prominence, header, (row,), footer)


def _measures(excerpt: Excerpt) -> Measures:
    # Time gives a story that is to scale its air.
    to_scale = excerpt.timeline.settings.to_scale and excerpt.timeline.columns[0].start
    share = 0 if to_scale else AIR // len(excerpt.frames)
    few = max(len(frame.order) for frame in excerpt.frames) <= FEW_LINES
    return Measures(
        apart=50 if few else Measures.apart,
        step=min(max(share, STEPS[0]), STEPS[1]),
        column=min(max(share, COLUMNS[0]), COLUMNS[1]) // 2 * 2,
        typeface=typeface_for(excerpt.timeline.settings.style),
    )
