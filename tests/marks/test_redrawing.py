"""Shapes are kept from one drawing to the next. A chart must not depend on what was drawn before it."""

from random import Random

import pytest

from storysite.layout.coordinates import y_assignment
from storysite.layout.overlays import bands
from storysite.layout.overlays.regions import regions
from storysite.render import paths
from tests.chart.stories import drawn, random_story

PLACES = ["Inn", "Inn", "Sea", "Road"]
EDITS = {
    "place": lambda meeting: {"place": "Sea" if meeting["place"] == "Inn" else "Inn"},
    "major": lambda meeting: {"major": True},
    "title": lambda meeting: {"title": "A quarrel"},
    "note": lambda meeting: {"note": "To be cut?"},
}


def forget():
    for module in (y_assignment, bands, regions, paths):
        for each in vars(module).values():
            getattr(each, "cache_clear", lambda: None)()


def story_with(seed, edit=lambda meeting: {}):
    random = Random(seed)
    story = random_story(random, 6, 20)
    for meeting in story["meetings"]:
        meeting["place"] = random.choice(PLACES)
    edited = story["meetings"][random.randrange(len(story["meetings"]))]
    edited.update(edit(edited))
    return story


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("seed", range(4))
def test_an_edited_story_is_drawn_as_if_it_were_the_first(seed, edit):
    drawn(story_with(seed))
    again = drawn(story_with(seed, EDITS[edit])).chart.svg
    forget()
    assert again == drawn(story_with(seed, EDITS[edit])).chart.svg


def test_a_new_note_paints_no_region(monkeypatch):
    drawn(story_with(0))
    painted, paint = [], regions.paint
    monkeypatch.setattr(regions, "paint", lambda *given: painted.append(given) or paint(*given))
    drawn(story_with(0, EDITS["note"]))
    assert not painted
    forget()
    drawn(story_with(0, EDITS["note"]))
    assert painted
