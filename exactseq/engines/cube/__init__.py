"""Greedy sequences on a dyadic grid in the cube. `run` is the way in."""
