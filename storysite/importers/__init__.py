"""Other formats to a story, and a story to YAML."""
