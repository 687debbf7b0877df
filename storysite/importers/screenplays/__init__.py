"""Screenplays: a file becomes headings and cues, and those who speak in one scene meet."""
