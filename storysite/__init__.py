"""Storyline charts from YAML."""
