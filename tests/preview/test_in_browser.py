import shutil

import pytest
from playwright.sync_api import expect

from tests.builds.tools import BROKEN, story, until, write
from tests.preview.running import Running, serve

OVERLAY = "#storysite-preview"
LONG = [f"[{first}, {second}]" for first in ("Ann", "Ben", "Cy") for second in ("Di", "Eve", "Fay")] * 5
PATIENT = {"timeout": 60_000}
CHART_WIDTH = "document.querySelector('svg.storyline')?.getBoundingClientRect().width ?? 'no chart'"
FIRST_FRAME = f"requestAnimationFrame(() => (window.firstFrame = {CHART_WIDTH}))"


def heading_is(page, title):
    expect(page.locator("h1")).to_have_text(title, **PATIENT)


def overlay_says(page, text):
    expect(page.locator(OVERLAY)).to_contain_text(text, **PATIENT)


def overlay_is_gone(page):
    expect(page.locator(OVERLAY)).to_have_count(0, **PATIENT)


def open_story(preview, page, name, *meetings, query=""):
    preview.save(f"stories/{name}.yaml", story(name, *meetings))
    page.goto(preview.url(f"stories/{name}.html") + query)


@pytest.mark.parametrize("reloads", [False, True], ids=["in place", "by a reload"])
def test_a_save_updates_the_page_and_keeps_scroll_zoom_and_pins(site, spy, page, reloads):
    write(site, {"templates/static/mine.js": "// The author's own"} if reloads else {})
    with serve(site, spy) as preview:
        preview.said("Built")
        check_that_the_view_is_kept(preview, page)
    assert page.evaluate("!window.neverReloaded") == reloads


def check_that_the_view_is_kept(preview, page):
    def view():
        page.wait_for_load_state()
        box = page.locator("path[data-character=Ann]:visible").first.bounding_box()
        return [page.evaluate("scrollY"), box["x"], box["y"], box["width"]]

    errors = []
    page.add_init_script(FIRST_FRAME)
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", errors.append)
    open_story(preview, page, "kept", *LONG, query="?pin=Ben")
    start = view()
    for _ in range(2):
        page.get_by_role("button", name="Zoom in").click()
    page.evaluate(
        """() => {
          let box = document.querySelector("svg.storyline");
          while (getComputedStyle(box).overflowX !== "auto") box = box.parentElement;
          box.scrollLeft = 700;
          scrollTo({top: 150, behavior: "instant"});
        }"""
    )
    page.evaluate("window.neverReloaded = true")
    before = view()
    assert all(now != was for now, was in zip(before, start, strict=True))
    write(preview.site, {"stories/kept.yaml": story("Reworded", *LONG)})
    heading_is(page, "Reworded")
    assert view() == pytest.approx(before, abs=1)
    if not page.evaluate("window.neverReloaded"):  # no frame shows the page before its zoom is back
        assert page.wait_for_function("window.firstFrame").json_value() == page.evaluate(CHART_WIDTH)
    assert page.title().startswith("Reworded")
    assert page.url.endswith("?pin=Ben")
    expect(page.locator("[aria-pressed=true]", has_text="Ben")).to_be_visible()
    assert errors == []


def test_a_page_updated_in_place_works_and_lets_go_of_its_old_versions(preview, page):
    def listeners():
        window = tools.send("Runtime.evaluate", {"expression": "window"})["result"]["objectId"]
        found = tools.send("DOMDebugger.getEventListeners", {"objectId": window})["listeners"]
        return sorted(listener["type"] for listener in found)

    def save(title):
        write(preview.site, {"stories/swapped.yaml": story(title, f"[Ann, {title}]")})
        heading_is(page, title)

    open_story(preview, page, "swapped")
    tools = page.context.new_cdp_session(page)
    save("Eve")
    before = listeners()
    save("Fay")
    assert listeners() == before
    page.locator(".cast").get_by_role("button", name="Fay").click()
    expect(page).to_have_url(preview.url("stories/swapped.html") + "?pin=Fay")


def test_a_script_in_a_template_runs_at_every_update(site, spy, page):
    script = "<script>const told = {{ story.title | length }}; document.title = told</script>"
    template = '{% extends "builtin/story.html" %}{% block footer %}' + script + "{% endblock %}"
    with serve(write(site, {"templates/story.html": template}), spy) as preview:
        preview.said("Built")
        page.goto(preview.url("stories/one.html"))
        write(site, {"stories/one.yaml": story("Longer")})
        expect(page).to_have_title("6", **PATIENT)


def test_a_broken_save_shows_over_the_last_good_chart_until_mended(preview, page):
    open_story(preview, page, "typo")
    page.evaluate("window.neverReloaded = true")
    lines = preview.save("stories/typo.yaml", BROKEN.replace("Oops", "<img src=x>"), "1 error to mend")
    assert "typo.yaml:4:5: error:" in lines[0]
    assert any("titel: <img src=x>" in line for line in lines)
    overlay_says(page, "typo.yaml:4:5")
    expect(page.locator(f"{OVERLAY} code")).to_have_text("titel: <img src=x>")
    expect(page.locator(f"{OVERLAY} mark")).to_have_text("titel")
    expect(page.locator("svg.storyline").first).to_be_visible()
    assert preview.save("stories/typo.yaml", story("typo")) == ["Updated typo. No errors now"]
    overlay_is_gone(page)
    assert page.evaluate("window.neverReloaded")


def test_warnings_and_other_stories_errors_stay_folded(preview, page):
    open_story(preview, page, "folded", "[Ann, Ann, Ben]")
    preview.save("stories/other.yaml", BROKEN, "1 error")
    overlay_says(page, "1 warning, 1 error elsewhere")
    expect(page.locator(f"{OVERLAY} ol")).to_be_hidden()
    page.locator(f"{OVERLAY} summary").click()
    expect(page.get_by_text("other.yaml:4:5")).to_be_visible()
    page.goto(preview.url())
    expect(page.get_by_text("other.yaml:4:5")).to_be_visible(**PATIENT)
    preview.save("stories/other.yaml", story("Other"))
    overlay_is_gone(page)


def test_the_overlay_is_accessible(preview, page):
    from axe_playwright_python.sync_playwright import Axe

    open_story(preview, page, "axe")
    preview.save("stories/axe.yaml", BROKEN, "1 error")
    overlay_says(page, "1 error")
    violations = Axe().run(page, context=OVERLAY).response["violations"]
    preview.save("stories/axe.yaml", story("axe"))
    assert [violation["id"] for violation in violations] == []


@pytest.mark.parametrize(
    ("name", "broken", "mended", "position"),
    [
        ("stories/one.yaml", BROKEN, story("One"), ":4:5"),
        ("storysite.yaml", "title: Mine\nsolver: fastest", "title: Mine", ":2:9"),
        ("templates/story.html", "\n{% if %}", '{% extends "builtin/story.html" %}', ":2:1"),
    ],
    ids=["story", "configuration", "template"],
)
def test_a_site_broken_at_the_start_recovers_and_can_break_again(
    site, spy, page, name, broken, mended, position
):
    shutil.rmtree(site / ".storysite-cache")
    with serve(write(site, {name: broken}), spy) as preview:
        page.goto(preview.url("stories/one.html"))
        overlay_says(page, name.rpartition("/")[2] + position)
        preview.said(position + ": error")
        write(site, {name: mended})
        heading_is(page, "One")
        overlay_is_gone(page)
        write(site, {name: broken})
        overlay_says(page, broken.splitlines()[-1].strip())
        heading_is(page, "One")


@pytest.mark.parametrize("files", [{"stories/one.yaml": BROKEN}, {"storysite.yaml": "solver: fastest"}])
def test_the_last_good_chart_survives_a_restart(site, spy, page, files):
    with serve(write(site, files), spy) as preview:
        page.goto(preview.url("stories/one.html"))
        overlay_says(page, "Showing the last good version")
        heading_is(page, "One")


def test_ten_tabs_all_update_and_a_bystander_does_not(preview, page):
    page.goto(preview.url("stories/one.html"))
    page.evaluate("window.neverReloaded = true")
    preview.save("stories/tabs #1.yaml", story("Tabs"))
    tabs = [page.context.new_page() for _ in range(10)]
    for tab in tabs:
        tab.goto(preview.url("stories/tabs #1.html"))
    write(preview.site, {"stories/tabs #1.yaml": story("All ten")})
    for tab in tabs:
        heading_is(tab, "All ten")
    assert page.evaluate("window.neverReloaded")


def test_styles_and_thumbnails_update_open_pages(preview, page):
    page.goto(preview.url())
    preview.save("templates/static/custom.css", "h1 { color: rgb(1, 2, 3) }")
    expect(page.locator("h1")).to_have_css("color", "rgb(1, 2, 3)", **PATIENT)
    page.wait_for_load_state()
    with page.expect_event("load", **PATIENT):
        write(preview.site, {"stories/one.yaml": story("One", head="characters: {Ann: {color: green}}\n")})


def test_a_page_catches_up_after_a_restart(site, spy, page):
    with serve(site, spy) as first:
        page.goto(first.url("stories/one.html"))
        heading_is(page, "One")
    overlay_says(page, "The preview has stopped")
    write(site, {"stories/one.yaml": story("Written meanwhile")})
    with Running(site, spy, "serve", "--port", first.port):
        heading_is(page, "Written meanwhile")
        overlay_is_gone(page)


def test_a_save_does_not_cancel_a_click_on_a_link(preview, page):
    page.clock.install()
    open_story(preview, page, "left")
    page.clock.pause_at(page.evaluate("Date.now() / 1000 + 60"))
    held = []
    page.route("**/index.html", lambda route: held.append(route))
    page.locator("a[href$='index.html']").first.evaluate("link => link.click()")
    until(lambda: page.wait_for_timeout(20) or held)
    preview.save("templates/static/custom.css", "/* A new style needs a reload. */")
    page.wait_for_timeout(300)  # for a reload to start, if one would
    held[0].continue_()
    heading_is(page, "Storylines")


def test_a_page_follows_its_story_through_renames(preview, page):
    open_story(preview, page, "draft", query="?pin=Ben")
    for old, new in (("draft", "final #2"), ("final #2", "draft")):
        (preview.site / f"stories/{old}.yaml").rename(preview.site / f"stories/{new}.yaml")
        expect(page).to_have_url(preview.url(f"stories/{new}.html") + "?pin=Ben", **PATIENT)
        heading_is(page, "draft")
    overlay_is_gone(page)


def test_a_page_waits_for_its_story_and_stays_when_that_goes(preview, page):
    assert page.goto(preview.url("stories/later.html")).status == 404
    preview.spy.hold("later")
    unsolved = story("Later", "[Gus, Hal, Ida, Ann]")  # no other test's story has this shape
    write(preview.site, {"stories/later.yaml": unsolved})
    overlay_says(page, "Ordering the lines")
    preview.spy.release("later")
    heading_is(page, "Later")
    (preview.site / "stories/later.yaml").unlink()
    overlay_says(page, "renamed or deleted")
    heading_is(page, "Later")
