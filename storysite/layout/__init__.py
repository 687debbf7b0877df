"""A solution to coordinates and label boxes."""
