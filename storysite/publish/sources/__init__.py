"""What a site is built from: its configuration and its story files."""
