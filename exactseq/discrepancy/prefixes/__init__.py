"""The discrepancies of every prefix of a sequence, and the survey of their peaks."""
