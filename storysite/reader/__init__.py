"""YAML to a story."""
