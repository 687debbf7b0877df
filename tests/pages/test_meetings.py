from playwright.sync_api import expect

from tests.pages import sites
from tests.pages.looking import PHONE, SAGA, TALE, box, middle, on_strip, press, scroll_to

FIRST = '[data-meeting="1"]'


def test_hovering_on_a_meeting_shows_its_details(visit):
    page = visit(TALE)
    card = page.locator(".meeting-card")
    page.mouse.move(*middle(page, FIRST))
    expect(card).to_have_text("A fare North bank Dawn Ann Ben It costs two coins.", use_inner_text=True)
    expect(card.locator("strong")).to_have_text("two")
    page.mouse.move(*middle(page, '[data-meeting="4"]'))
    expect(card).to_contain_text("He rows back.")
    page.mouse.move(0, 0)
    expect(card).to_be_hidden()


def test_a_click_holds_the_card_until_a_click_elsewhere(visit):
    page = visit(TALE)
    page.mouse.click(*middle(page, FIRST))
    page.mouse.move(*middle(page, '[data-meeting="5"]'))
    expect(page.locator(".meeting-card .title")).to_have_text("A fare")
    page.locator("h1").click()
    expect(page.locator(".meeting-card")).to_be_hidden()


def test_a_tap_shows_the_card_within_a_phone(visit):
    page = visit(TALE, **PHONE)
    page.touchscreen.tap(*middle(page, FIRST))
    expect(page.locator(".meeting-card")).to_be_in_viewport(ratio=0.99)
    assert "pin=" not in page.url


def test_the_list_leads_to_the_chart_and_back_by_keyboard(visit):
    page = on_strip(visit(SAGA))
    shape = page.locator('[data-meeting="60"]')
    expect(shape).not_to_be_in_viewport()
    page.get_by_role("link", name="Show meeting 60 in the chart").press("Enter")
    expect(shape).to_be_in_viewport(ratio=0.99)
    expect(page.get_by_role("group", name="Meeting 60")).to_be_focused()
    card, meeting = box(page, ".meeting-card"), box(page, '[data-meeting="60"]')
    assert card["top"] >= meeting["bottom"] or card["bottom"] <= meeting["top"]

    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#meeting-60")).to_be_in_viewport()
    expect(page.locator("#meeting-60")).to_be_focused()


def test_the_arrows_step_through_the_meetings_of_whoever_is_pinned(visit):
    page = visit(TALE, **PHONE)

    def step(direction, title, count):
        press(page, f"{direction} meeting")
        expect(page.locator(".meeting-card .title")).to_have_text(title)
        expect(page.locator(".meeting-card")).to_be_in_viewport(ratio=0.99)
        expect(page.locator(".steps span")).to_have_text(count)

    step("Next", "A fare", "1 of 5")
    step("Next", "Midstream", "2 of 5")
    step("Previous", "A fare", "1 of 5")
    step("Previous", "The storm", "5 of 5")
    page.keyboard.press("Escape")
    expect(page.locator(".steps span")).to_have_text("Meetings")
    press(page, "Cy")
    scroll_to(page, 0)
    step("Next", "Midstream", "1 of 3")
    step("Next", "Landing", "2 of 3")
    step("Next", "The storm", "3 of 3")


def test_stepping_starts_from_what_is_in_sight(visit):
    page = on_strip(visit(SAGA))
    scroll_to(page, box(page, '[data-meeting="20"]')["left"] - 5)
    press(page, "Next meeting")
    expect(page.locator(".steps span")).to_have_text("20 of 70")


def test_the_way_to_the_list_leaves_full_screen(visit):
    page = visit(TALE)
    press(page, "Full screen")
    page.wait_for_function("document.fullscreenElement")
    page.mouse.click(*middle(page, FIRST))
    page.get_by_role("link", name="Find it in the list").click()
    page.wait_for_function("!document.fullscreenElement")
    expect(page.locator("#meeting-1")).to_be_in_viewport()
    expect(page.locator(".is-full")).to_have_count(0)


def test_the_list_tells_the_story_without_scripts(visit):
    page = visit(TALE, java_script_enabled=False)
    expect(page.locator(".chapter h3")).to_have_text(["Outward", "Homeward"])
    expect(page.locator(".chapter").last.locator(".title")).to_have_text(["Landing", "Alone", "The storm"])
    expect(page.locator("#meeting-5 .who li")).to_have_text(["Ann leaves", "Ben", "Cy dies"])
    expect(page.locator(".storyline")).to_be_in_viewport()
    expect(page.get_by_role("button", disabled=False)).to_have_count(0)


def test_a_theme_that_empties_the_list_keeps_cards_arrows_and_following(visit, tmp_path):
    theme = '{% extends "builtin/story.html" %}{% block meetings %}{% endblock %}'
    site = sites.publish(tmp_path, {"stories/tale.yaml": sites.TALE, "templates/story.html": theme})
    page = visit(TALE, "?pin=Cy", base=site.as_uri())
    expect(page.locator("#meetings")).to_have_count(0)
    expect(page.locator('[data-meeting="2"]')).to_have_css("opacity", "1")
    press(page, "Previous meeting")
    card = page.locator(".meeting-card")
    expect(card.locator(".title, li")).to_have_text(["The storm", "Ann leaves", "Ben", "Cy dies"])
    expect(page.locator(".steps span")).to_have_text("3 of 3")
    expect(page.get_by_role("link", name="Find it in the list")).to_have_count(0)
