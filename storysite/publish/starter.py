"""The files of a new site."""

import json
import os
from pathlib import Path

from storysite.publish.sources.config import CONFIG_NAME
from storysite.reader.schema.json_schema import schema_files
from storysite.reader.syntax.source import TOP, Source, refuse_to_write

FILES = Path(__file__).with_name("starter_files")
FIRST_STORY = "stories/first-story.yaml"
# The starter's files name their schema in a comment; these settings cover the stories added later.
EDITOR_SETTINGS = {
    "yaml.schemas": {
        "./schemas/story.json": ["stories/**/*.yaml", "stories/**/*.yml"],
        "./schemas/site.json": [CONFIG_NAME],
    }
}


def create_site(directory: Path) -> None:
    """Raises StoryError, having written nothing, if the folder holds a site already."""
    own = {name: (FILES / name).read_text(encoding="utf-8") for name in (CONFIG_NAME, FIRST_STORY)}
    own |= {f"schemas/{name}": text for name, text in schema_files().items()}
    for name in own:
        if os.path.lexists(directory / name):
            hint = "Choose another folder for the new site. Nothing was changed."
            Source(str(directory / name)).refuse(TOP, "This file is already there.", hint)
    conveniences = {
        ".gitignore": "/site/\n.storysite-cache/\n",
        ".vscode/settings.json": json.dumps(EDITOR_SETTINGS, indent=2) + "\n",
    }
    for name, text in (own | conveniences).items():
        if not os.path.lexists(directory / name):
            _create(directory / name, text)


def _create(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(text.encode())
    except OSError as error:
        refuse_to_write(path, error)
