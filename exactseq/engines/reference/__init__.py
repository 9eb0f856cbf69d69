"""The engine that assumes no theorem. `engine` is the way in."""
