"""The characters' lines, with their crossings and ends."""

from collections import defaultdict
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from storysite.layout.geometry import FADING, Label, Track
from storysite.layout.overlays.bands import level_at
from storysite.layout.result import Layout
from storysite.render import paths
from storysite.render.canvas import Canvas
from storysite.render.colors.assignment import ChartColors
from storysite.render.colors.palette import Ink
from storysite.render.layers import items
from storysite.render.layers.background import bridges_on, names_on
from storysite.render.layers.ends import draw_ends
from storysite.render.layers.pens import line_pens
from storysite.story.timeline import Timeline


def draw_lines(canvas: Canvas, timeline: Timeline, layout: Layout, colors: ChartColors) -> None:
    """The lines, and over them what passes over a crossing, the gaps for names, and the ends."""
    names, pens = [character.name for character in timeline.characters], line_pens(layout, colors)
    layer = canvas.layer("lines", fill="none", stroke_linecap="round")
    fading = {(mark.line, mark.x) for row in layout.rows for mark in row.plot.marks if mark.kind in FADING}
    stretches = sorted(each for row in layout.rows for each in row.plot.stretches)
    for line, track in sorted(stretches, key=lambda stretch: not pens[stretch.line].crowd):
        kind, name = "crowd" * pens[line].crowd, names[line]
        paint = pens[line].paint()
        if pens[line].crowd and fading & {(line, track.left), (line, track.right)}:
            paint["stroke_linecap"] = "butt"
        elif pens[line].crowd:
            track = _inset(track, round(pens[line].width / 2) - 2)
        canvas.path(layer, paths.track(track), kind, name, data_character=name, **paint)
    layer = canvas.layer("marks", fill="none", pointer_events="none", stroke_linecap="round")
    pieces = _halos(canvas, layer, names, layout, colors)
    items.draw_bridges(canvas, layer, timeline, layout, colors)
    for line, data in pieces.items():
        canvas.path(layer, data, "bridge", "", data_of=names[line], **pens[line].paint())
    _plates(canvas, layer, names, layout, colors)
    ends = defaultdict(list)
    for mark in (each for row in layout.rows for each in row.plot.marks):
        ends[mark.line].append(mark)
    for line, marks in ends.items():
        draw_ends(canvas, layer, marks, pens[line], layout.measures, names[line])
    items.draw_marks(canvas, layer, timeline, layout, colors)


def _halos(
    canvas: Canvas, layer: Element, names: Sequence[str], layout: Layout, colors: ChartColors
) -> dict[int, str]:
    """Blank what each bridge passes over, and give the bridges' path data. A crowd passes under all."""
    pens = line_pens(layout, colors)
    pieces: defaultdict[int, str] = defaultdict(str)
    halos: defaultdict[tuple[int, Ink], str] = defaultdict(str)
    for (line, points, _), behind in bridges_on(layout, colors):
        if not pens[line].crowd:
            data = paths.curve(points)
            pieces[line] += data
            halos[line, behind] += data
    group = canvas.layer("halos", layer, stroke_linecap="butt")
    for (line, behind), data in halos.items():
        width = paths.number(1.6 * pens[line].width + 2.2 * layout.measures.stroke)
        canvas.path(group, data, "halo", stroke=behind, stroke_width=width, data_of=names[line])
    return pieces


def _plates(
    canvas: Canvas, layer: Element, names: Sequence[str], layout: Layout, colors: ChartColors
) -> None:
    """Blank a line, and what it carries, where its name is written in it."""
    pens = line_pens(layout, colors)
    pieces: defaultdict[tuple[int, Ink, float], str] = defaultdict(str)
    space, carried = layout.measures.space, [stretch for row in layout.rows for stretch in row.items]
    for (line, label, inline, _), behind in names_on(layout, colors):
        if inline:
            bands = (item.width for item in carried if item.line == line and _runs_under(item.track, label))
            data = f"M{label.left - space + 1} {label.y}H{label.right + space - 1}"
            pieces[line, behind, max([pens[line].width, *bands]) + 1.5] += data
    group = canvas.layer("plates", layer, stroke_linecap="butt")
    for (line, behind, width), data in pieces.items():
        paint = {"stroke": behind, "stroke_width": paths.number(width)}
        canvas.path(group, data, "halo plate", "", data_of=names[line], **paint)


def _runs_under(track: Track, label: Label) -> bool:
    return track.left < label.right and label.left < track.right and level_at(track, label.left) == label.y


def _inset(track: Track, by: int) -> Track:
    """Shorter at its level ends, so that the round ends of a broad line stay within its length."""
    first, last = (
        (track.bends[0].x0, track.bends[-1].x1) if track.bends else [(track.left + track.right) // 2] * 2
    )
    return track._replace(left=min(track.left + by, first), right=max(track.right - by, last))
