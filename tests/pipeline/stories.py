"""Any valid story, as the YAML that an author might have written."""

import json

from hypothesis import strategies as st

NAMES = [
    "Ann",
    "No",
    "007",
    "10:30",
    "<b>&\"'",
    "Zoë, the elder",
    "孫悟空",
    "שרה",
    "]]>",
    "A very " * 9 + "long name",
]
TEXT = st.text(st.characters(exclude_categories=["Cs"]), max_size=20)


@st.composite
def stories(draw):
    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=7, unique=True))
    timed = draw(st.booleans())
    meetings, busy_until = [], {}
    for time in range(draw(st.integers(1, 10))):
        for place in range(draw(st.integers(1, 2))):
            if free := [name for name in names if busy_until.get(name, 0) <= time]:
                cast = draw(st.lists(st.sampled_from(free), min_size=1, max_size=4, unique=True))
                end = time + (draw(st.integers(1, 3)) if timed else 1)
                busy_until |= dict.fromkeys(cast, end)
                when = {"start": time, "end": end} if timed else {"meanwhile": place > 0}
                meetings.append({"with": cast, **when, **draw(_details(cast))})
    story = {"meetings": meetings, "title": draw(TEXT)}
    story["start_order"] = draw(st.permutations(list(busy_until)))[: draw(st.sampled_from([0, 0, 2, 7]))]
    story["lifespans"] = draw(st.sampled_from(["appearances", "full"]))
    story["objective"] = draw(st.sampled_from(["block", "pairwise"]))
    story["solver"] = draw(st.sampled_from(["greedy", "greedy", "exact", "auto"]))
    story["effort"] = draw(st.integers(0, 2))
    return json.dumps(story, ensure_ascii=False).translate({code: f"\\u{code:04x}" for code in ESCAPED})


# YAML takes these only as escapes, or reads them as line ends.
ESCAPED = (*range(0x7F, 0xA1), 0x2028, 0x2029, 0xFEFF, 0xFFFE, 0xFFFF)


def _details(cast):
    texts = dict.fromkeys(("title", "place", "chapter", "when", "note"), TEXT)
    return st.fixed_dictionaries(
        {}, optional={**texts, "leaves": st.just(cast[:1]), "dies": st.just(cast[1:2])}
    )
