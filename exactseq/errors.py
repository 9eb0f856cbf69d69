"""The one error that is the caller's to mend."""


class InputError(ValueError):
    """Bad input, or a size past a stated limit. The message names the cause."""


def quote(text: str, limit: int = 40) -> str:
    """A user's text as an error message repeats it: escaped, and cut when long."""
    return repr(text if len(text) <= limit else text[:limit] + "...")
