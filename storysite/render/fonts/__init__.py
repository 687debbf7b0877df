"""Fonts for PNG and PDF: finding them, setting a row of text in them, and embedding their glyphs."""
