"""What comes of an export."""

from typing import NamedTuple

from storysite.story.problems import Problem


class Flaw(NamedTuple):
    """Something that is wrong with a file that could still be made."""

    message: str
    advice: str

    def at(self, story_path: str) -> Problem:
        """The flaw as a warning about a story."""
        return Problem(story_path, 1, 1, self.message, "warning", suggestion=self.advice)


class Export(NamedTuple):
    content: bytes
    flaws: tuple[Flaw, ...] = ()


class ExportError(OSError):
    """A library could not make the file. `strerror` says why, as for a file that cannot be written."""
