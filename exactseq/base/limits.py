"""Refusing a size at once, before any work is done on it."""

import os
from contextlib import suppress
from pathlib import Path

from exactseq.errors import InputError


def require_at_most(count: int, limit: int, what: str) -> None:
    """`what` completes "the limit of 100 for ..."."""
    if count > limit:
        raise InputError(f"{count:,} points are past the limit of {limit:,} for {what}")


def require_memory(needed: int, what: str) -> None:
    """Refuse a job of `needed` bytes that this machine or container cannot hold."""
    limit = memory_limit()
    if limit is not None and needed > limit:
        raise InputError(
            f"{what} would need about {needed / 1e9:.1f} GB of memory; "
            f"the limit here is {limit / 1e9:.1f} GB"
        )


def memory_limit() -> int | None:
    """The least of the limits that the system reveals, in bytes."""
    limits = []
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(ValueError, OSError):
            limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
    with suppress(ImportError):
        import resource

        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return min((limit for limit in limits if limit > 0), default=None)
