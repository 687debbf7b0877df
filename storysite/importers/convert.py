"""A file in another format, to a checked story and its YAML."""

from dataclasses import replace
from pathlib import Path

from storysite.importers.formats import InputFile, read_any
from storysite.importers.writer import story_yaml
from storysite.reader.loading import load_bytes, read_story
from storysite.reader.syntax.decoding import check_size, drop_controls, plain_spacing, read_file
from storysite.reader.syntax.nodes import List, Map, Node, Text
from storysite.reader.syntax.source import Source, without_gc
from storysite.story import limits
from storysite.story.model import Story
from storysite.story.problems import StoryError


def convert(path: Path) -> tuple[Story, str]:
    """The story in a file, with warnings about what was left out, and its YAML."""
    return convert_bytes(read_file(Source(str(path)), limits.IMPORT_BYTES), str(path))


@without_gc()
def convert_bytes(data: bytes, path: str) -> tuple[Story, str]:
    """As `convert`, for a file's bytes. `path` names it in problems. Raises StoryError."""
    source = Source(path, imported=True)
    check_size(source, len(data), limits.IMPORT_BYTES)
    tree = read_any(InputFile(source, data))
    _clean(source, tree)
    story = read_story(source, tree)
    text = story_yaml(story)
    try:
        load_bytes(text.encode(), path)
    except StoryError as error:  # the YAML has limits of its own
        raise StoryError(replace(p, line=1, column=1, source_line="") for p in error.problems[-1:]) from None
    return story, text


def _clean(source: Source, node: Node) -> None:
    """Cells of a workbook, and XML's `&#...;`, can hold what decoding a text file would have removed."""
    if isinstance(node, Text):
        if not node.value.isprintable():
            node.value = drop_controls(source, node, plain_spacing(node.value))
    elif isinstance(node, List | Map):
        for child in node.items if isinstance(node, List) else (value for _, value in node.pairs):
            _clean(source, child)
