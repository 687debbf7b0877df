"""Warnings about names and times."""
