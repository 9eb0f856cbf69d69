"""Judging terms against the minimum over the reals. `within` is the way in."""
