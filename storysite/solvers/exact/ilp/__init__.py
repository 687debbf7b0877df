"""The fewest pairwise crossings, by integer linear programming."""
