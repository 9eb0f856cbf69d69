"""Machine-checked proofs for all N."""
