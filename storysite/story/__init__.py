"""What a story is: its model, its settings and its columns."""
