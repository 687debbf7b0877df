"""The words of charts and pages: one YAML file a language, and how a word is looked up."""
