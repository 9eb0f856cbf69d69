"""The search in a child process, which can be ended even when z3 does not listen."""

import multiprocessing
import os
import signal
import threading
from typing import Any

from exactseq.errors import InputError
from proofs_checks.proofs.certificates.encoding import Row, encode, extend, shape
from proofs_checks.proofs.kernel.terms import Refused, Term

_SECONDS_TO_START = 120


class Worker:
    """Gives each obligation so many seconds, by the clock. The child starts when first needed."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._child: Any = None
        self._pipe: Any = None

    def find(self, obligation: Term) -> Row:
        """The encoded certificate, not yet checked. A failure raises `Refused`."""
        if self._child is None:
            self._start()
        self._pipe.send(shape(obligation))
        answer: Row | str = self._answer(self._seconds)
        if isinstance(answer, str):
            raise Refused(answer)
        return answer

    def close(self) -> None:
        if self._child is not None and self._child.pid is not None:
            self._child.kill()
            self._child.join()
            self._pipe.close()
        self._child = None

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, other_end = context.Pipe()
        self._child = context.Process(target=_serve, args=(other_end,), daemon=True)
        with other_end:
            self._child.start()
        if lacking := self._answer(_SECONDS_TO_START):
            self.close()
            raise InputError(f"the search needs {lacking}: pip install 'exactseq[search]'")

    def _answer(self, seconds: float) -> Any:
        try:
            if self._pipe.poll(seconds):
                return self._pipe.recv()
            cause = f"no certificate was found in {seconds:g} s"
        except (EOFError, OSError):
            cause = "the search broke down"
        self.close()
        raise Refused(cause)


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        from proofs_checks.proofs.search.finder import find
    except ModuleNotFoundError as error:
        pipe.send(error.name)
        return
    pipe.send(None)
    while True:
        try:
            obligation = extend([], pipe.recv())[-1]
            pipe.send(encode(obligation, find(obligation)))
        except Refused as error:
            pipe.send(str(error))
        except EOFError:
            return


def _end_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)
