import json
import signal

from storysite.workers.pool import cores
from tests.builds.tools import BROKEN, is_running, posix_only, story, until, write
from tests.preview.running import serve

EXACT = "solver: exact\n"


def solution(preview, name):
    return json.loads(preview.get(f"stories/{name}.json").text)


def test_wording_and_colour_neither_solve_nor_reorder(preview):
    def orders():
        return [column["order"] for column in solution(preview, "words")["columns"]]

    preview.save("stories/words.yaml", story("Words", "[Cy, Ben]"))
    before = orders()
    head = "description: More words\ncharacters: [{name: Di, color: red}, Cy]\n"
    preview.save(
        "stories/words.yaml", story("Other", "{with: [Ben, Cy], title: Hello, place: Rome}", head=head)
    )
    assert "Hello" in preview.get("stories/words.html").text
    assert orders() == before
    assert len(preview.spy.calls("solve", "words")) == 1


@posix_only
def test_a_save_during_a_slow_solve_ends_it(preview):
    preview.spy.hold("slow", "exact")
    preview.save("stories/slow.yaml", story("Slow", "[Eve, Ann]", head=EXACT), "Still searching")
    (search,) = until(lambda: [call for call in preview.spy.calls("solve", "slow") if call.solver == "exact"])
    assert preview.save("stories/slow.yaml", story("Quick", "[Eve, Di]")) == ["Updated slow"]
    until(lambda: not is_running(search.pid))
    assert "Quick" in preview.get("stories/slow.html").text


def test_greedy_shows_first_and_the_search_outlives_rewording_and_typos(preview):
    preview.spy.hold("proof", "exact")
    preview.save("stories/proof.yaml", story("Proof", "[Eve, Cy]", head=EXACT), "Still searching")
    assert solution(preview, "proof")["solver"] == "greedy"
    preview.save("stories/proof.yaml", BROKEN, "1 error")
    preview.save("stories/proof.yaml", story("Reworded", "[Eve, Cy]", head=EXACT), "Still searching")
    assert "Reworded" in preview.get("stories/proof.html").text
    lines = preview.after(lambda: preview.spy.release("proof", "exact"), "Finished")
    assert lines == ["Finished the search in proof"]
    proven = solution(preview, "proof")
    assert (proven["solver"], proven["optimal"]) == ("exact", True)
    assert "Reworded" in preview.get("stories/proof.html").text
    assert [call.solver for call in preview.spy.calls("solve", "proof")] == ["greedy", "exact"]


@posix_only
def test_a_save_waits_for_no_other_story_and_ctrl_c_ends_every_search(site, spy):
    for number in range(min(cores(), 4)):
        spy.hold(f"long{number}")
        write(site, {f"stories/long{number}.yaml": story("Long", "[Eve, Ben]")})
    with serve(site, spy) as preview:
        until(lambda: len(spy.calls("solve")) == min(cores(), 4))
        preview.save("stories/one.yaml", story("Urgent", "[Fay, Ann]"), "Updated one")
        assert "Urgent" in preview.get("").text
        preview.process.send_signal(signal.SIGINT)
        assert preview.process.wait(60) == 0
    assert not any(is_running(call.pid) for call in spy.calls("solve"))


def test_a_template_that_never_ends_is_superseded_too(site, spy):
    endless = "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}"
    write(site, {"templates/story.html": endless, "templates/index.html": endless})
    with serve(site, spy) as preview:
        until(lambda: spy.calls("draw"))
        write(site, {"templates/story.html": "Ends: {{ story.title }}"})
        until(lambda: "Ends: One" in preview.get("stories/one.html").text)
        until(lambda: "Ends: Two" in preview.get("stories/films/two.html").text)
        preview.save("templates/index.html", "Ends too")
        assert "Ends too" in preview.get("").text
