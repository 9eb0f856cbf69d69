"""What the user has said about how to read a file. Loads no numpy, so `--help` is quick."""

from dataclasses import dataclass

# The names that `generate` writes, then the readings that only a reader needs.
FORMATS = (
    *("fraction", "index", "decimal", "csv", "bfile", "json", "npy"),
    *("numerators", "denominators", "list"),
)


@dataclass(frozen=True)
class Choices:
    """Each field is the option of the same name. What is left open is judged from the file."""

    format: str | None = None
    header: bool | None = None
    columns: tuple[str, ...] = ()
    transpose: bool = False
    set: int | None = None
