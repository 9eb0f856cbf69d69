"""Setting a lesson as text, LaTeX or HTML."""
