"""Judging another program's output. `judge` is the way in."""
