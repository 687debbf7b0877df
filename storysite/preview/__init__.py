"""Watching a site, and showing it in a browser as it changes."""
