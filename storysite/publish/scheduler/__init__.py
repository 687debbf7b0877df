"""Deciding what to draw and solve after a change, and in which order."""
