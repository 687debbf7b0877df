"""The colours of lines and places."""
