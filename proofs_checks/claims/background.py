"""Running a job in a second process."""

import gc
import multiprocessing
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar, cast

T = TypeVar("T")


@contextmanager
def started(job: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Gives a function that waits for the result. Should the process fail, that runs the job."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_send, args=(job, sender), daemon=True)
    with suppress(OSError), sender, _deaf_to_interrupts():
        worker.start()

    def collect() -> T:
        try:
            return cast(T, receiver.recv())
        except EOFError:
            return job()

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


def _send(job: Callable[[], object], sender: Any) -> None:
    gc.disable()  # the process is small and short-lived
    with suppress(BrokenPipeError):
        sender.send(job())
