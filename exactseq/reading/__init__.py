"""Reading files of points. `reader` is the way in."""
