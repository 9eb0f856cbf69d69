"""The values of `--format` for a file that is read. Imports nothing, so `--help` is quick."""

# The names that `generate` writes, then the readings that only a reader needs.
FORMATS = (
    *("fraction", "index", "decimal", "csv", "bfile", "json", "npy"),
    *("numerators", "denominators", "list"),
)
