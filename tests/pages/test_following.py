from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from storysite.publish.pages.profiles import Profile, profiles
from storysite.reader.loading import loads
from storysite.story.columns import make_timeline
from storysite.story.settings import resolve
from tests.pages import sites
from tests.pages.looking import (
    CROWD,
    PHONE,
    QUEST,
    TALE,
    box,
    expect_undimmed,
    middle,
    on_line,
    on_strip,
    press,
    scroll_to,
    scrolled,
)

EVERYONE = ("Ann", "Ben", "Cy")
# A level point of a band, in the window, that is in no meeting and under no label.
CLEAR_OF_MEETINGS = """(band) => {
    const at = (along) => band.getPointAtLength(along).matrixTransform(band.getScreenCTM());
    for (let along = 10; along < band.getTotalLength(); along += 2) {
        const { x, y } = at(along);
        const under = [0, 5].flatMap((down) => document.elementsFromPoint(x, y + down));
        const isLevel = Math.abs(at(along + 3).y - at(along - 3).y) < 1;
        if (isLevel && !under.some((each) => each.matches("[data-meeting], text"))) return [x, y];
    }
}"""


def pins(page):
    return parse_qs(urlsplit(page.evaluate("location.href")).query).get("pin", [])


def test_hovering_near_a_line_or_on_a_name_follows_until_the_pointer_leaves(visit):
    page = visit(TALE)
    x, y = on_line(page, "Ben")
    page.mouse.move(x, y + 3)
    expect_undimmed(page, "Ben")
    page.mouse.move(*middle(page, 'text[data-character="Ann"]'))
    expect_undimmed(page, "Ann")
    page.get_by_role("button", name="Cy").hover()
    expect_undimmed(page, "Cy")
    page.mouse.move(0, 0)
    expect_undimmed(page, *EVERYONE)
    assert pins(page) == []


def test_clicks_pin_several_and_the_url_brings_them_back(visit):
    page = visit(TALE)
    page.mouse.click(*on_line(page, "Ann"))
    press(page, "Cy")
    page.mouse.move(0, 0)
    expect_undimmed(page, "Ann", "Cy")
    assert pins(page) == ["Ann", "Cy"]

    page.reload()
    expect_undimmed(page, "Ann", "Cy")
    expect(page.get_by_role("status")).to_have_text("Following Ann, Cy")
    expect(page.get_by_role("button", pressed=True)).to_have_text(["Ann", "Cy"])
    press(page, "Ann")
    assert pins(page) == ["Cy"]
    press(page, "Clear")
    expect_undimmed(page, *EVERYONE)
    assert pins(page) == []


def test_the_keyboard_follows_pins_and_clears(visit):
    page = visit(TALE)
    page.locator(".viewport").focus()
    page.keyboard.press("Tab")
    expect_undimmed(page, "Ben")  # who has the most meetings
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect_undimmed(page, "Ben", "Ann")
    assert pins(page) == ["Ben"]
    page.keyboard.press("Escape")
    expect_undimmed(page, *EVERYONE)


def test_a_tap_pins_and_a_second_one_unpins(visit):
    page = visit(TALE, **PHONE)
    page.touchscreen.tap(*on_line(page, "Ann"))
    expect_undimmed(page, "Ann")
    page.get_by_role("button", name="Ann").tap()
    expect_undimmed(page, *EVERYONE)


def test_pins_mark_their_meetings_and_unknown_ones_are_ignored(visit):
    page = visit(TALE, "?pin=Nobody&pin=cy")
    expect_undimmed(page, "Cy")
    expect(page.locator(".chapter .is-lit .title")).to_have_text(["Midstream", "Landing", "The storm"])
    expect(page.locator('[data-meeting="2"]')).to_have_css("opacity", "1")
    expect(page.locator('[data-meeting="1"]')).not_to_have_css("opacity", "1")


def test_a_large_cast_folds_its_minor_characters_away(visit):
    page = on_strip(visit(CROWD))
    expect(page.get_by_role("button", name="Host")).to_be_visible()
    expect(page.get_by_role("button", name="Guest 29")).to_be_hidden()
    page.get_by_text("87 more characters").click()
    press(page, "Guest 29")
    expect_undimmed(page, "Guest 29")


def test_pinning_someone_out_of_sight_goes_to_them(visit):
    page = on_strip(visit(CROWD, "?pin=Guest+99"))
    expect(page.locator('text[data-character="Guest 99"]').first).to_be_in_viewport()
    scroll_to(page, 0)
    press(page, "Guest 0")
    expect(page.locator('text[data-character="Guest 0"]').first).to_be_in_viewport()
    before = scrolled(page)
    press(page, "Host")  # whose line passes here
    assert scrolled(page) == pytest.approx(before, abs=1)


def test_following_tells_meetings_companions_and_the_longest_absence(visit):
    page = visit(TALE, "?pin=Ann")
    top = box(page, ".viewport")["top"]
    told = "3 meetings · most often with Ben and Cy (2) · longest absence: 1 meeting, after “A fare”"
    expect(page.locator(".profile")).to_have_text(told)
    page.get_by_role("button", name="Ben").hover()
    expect(page.locator(".profile")).to_contain_text("Ben: 4 meetings")
    press(page, "Clear")
    expect(page.locator(".profile")).to_be_empty()
    assert box(page, ".viewport")["top"] == top


def profiles_of(text):
    story = loads(text)
    timeline = make_timeline(story, resolve(story.settings))
    return {each.name: profile for each, profile in zip(timeline.characters, profiles(timeline), strict=True)}


def test_an_absence_lies_between_two_of_a_characters_meetings():
    found = profiles_of("meetings: [[A, B], [B], [A, C], [B], [B], [B, C], [A, C], [B], [B], [B], [B], [D]]")
    assert found["A"] == Profile(companions=(2,), shared=2, absence=3, absent_after=3)
    assert found["D"] == Profile(companions=(), shared=0, absence=0, absent_after=0)


def test_nobody_is_absent_during_a_meeting_of_their_own():
    found = profiles_of(
        """meetings:
        - {with: [A], start: 1, end: 5}
        - {with: [B], start: 2, end: 3}
        - {with: [B], start: 3, end: 4}
        - {with: [B], start: 6, end: 7}
        - {with: [A, B], start: 8, end: 9}"""
    )
    assert (found["A"].absence, found["B"].absence) == (1, 0)


def test_an_item_is_followed_like_a_character(visit):
    page = visit(QUEST)
    page.mouse.move(*middle(page, 'text[data-item="The key"]'))
    expect_undimmed(page)
    press(page, "The key")
    page.mouse.move(0, 0)
    page.reload()
    expect(page.locator(".profile")).to_have_text("4 meetings · carried by Ann and Cy")
    expect(page.locator('path[data-item="The key"]').first).to_have_css("opacity", "1")
    expect(page.locator('path[data-item="The map"]').first).not_to_have_css("opacity", "1")
    expect(page.locator(".chapter li[id].is-lit .locate")).to_have_text(["1", "3", "4", "5"])
    press(page, "Next meeting")
    expect(page.locator(".meeting-card li")).to_have_text(["Ann", "Ben", "The key"])


def test_the_rim_of_a_band_is_the_items_and_its_middle_the_bearers(visit):
    page = visit(QUEST)
    x, y = page.locator('path[data-item="The key"]').first.evaluate(CLEAR_OF_MEETINGS)
    page.mouse.move(x, y)
    expect(page.get_by_role("status")).to_have_text("Following Ann")
    page.mouse.move(x, y + 5)
    expect(page.get_by_role("status")).to_have_text("Following The key")


def test_following_dims_every_other_kind_of_mark_and_keeps_a_crowd_broad(visit):
    page = visit(QUEST)
    crowd = page.locator('path[data-character="Orcs"]').first
    breadth = crowd.evaluate("(band) => getComputedStyle(band).strokeWidth")
    press(page, "Orcs")
    expect(crowd).to_have_css("stroke-width", breadth)
    for selector in ("[data-place]", "[data-item]", "[data-of-item]", '.storyline-fade[data-of="Ben"]'):
        opacities = page.locator(selector).evaluate_all(
            "(all) => all.map((one) => +getComputedStyle(one).opacity)"
        )
        assert 0 < max(opacities) < 0.5, selector


def test_the_key_has_a_sample_of_every_kind_of_mark(visit):
    words = ["Time", "Together", "Turning point", "Place", "Carried", "Crowd", "Offstage"]
    assert set(words) <= set(visit(QUEST).locator(".key li:has(path)").all_inner_texts())


def test_a_dotted_line_has_a_dotted_swatch(visit):
    page = visit(QUEST)
    dots = page.locator('path[data-character="Cy"]').first.get_attribute("stroke-dasharray")
    expect(page.locator('.cast [value="Cy"] path')).to_have_attribute("stroke-dasharray", dots)
    expect(page.locator('.cast [value="Ann"] path')).to_have_count(0)


def test_an_item_with_a_characters_name_shares_their_button(tmp_path):
    page, _ = sites.pages(tmp_path, "meetings: [{with: [Ann, Ben], carries: {Ann: Ben}}, [Ann]]")
    assert page.count('<button type="button" value="Ben"') == 1
