"""Each claim of the paper, checked on computed terms."""
