"""One module a command. Each defines `command`, and defers heavy imports to the call."""
