"""Exact measures of a point set, and of every prefix of a sequence."""
