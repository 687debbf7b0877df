"""The fixed-parameter searches over all orders of a few lines."""
