"""A file in another format, to a checked story and its YAML."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from storysite.importers.formats import InputFile, read_any
from storysite.importers.tables.table import NamedColumns
from storysite.importers.writer import story_yaml
from storysite.reader.loading import load_bytes, read_story
from storysite.reader.syntax.decoding import check_size, drop_controls, plain_spacing, read_file
from storysite.reader.syntax.nodes import List, Map, Node, Scalar
from storysite.reader.syntax.source import TOP, Source, without_gc
from storysite.story import limits
from storysite.story.model import Story
from storysite.story.problems import Problem, Remark, StoryError
from storysite.story.spans import spans_of

# From this size on, most lines of a story are idle most of the time.
LONG_STORY, LARGE_CAST = 100, 30  # columns, characters
OFFSTAGE = 25


class Conversion(NamedTuple):
    story: Story  # with warnings about what was left out
    yaml: str
    remarks: tuple[Remark, ...]  # on how the file was read


def convert(path: Path, named: NamedColumns) -> Conversion:
    """The story in a file of any format in `FORMATS`. Raises StoryError."""
    return convert_bytes(read_file(Source(str(path)), limits.IMPORT_BYTES), str(path), named)


@without_gc()
def convert_bytes(data: bytes, path: str, named: NamedColumns | None = None) -> Conversion:
    """As `convert`, for a file's bytes. `path` names it in problems."""
    source = Source(path, imported=True)
    check_size(source, len(data), limits.IMPORT_BYTES)
    root, remarks, how_to_meet = read_any(InputFile(source, data, named or NamedColumns()))
    _clean(source, root)
    story = read_story(source, root)
    if all(len(meeting.cast) == 1 for meeting in story.meetings):
        message = "Every meeting has just one character, so nobody meets."
        alone = Problem(path, *TOP, message, "warning", suggestion=how_to_meet)
        story = replace(story, warnings=(*story.warnings, alone))  # past any limit on their number
    if _is_mostly_idle(story):
        story = replace(story, settings={"offstage": OFFSTAGE})
        message = f"The story is long and has a large cast, so it got 'offstage: {OFFSTAGE}'."
        remarks += (
            Remark(path, message, "Lines break off while they are idle. For whole lines, remove it."),
        )
    text = story_yaml(story)
    try:
        load_bytes(text.encode(), path)
    except StoryError as error:  # the YAML has limits of its own
        raise StoryError(replace(p, line=1, column=1, source_line="") for p in error.problems[-1:]) from None
    return Conversion(story, text, remarks)


def _is_mostly_idle(story: Story) -> bool:
    """Whether the story is long, has a large cast, and has a line that `offstage` would break off."""
    spans, columns = spans_of(story.meetings)
    if len(columns) < LONG_STORY or len(story.characters) < LARGE_CAST:
        return False
    seen: dict[str, int] = {}
    for span, meeting in sorted(zip(spans, story.meetings, strict=True), key=lambda pair: pair[0]):
        if any(span.first - seen.get(name, span.first) - 1 > OFFSTAGE for name in meeting.cast):
            return True
        seen.update(dict.fromkeys(meeting.cast, span.last))
        for name in (*meeting.leaves, *meeting.dies):
            seen.pop(name, None)
    return False


def _clean(source: Source, node: Node) -> None:
    """Cells of a workbook, and XML's `&#...;`, can hold what decoding a text file would have removed."""
    if isinstance(node, Scalar):
        if not node.value.isprintable():
            node.value = drop_controls(source, node, plain_spacing(node.value))
    elif isinstance(node, List | Map):
        for child in node.items if isinstance(node, List) else (value for _, value in node.pairs):
            _clean(source, child)
