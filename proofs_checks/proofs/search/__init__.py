"""Finding certificates, with z3 and SciPy. None of it is trusted, or loaded by `prove`."""
