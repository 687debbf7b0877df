"""Measuring and placing text."""
