"""Searches that prove how few crossings a story needs."""
