"""The headings and cues of a screenplay, to meetings: those who speak in one scene meet."""

import re
from collections.abc import Container
from dataclasses import dataclass, field

from storysite.importers.names import one_or_several
from storysite.importers.screenplays.lines import ScriptLine
from storysite.importers.screenplays.places import place_of
from storysite.importers.tree import (
    ImportedTree,
    check_count,
    mapping,
    text,
    warn_left_out,
    warn_of_silent_scenes,
)
from storysite.reader.schema.names import fold
from storysite.reader.syntax.nodes import Scalar
from storysite.reader.syntax.source import TOP, Source
from storysite.story import limits

SPEECH_ADVICE = "A speech is a name in capitals, after an empty line, with its words right under it."


@dataclass
class Scene:
    heading: ScriptLine
    chapter: str
    cues: list[ScriptLine] = field(default_factory=list)
    near_cues: list[ScriptLine] = field(default_factory=list)
    synopsis: list[str] = field(default_factory=list)


def screenplay_story(source: Source, lines: list[ScriptLine]) -> ImportedTree:
    """The story in a screenplay's lines in order. Refuses a script without speeches."""
    scenes = _scenes(source, lines)
    if not any(scene.cues for scene in scenes):
        source.refuse(scenes[0].heading if scenes else TOP, "No scene has a speaker.", SPEECH_ADVICE)
    silent = [scene.heading for scene in scenes if not scene.cues]
    warn_of_silent_scenes(source, silent)
    check_count(source, TOP, len(scenes) - len(silent), "meetings", limits.MEETINGS)
    speakers = set(map(fold, {cue.text for scene in scenes for cue in scene.cues}))
    _warn_of_near_misses(source, lines, scenes, speakers)
    meetings = [
        mapping(
            scene.heading,
            {
                "with": _cast(scene.cues, speakers),
                "chapter": scene.chapter,
                "title": scene.heading.text,
                "place": place_of(scene.heading.text),
                "note": "\n".join(scene.synopsis).strip(),
            },
        )
        for scene in scenes
        if scene.cues
    ]
    return ImportedTree(mapping(TOP, {**_credits(lines), "meetings": meetings}))


def _scenes(source: Source, lines: list[ScriptLine]) -> list[Scene]:
    sections = [line for line in lines if line.kind == "section"]
    outermost = min((line.depth for line in sections), default=0)
    scenes: list[Scene] = []
    chapter, in_scene = "", False
    for line in lines:
        if line.kind == "section":
            in_scene = False  # a synopsis after this is the section's
            chapter = line.text if line.depth == outermost else chapter
        elif line.kind == "heading":
            scenes.append(Scene(line, chapter))
            in_scene = True
        elif line.kind == "cue":
            if not scenes or (scenes[-1].chapter != chapter and not scenes[-1].heading.text):
                scenes.append(Scene(line._replace(text=""), chapter))  # speech without a heading
            elif not scenes[-1].cues:
                scenes[-1].chapter = chapter
            scenes[-1].cues.append(line)
        elif line.kind in ("nearly cue", "likely cue") and scenes:
            scenes[-1].near_cues.append(line)
        elif line.kind == "synopsis" and in_scene:
            scenes[-1].synopsis.append(line.text)
    inner = [line for line in sections if line.depth > outermost]
    one, many = "This section is inside another, and was left out.", "{} inner sections were left out"
    warn_left_out(source, inner, one, many, "Only the outermost sections become chapters.")
    return scenes


def _warn_of_near_misses(
    source: Source, lines: list[ScriptLine], scenes: list[Scene], speakers: set[str]
) -> None:
    """About lines that would change who meets, if they were meant as what they look like."""
    heading_advice = "A heading starts with INT., EXT. or a full stop, and has an empty line above and below."
    headings = [line for line in lines if line.kind == "nearly heading"]
    one = "This looks like a scene heading, but does not start a scene."
    many = "{} lines look like scene headings, but do not start a scene"
    warn_left_out(source, headings, one, many, heading_advice)
    if not headings and not any(scene.heading.text for scene in scenes):
        source.warn(
            scenes[0].heading, "The script has no scene headings to divide its speeches.", heading_advice
        )
    missed = []
    for scene in scenes:
        heard = {fold(cue.text) for cue in scene.cues}
        unheard = (cue for cue in scene.near_cues if fold(cue.text) not in heard)
        missed += [cue for cue in unheard if cue.kind == "likely cue" or fold(cue.text) in speakers]
    one = "This looks like a speaker's name, but does not start a speech."
    many = "{} lines look like speakers' names, but do not start a speech"
    warn_left_out(source, missed, one, many, f"{SPEECH_ADVICE} If it is action, start it with '!'.")


def _cast(cues: list[ScriptLine], speakers: Container[str]) -> list[Scalar]:
    names: dict[str, Scalar] = {}
    for cue in cues:
        owner = re.sub("['’]S VOICE$", "", cue.text)
        for name in one_or_several(owner if fold(owner) in speakers else cue.text, speakers):
            names.setdefault(fold(name), text(cue, name))
    return list(names.values())


def _credits(lines: list[ScriptLine]) -> dict[str, str]:
    authors = ", ".join(line.text for line in lines if line.kind == "author" and line.text)
    title = " ".join(line.text for line in lines if line.kind == "title" and line.text)
    return {"title": title, "source": authors and f"Screenplay by {authors}"}
