"""Writing a file whole or not at all, and by one run at a time.

A run writes either a draft beside the file, which then takes its place, or the file itself.
Each kind of writer locks what it writes before it looks for the other kind, so of two that
start together at least one gives way.
"""

import errno
import hashlib
import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from exactseq.errors import InputError


@contextmanager
def whole_file(name: str | Path) -> Iterator[BinaryIO]:
    """Write beside `name`, and move into place on success. `-` is standard output."""
    if is_standard_output(name):
        yield sys.stdout.buffer
        return
    with naming_errors(name):
        if not os.path.basename(name):
            raise InputError(f"cannot write {str(name)!r}: give the name of a file")
        if is_stream(name):  # it must be neither replaced nor cut short
            descriptor = _descriptor(name)
            with open(name if descriptor is None else os.dup(descriptor), "wb") as stream:
                yield stream
            return
        target = Path(os.path.realpath(name))
        with _draft(target, name) as stream:
            if target.exists():
                with target.open("ab") as old:  # a rename would override its write protection
                    _lock(old, name)
            yield stream


@contextmanager
def growing_file(name: str | Path) -> Iterator[BinaryIO]:
    """The file itself, to read and to append to."""
    with naming_errors(name):
        if is_stream(name):
            raise InputError(f"--resume needs an ordinary file, and {name} is not one")
        target = Path(os.path.realpath(name))
        _clear_draft(target, name)  # first, so that a refusal leaves no empty file
        with open(name, "a+b") as file:
            _lock(file, name)
            _clear_draft(target, name)
            yield file


def is_standard_output(name: str | Path) -> bool:
    return name == "-" or _descriptor(name) == 1


def is_stream(name: str | Path) -> bool:
    """True for all but an ordinary file, or the place for one."""
    if name == "-" or _descriptor(name) is not None:
        return True
    with naming_errors(name), suppress(FileNotFoundError):
        return not stat.S_ISREG(os.stat(name).st_mode)
    return False


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports it as an invalid argument, with no file's name."""
    on_windows = sys.platform == "win32" and (error.errno, error.filename) == (errno.EINVAL, None)
    return on_windows or isinstance(error, BrokenPipeError)


@contextmanager
def naming_errors(name: str | Path) -> Iterator[None]:
    """Report a failure to write under the name that the user gave."""
    try:
        yield
    except OSError as error:
        if is_closed_pipe(error):
            raise
        raise InputError(f"cannot write {name}: {error.strerror or error}") from error


def _descriptor(name: str | Path) -> int | None:
    """The open file that a name such as /dev/stdout or /dev/fd/3 leads to."""
    path = os.fspath(name)
    for _ in range(40):  # links; more are a loop
        folder, leaf = os.path.split(path)
        folder = os.path.realpath(folder)
        if folder == os.path.realpath("/dev/fd") and leaf.isdecimal():
            return int(leaf)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def _draft_path(target: Path) -> Path:
    """The same for every run, so that each finds the others' drafts."""
    digest = hashlib.sha256(os.fsencode(target.name)).hexdigest()
    return target.with_name(f".exactseq-{digest[:16]}.tmp")


@contextmanager
def _draft(target: Path, name: str | Path) -> Iterator[BinaryIO]:
    _clear_draft(target, name)
    path = _draft_path(target)
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(path.open("xb"))
        except FileExistsError:
            raise _busy(name) from None
        own = os.fstat(stream.fileno())
        try:
            _lock(stream, name)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
            if not _is_at(own, path):  # where there are no locks, a second run took its place
                raise _busy(name)
            if target.exists():
                shutil.copymode(target, path)
            if sys.platform == "win32":
                stream.close()  # an open file cannot be moved there
            path.replace(target)
        except BaseException:
            with suppress(OSError):
                if sys.platform == "win32":
                    stream.close()
            with suppress(OSError):
                if _is_at(own, path):
                    path.unlink()
            raise


def _clear_draft(target: Path, name: str | Path) -> None:
    """Refuse if a run is writing a draft of `target`. Remove one that a killed run left."""
    path = _draft_path(target)
    with suppress(FileNotFoundError):
        if sys.platform == "win32":
            try:
                path.unlink()
            except PermissionError:  # as it is open
                raise _busy(name) from None
        else:
            with open(os.open(path, os.O_RDWR | os.O_NOFOLLOW), "rb") as draft:
                _lock(draft, name)
                if _is_at(os.fstat(draft.fileno()), path):
                    path.unlink()


def _is_at(file: os.stat_result, path: Path) -> bool:
    return path.exists() and os.path.samestat(file, path.stat())


def _lock(file: BinaryIO, name: str | Path) -> None:
    """Held until the file is closed. Where the system has no such locks, go without."""
    with suppress(ImportError, OSError):
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise _busy(name) from None


def _busy(name: str | Path) -> InputError:
    return InputError(f"another run is writing {name}; it is left untouched")
