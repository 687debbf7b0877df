"""Columns to an order of the lines."""
