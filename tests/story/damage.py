"""Random harm to a file, and what must hold whatever a reader makes of it."""

from hypothesis import strategies as st

from tests.story.tools import problems

SPLINTERS = [
    *(bytes([byte]) for byte in b"\t\n\r \"'#&*!,-:;<>?@[]{}|\\/%^=.()~0\x00\x1b\x81\xe9\xff"),
    *(
        text.encode()
        for text in ("\n- ", ": ", "\n\n", "---\n", "&a ", "*a", "<<: ", "1e999", "9" * 30, "/*")
    ),
    *(
        text.encode()
        for text in ("\u2028", "\ufeff", "\u200b", "\u00a0", "²", "٣", "“", "😀", "\\ud800", "&#0;")
    ),
]


@st.composite
def damaged(draw, original):
    data = original
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        length = draw(st.sampled_from([0, 0, 1, 1, 2, 5, 20, len(data)]))
        elsewhere = draw(st.integers(0, len(data)))
        patch = draw(st.sampled_from([b"", data[elsewhere : elsewhere + 25]]) | st.sampled_from(SPLINTERS))
        data = data[:start] + patch + data[start + length :]
    return data


def assert_only_our_own_problems(data, reader):
    """Any exception but StoryError fails the test."""
    for problem in problems(data, reader):
        assert problem.line >= 1 and problem.column >= 1
        assert problem.message and problem.suggestion
        assert (problem.message + problem.suggestion + problem.source_line).encode()
