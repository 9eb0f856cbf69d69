"""Running the proofs in a second process, which loads this module and no engine."""

import gc
import multiprocessing
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from proofs_checks.proofs import library


@contextmanager
def proving(ids: list[str]) -> Iterator[Callable[[], list[library.Result]]]:
    """Run the proofs in a second process; or, should that fail, in this one at the end."""
    if not ids:
        yield list
        return
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_send_proofs, args=(ids, sender), daemon=True)
    with suppress(OSError), sender, _deaf_to_interrupts():
        worker.start()

    def collect() -> list[library.Result]:
        try:
            return list(receiver.recv())
        except EOFError:
            return library.prove(ids)

    try:
        yield collect
    finally:
        if worker.pid is not None:
            worker.kill()
            worker.join()
        receiver.close()


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A child started meanwhile inherits this, so Ctrl-C cannot make it print a traceback."""
    try:
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    except ValueError:  # not the main thread
        yield
        return
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _send_proofs(ids: list[str], sender: Any) -> None:
    gc.disable()  # the process is small and short-lived
    with suppress(BrokenPipeError):
        sender.send(library.prove(ids))
