"""The keys of a story and their kinds of value."""
