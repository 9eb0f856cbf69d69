"""Writing a file whole or not at all."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from exactseq.errors import InputError


@contextmanager
def whole_file(name: str | Path) -> Iterator[BinaryIO]:
    """Write beside `name`, and move into place on success. `-` is standard output."""
    if name == "-":
        yield sys.stdout.buffer
        return
    with naming_errors(name):
        if not os.path.basename(name):
            raise InputError(f"cannot write {str(name)!r}: give the name of a file")
        if os.path.exists(name) and not os.path.isfile(name):
            with open(name, "wb") as stream:  # a device or a pipe must not be replaced
                yield stream
            return
        target = Path(name).resolve()
        if target.exists():
            target.open("ab").close()  # a rename would override its write protection
        draft = target.with_name(f".exactseq-{os.urandom(6).hex()}.tmp")
        try:
            with draft.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


@contextmanager
def naming_errors(name: str | Path) -> Iterator[None]:
    """Report a failure to write under the name that the user gave."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror or error}") from error
