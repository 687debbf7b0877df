"""What an author is told when a size is too small for all of a story."""

from collections.abc import Sequence

from storysite.layout.result import Layout
from storysite.layout.sheets.sheet import sheet_of_size
from storysite.story.problems import Problem, Remark
from storysite.story.timeline import Timeline

POINTS_IN_PIXEL = 72 / 96


def lost_titles(timeline: Timeline, sheets: Sequence[Layout]) -> tuple[Remark, ...]:
    """A note of how many of the titles of the meetings on these sheets are not written, if any."""
    plots = [row.plot for sheet in sheets for row in sheet.rows]
    shown = {outline.meeting for plot in plots for outline in plot.outlines}
    titled = {meeting for meeting in shown if timeline.meetings[meeting].entry.title.strip()}
    lost = len(titled - {title.meeting for plot in plots for title in plot.titles})
    if not lost:
        return ()
    message = f"{lost} of {len(titled)} {'title' if len(titled) == 1 else 'titles'} gave way at this size."
    return (
        Remark(
            timeline.story.path, message, "A larger size keeps more, and 'major: true' keeps a meeting's."
        ),
    )


def small_names(timeline: Timeline, sheets: Sequence[Layout], paged: bool) -> tuple[Problem, ...]:
    """A warning if names are smaller than their size asks. `paged` sheets have been split as far as helps."""
    smallest = min(sheets, key=lambda sheet: sheet.scale)
    if not (size := smallest.size) or smallest.scale >= (least := sheet_of_size(size).least_scale):
        return ()
    unit, factor = ("pt", POINTS_IN_PIXEL) if size.paper else ("px", 1)
    found, wanted = (factor * scale * smallest.measures.minor_name_size for scale in (smallest.scale, least))
    fault = "has too many lines at once" if paged else "is too long"
    message = (
        f"The story {fault} for this size, so names are {int(10 * found) / 10:g} {unit}, not {wanted:.0f}."
    )
    less = ["max_characters"] if paged else ["max_characters", "--chapters"]
    if timeline.settings.offstage is None:
        less.insert(0, "'offstage: 25'")
    listed = " or ".join(filter(None, [", ".join(less[:-1]), less[-1]]))
    hint = (
        "Choose a larger size" if paged else "Save it as .pdf, which runs on over pages, choose a larger size"
    )
    return (timeline.story.problem("size", message, "warning", f"{hint}, or draw less with {listed}."),)
