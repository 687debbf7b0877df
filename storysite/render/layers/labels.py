"""The text in the plot."""

from storysite.layout.labels.wording import depth
from storysite.layout.result import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import PAPER, QUIET_TEXT, TEXT, as_text, place_text
from storysite.render.layers.background import names_on
from storysite.story.timeline import Timeline


def draw_labels(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    """The names of places and items, the titles, and the names of lines."""
    mono = timeline.settings.scheme == "mono"  # a photocopier loses grey letters
    if regions := [region for row in layout.rows for region in row.regions if region.labels]:
        layer = canvas.layer("places", font_style="italic")
        for region in regions:
            for label in region.labels:
                ink = TEXT if mono else place_text(colors.places[region.place])
                canvas.text(layer, label, fill=ink, data_place=region.place)
    if stretches := [stretch for row in layout.rows for stretch in row.items if stretch.labels]:
        layer = canvas.layer("item-names", font_style="italic")
        for stretch in stretches:
            name = timeline.story.items[stretch.item].name
            for label in stretch.labels:
                plate = paths.box(label.left - 3, label.right + 3, label.y, round(0.6 * label.text.size))
                canvas.path(layer, plate, "item-plate", "", fill=colors.items[name], data_of_item=name)
                canvas.text(layer, label, fill=as_text(TEXT, colors.items[name]), data_item=name)
    layer = canvas.layer("titles", fill=QUIET_TEXT, font_style="italic")
    for meeting, label in (each for row in layout.rows for each in row.plot.titles):
        entry = timeline.meetings[meeting].entry
        stress = {"fill": TEXT, "font_style": "normal"} if entry.major else {}
        if layout.squeezed:  # no room has been made for it, so it hides what is behind
            half = depth(label.text) // 2
            plate = paths.box(
                label.left - 1, label.right + 1, label.y + half - round(0.6 * label.text.size), half
            )
            canvas.path(layer, plate, "title-plate", "", fill=PAPER, fill_opacity=0.85)
        canvas.text(layer, label, "", data_title_of=entry.number, **stress)
    layer = canvas.layer("names")
    for (line, label, _, _), behind in names_on(layout, colors):
        ink = TEXT if mono else as_text(colors.lines[line], behind)
        canvas.text(layer, label, fill=ink, data_character=timeline.characters[line].name)
