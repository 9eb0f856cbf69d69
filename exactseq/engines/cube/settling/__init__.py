"""The exact stage of the global search. `settle` is the way in."""
