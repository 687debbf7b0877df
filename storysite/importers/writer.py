"""An imported story, as YAML that a person would go on editing."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence

import yaml

from storysite.story.model import Character, Meeting, Place, Story

WIDTH = 100
SAFE = re.compile(r"[^\W_](?:(?!: | #)[^\n\t\u00a0\u2007\u202f])*(?<![: ])")
RESOLVER = yaml.resolver.Resolver()


def story_yaml(story: Story) -> str:
    """YAML that reads back as the same story. Covers the keys that importers set."""
    credits = (("title", story.title), ("description", story.description), ("source", story.source))
    sections = ["\n".join(_entry(key, value) for key, value in credits if value)]
    sections[0] += "".join(f"\n{name}: {value}" for name, value in story.settings.items())
    # Listing a cast that the file did not list would silence the warnings about misspelt names.
    if "characters" in story.positions:
        sections.append("\n".join(["characters:", *_declarations(story.characters)]))
    if "places" in story.positions:
        sections.append("\n".join(["places:", *_declarations(story.places)]))
    chapters = ["", *(meeting.chapter for meeting in story.meetings)]
    meetings = list(map(_meeting, story.meetings, chapters))
    gap = "\n\n" if any("\n" in meeting for meeting in meetings) else "\n"
    return "\n\n".join([*sections, "meetings:\n" + gap.join(meetings)]) + "\n"


def _declarations(declared: Sequence[Character | Place]) -> Iterator[str]:
    for item in declared:
        if item.color:
            yield _item([_entry("name", item.name), _entry("color", item.color)])
        else:
            yield _item([_scalar(item.name)])


def _meeting(meeting: Meeting, chapter_before: str) -> str:
    chapter = meeting.chapter if meeting.chapter != chapter_before else ""
    texts = (("chapter", chapter), ("title", meeting.title), ("place", meeting.place), ("when", meeting.when))
    entries = [_entry(key, value) for key, value in texts if value]
    entries += [
        f"{key}: {time.text}" for key, time in (("start", meeting.start), ("end", meeting.end)) if time
    ]
    entries += ["meanwhile: true"] * meeting.meanwhile
    entries += [
        f"{key}: {_list(who)}" for key, who in (("leaves", meeting.leaves), ("dies", meeting.dies)) if who
    ]
    entries += [_entry("note", meeting.note)] * bool(meeting.note)
    return _item([f"with: {_list(meeting.cast)}", *entries] if entries else [_list(meeting.cast)])


def _item(entries: Iterable[str]) -> str:
    return "  - " + "\n".join(entries).replace("\n", "\n    ").replace("\n    \n", "\n\n")


def _entry(key: str, value: str) -> str:
    if "\n" in value and value.replace("\n", "").isprintable():
        return f"{key}: |\n" + "\n".join(line and f"  {line}" for line in value.split("\n"))
    return f"{key}: {_scalar(value)}"


def _list(names: Sequence[str]) -> str:
    lines = [""]
    for name in names:
        item = _quoted(name) if re.search(r"[,:?\[\]{}]", name) else _scalar(name)
        if lines[-1] and len(lines[-1]) + len(item) > WIDTH - 14:
            lines.append("")
        lines[-1] += f"{item}, "
    return "[" + "\n       ".join(line.rstrip() for line in lines).removesuffix(",") + "]"


def _scalar(text: str) -> str:
    """Quoted if storysite needs that, or if other programs would see a number or a truth value."""
    tag = RESOLVER.resolve(yaml.ScalarNode, text, (True, False))  # type: ignore[no-untyped-call]
    is_plain = SAFE.fullmatch(text) and text.isprintable() and tag.endswith(":str")
    return text if is_plain and not re.match(r"\w+[:：]", text) else _quoted(text)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
