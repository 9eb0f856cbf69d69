"""The discrepancies of one point set."""
