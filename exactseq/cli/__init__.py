"""Arguments in, tables out; no mathematics."""
