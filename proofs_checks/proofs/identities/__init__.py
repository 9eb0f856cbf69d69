"""The paper's own calculations, line by line, reduced to zero by sympy."""
