"""Bytes to nodes with positions, and syntax errors in an author's terms."""
