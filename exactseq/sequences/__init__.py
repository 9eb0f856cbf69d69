"""What defines a sequence: its rule, its objective, its weights, and the classical rivals."""
