"""What a page does with an edit, and the ways back to the text."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from storysite.preview.editors import editor_pattern, file_link
from tests.builds.tools import BROKEN, contents, run, story, write
from tests.preview.running import Running, Tab, serve
from tests.preview.test_in_browser import LONG, OVERLAY, PATIENT, heading_is, open_story
from tests.steady.tools import Saved, meetings, text

# Notes each mark and each animation as it begins, since both are soon over.
WATCH = """
window.seen = { marks: [], gliding: [] };
new MutationObserver((records) => records.flatMap((record) => [...record.addedNodes]).forEach((node) => {
  if (node.matches?.(".sp-changed")) seen.marks.push(node.getBoundingClientRect().toJSON());
})).observe(document, { childList: true, subtree: true });
const animate = Element.prototype.animate;
Element.prototype.animate = function (keyframes, options) {
  if (keyframes.d) seen.gliding.push([this.dataset.character, ...keyframes.d]);
  return animate.call(this, keyframes, options);
};
"""
HIDDEN = "[...storysite.chart.svg.querySelectorAll('*')].some((each) => each.style.opacity === '0')"
SCROLL = "document.querySelector('.viewport').scrollLeft"


def box_of(page, number):
    return page.evaluate(
        f"storysite.chart.svg.querySelector('[data-meeting=\"{number}\"]').getBoundingClientRect().toJSON()"
    )


def is_marked_and_in_view(page, number):
    ring = page.wait_for_function("seen.marks.at(-1)").json_value()
    page.wait_for_function("!document.getAnimations().some((each) => each.effect.target.dataset.meeting)")
    box = box_of(page, number)
    return (
        0 < ring["left"] < box["left"] < box["right"] < ring["right"] < 1280
        and ring["width"] < 2 * box["width"] + 20
    )


def zoom_in(page):
    for _ in range(3):
        page.get_by_role("button", name="Zoom in").click()
    page.evaluate(f"{SCROLL} = 0")


@pytest.mark.parametrize("reloads", [False, True], ids=["in place", "by a reload"])
def test_a_new_meeting_is_brought_into_view_and_marked(site, spy, page, reloads):
    page.add_init_script(WATCH)
    with serve(write(site, {"templates/static/mine.js": ""} if reloads else {}), spy) as preview:
        preview.said("Built")
        open_story(preview, page, "draft", *LONG)
        zoom_in(page)
        assert box_of(page, 50)["left"] > 1280
        write(site, {"stories/draft.yaml": story("Longer", *LONG, "[Ann, Fay]")})
        heading_is(page, "Longer")
        assert is_marked_and_in_view(page, 51)
        expect(page.locator(".sp-changed")).to_have_count(0)


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_lines_glide_unless_motion_is_reduced_and_a_meeting_in_view_stays_put(preview, page, motion):
    page.add_init_script(WATCH)
    page.emulate_media(reduced_motion=motion)
    open_story(preview, page, motion, *LONG)
    zoom_in(page)
    page.evaluate(f"document.addEventListener('storysite:afterswap', () => (seen.hidden = {HIDDEN}))")
    edited = story("Edited", *LONG).replace("[Cy, Di]", "[Cy, Di, Ann, Gil]", 1)
    write(preview.site, {f"stories/{motion}.yaml": edited})
    heading_is(page, "Edited")
    assert is_marked_and_in_view(page, 2)
    assert page.evaluate(SCROLL) == 0
    gliding = page.evaluate("seen.gliding")
    assert bool(gliding) == (motion != "reduce")
    assert all(start != end and start.count("L") == end.count("L") for _, start, end in gliding)
    assert bool(page.evaluate("seen.hidden")) == (motion != "reduce")
    page.wait_for_function(f"!({HIDDEN})")


def test_a_glide_hides_no_bridge_that_has_not_moved(preview, page):
    bridges = """() => [...storysite.chart.svg.querySelectorAll(".storyline-bridge")]
      .filter((path) => !path.closest('[style*="opacity: 0"]'))
      .flatMap((path) => path.getAttribute("d").split(/(?=M)/))"""
    preview.save("stories/bridged.yaml", text(meetings(60), title="Before"))
    page.goto(preview.url("stories/bridged.html"))
    zoom_in(page)
    before = page.evaluate(bridges)
    page.evaluate(f"document.addEventListener('storysite:afterswap', () => (window.during = ({bridges})()))")
    edited = meetings(60)
    edited[12] = {"with": edited[12], "major": True}  # it is broader, so all after it moves
    write(preview.site, {"stories/bridged.yaml": text(edited, title="After")})
    heading_is(page, "After")
    page.wait_for_function("!document.getAnimations().length")
    during, after = page.evaluate("during"), page.evaluate(bridges)
    assert set() < set(before) & set(after) <= set(during) < set(after)
    assert len(after) == len(set(after))


def test_a_save_does_not_restyle_the_page_for_each_name(preview, page):
    def restylings():
        metrics = tools.send("Performance.getMetrics")["metrics"]
        return next(each["value"] for each in metrics if each["name"] == "RecalcStyleCount")

    crowd = [f"[Ann, Guest {number}]" for number in range(150)]
    page.emulate_media(reduced_motion="reduce")
    open_story(preview, page, "crowd", *crowd)
    page.evaluate(f"{SCROLL} = 500")
    expect(page.locator(".edge-names")).to_be_visible()
    tools = page.context.new_cdp_session(page)
    tools.send("Performance.enable")
    before = restylings()
    write(preview.site, {"stories/crowd.yaml": story("Reworded", *crowd)})
    heading_is(page, "Reworded")
    expect(page.locator(".edge-names")).to_be_visible()
    assert 0 < restylings() - before < len(crowd) / 3


def test_a_save_costs_one_request_which_is_for_the_new_whole_view(preview, page):
    open_story(preview, page, "whole", *LONG)
    expect(page.locator(".chart.is-whole")).to_be_visible()
    write(preview.site, {"stories/whole.yaml": story("Reworded", *LONG)})
    heading_is(page, "Reworded")  # by now the tab is surely connected
    asked = []
    page.on("request", lambda request: asked.append(urlsplit(request.url).path))
    write(preview.site, {"stories/whole.yaml": story("Longer", *LONG, "[Ann, Fay]")})
    heading_is(page, "Longer")
    expect(page.locator('.is-whole [data-rows] [data-meeting="51"]')).to_be_visible()
    assert asked == ["/views/whole.whole.js"]
    write(preview.site, {"stories/whole.yaml": story("Too short for one", "[Ann, Fay]")})
    heading_is(page, "Too short for one")
    expect(page.locator(".viewport > svg")).to_have_count(1)


@pytest.mark.parametrize(
    ("edit", "changed"),
    [
        (lambda old: [*old[:3], "[X, Y]", *old[3:]], ["9"]),
        (lambda old: old[:3] + old[4:], ["9"]),
        (lambda old: [*old[1:5], old[0], *old[5:]], ["10"]),
        (lambda old: [*old[:2], f"{{with: {old[2]}, note: Hm}}", *old[3:]], ["8"]),
        (lambda old: [each.replace("Eve", "Eva") for each in old], []),
    ],
    ids=["insert", "cut", "move", "reword", "rename"],
)
def test_a_page_is_told_which_meetings_changed(preview, edit, changed):
    old = [f"[{name}, {other}]" for name in ("Ann", "Ben", "Cy", "Di") for other in ("Eve", "Fay", "Gil")]
    preview.save("stories/told.yaml", story("Before", *old))
    preview.save("stories/told.yaml", story("After", *edit(old)))
    with Tab(preview, "stories/told.html") as tab:
        assert tab.told()["edit"]["changed"] == changed


def test_cards_characters_and_problems_link_to_their_lines(preview, page):
    def links_to(where, label, position):
        link = page.locator(f"{where} a.sp-source")
        expect(link).to_have_text(label, **PATIENT)
        expect(link).to_have_attribute(
            "href", f"vscode://file{preview.site}/stories/my%20%23tale.yaml:{position}"
        )

    open_story(preview, page, "my #tale", query="?pin=Di")
    links_to(".profile", "my #tale.yaml:4", "4:10")
    box = box_of(page, 3)
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    links_to(".meeting-card", "my #tale.yaml:5", "5:5")
    preview.save("stories/my #tale.yaml", "# A comment changes no page.\n" + story("my #tale"))
    links_to(".meeting-card", "my #tale.yaml:6", "6:5")
    write(preview.site, {"stories/my #tale.yaml": BROKEN})
    links_to(OVERLAY, "stories/my #tale.yaml:4:5", "4:5")
    preview.save("stories/my #tale.yaml", story("Mended"))


def test_an_editor_is_a_name_or_a_pattern(site, spy):
    assert file_link(editor_pattern("Sublime"), "/ü &.yaml").startswith(
        "subl://open?url=file:///%C3%BC%20%26.yaml&"
    )
    assert file_link(editor_pattern("none"), "a.yaml") == ""
    for wrong in ("notepad", "edit://{line}", "edit://{path}:{row}"):
        with pytest.raises(ValueError, match="vscode, "):
            editor_pattern(wrong)
    assert run("serve", site, "--editor", "notepad").returncode == 2
    with serve(site, spy, "--editor", "edit:{path}#{line}") as preview, Tab(preview, "embed/one.html") as tab:
        link = tab.told(lambda state: state["story"])["story"]["link"]
    assert link == f"edit:{site}/stories/one.yaml#{{line}}"


def test_no_published_file_names_a_source(site, spy):
    with Running(site, spy, "build", "--watch", site) as watch:
        watch.said("Built")
        watch.save("stories/one.yaml", story("Watched", head="steady: true\n"))
    published = b"".join(data for data in contents(site / "site").values() if data)
    assert not any(trace in published for trace in (b"one.yaml", bytes(site), b"vscode:"))


def test_rearrange_says_what_it_saves_and_does_it(site, spy, page):
    told = meetings(24)
    poor, fresh = Saved(told, effort=0), Saved(told)
    write(site, {"stories/tale.yaml": text(told), "arrangements/tale.json": poor.file})
    with serve(site, spy) as preview:
        page.goto(preview.url("stories/tale.html"))
        counts = f"{fresh.solution.cost} block crossings instead of {poor.solution.cost}"
        expect(page.locator(OVERLAY)).to_contain_text(counts, **PATIENT)
        preview.after(page.get_by_role("button", name="Rearrange").click, "Updated tale")
        expect(page.locator(OVERLAY)).to_have_count(0)
        expect(page.locator("body")).to_contain_text(f"{fresh.solution.cost} block crossings")


@pytest.mark.parametrize("height", [400, 2000], ids=["out of sight", "in sight"])
def test_the_list_of_meetings_waits_for_the_chart_only_out_of_sight(preview, page, height):
    page.set_viewport_size({"width": 1280, "height": height})
    open_story(preview, page, f"list-{height}", *LONG)
    state = "[document.body.scrollHeight, meetings.querySelector('li').checkVisibility()]"
    page.evaluate(f"document.addEventListener('storysite:afterswap', () => (window.swapped = {state}))")
    before, _ = page.evaluate(state)
    write(preview.site, {f"stories/list-{height}.yaml": story("Reworded", *LONG)})
    heading_is(page, "Reworded")
    assert page.evaluate("swapped") == [before, height == 2000]
    expect(page.locator("#meeting-50")).to_be_visible()
