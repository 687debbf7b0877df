"""Fitting a story to a size: rows, pages, and the overview for a small frame."""
