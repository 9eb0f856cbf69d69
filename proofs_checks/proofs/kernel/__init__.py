"""The trusted base: terms, the rules that make facts, and the call to z3."""
