"""The least minimiser on the whole grid. `search` is the way in."""
