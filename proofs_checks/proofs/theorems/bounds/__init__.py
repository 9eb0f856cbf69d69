"""The logarithmic bounds, one idea a file. docs/bounds.md gives the same proofs in prose."""
