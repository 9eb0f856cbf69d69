"""A lesson for pdflatex."""
