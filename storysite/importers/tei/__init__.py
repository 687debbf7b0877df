"""Plays in TEI: divisions become meetings, and the cast list and the speeches give the names."""
