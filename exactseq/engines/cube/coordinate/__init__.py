"""Descent along one coordinate at a time. `search` is the way in."""
