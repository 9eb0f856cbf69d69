"""Reading and writing points, test vectors, and judging a file."""
