"""Storyline charts from YAML. `__all__` is the whole public API."""

from storysite.api import build, draw, load, loads, solve
from storysite.story.problems import StoryError

__all__ = ["StoryError", "build", "draw", "load", "loads", "solve"]
