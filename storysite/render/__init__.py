"""Geometry to SVG, PNG and PDF; a solution to JSON."""
