"""The passes that give one row its y and its x."""
