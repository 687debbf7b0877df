"""A chart's SVG as a file: SVG, PNG or PDF."""

from storysite.render.export.files import save, to_pdf, to_png
from storysite.render.export.results import Export, ExportError, Flaw
from storysite.render.fonts.folders import fonts_signature

__all__ = ["Export", "ExportError", "Flaw", "fonts_signature", "save", "to_pdf", "to_png"]
