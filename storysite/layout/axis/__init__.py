"""Chapters and times along the top of a row, and distance as time."""
