"""The files in which steady stories keep their order and colours from edit to edit."""
