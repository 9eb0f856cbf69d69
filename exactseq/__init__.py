"""Exact terms, checks and proofs for Kritzinger's greedy L2-discrepancy sequences."""

__version__ = "0.1.0"
