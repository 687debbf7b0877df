"""YAML to a story, and a story to columns."""
