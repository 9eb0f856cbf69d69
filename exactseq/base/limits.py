"""Refusing a size at once, before any work is done on it."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

from exactseq.errors import InputError


def require_at_most(count: int, limit: int, what: str) -> None:
    """`what` completes "the limit of 100 for ..."."""
    if count > limit:
        raise InputError(f"{count:,} points are past the limit of {limit:,} for {what}")


def require_memory(needed: int, what: str) -> None:
    """Refuse a job of `needed` bytes that this machine or container cannot hold."""
    limit = memory_limit()
    if needed > limit:
        raise InputError(
            f"{what} would need about {needed / 1e9:.1f} GB of memory; "
            f"the limit here is {limit / 1e9:.1f} GB"
        )


@cache
def memory_limit() -> int:
    """The least of the limits that the system reveals, in bytes."""
    import psutil

    limits = [psutil.virtual_memory().total, *cgroup_limits(Path("/"))]
    with suppress(ImportError):
        import resource

        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return min(limit for limit in limits if limit > 0)


def cgroup_limits(root: Path) -> Iterator[int]:
    """Of this process's control group and of each above it: Slurm and systemd set them there."""
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            if controllers and "memory" not in controllers.split(","):
                continue
            file = "memory.limit_in_bytes" if controllers else "memory.max"  # version 1, or 2
            group = PurePosixPath(name.lstrip("/"))
            for level in (group, *group.parents):
                with suppress(OSError, ValueError):  # not mounted here, or "max"
                    yield int((root / "sys/fs/cgroup" / controllers / level / file).read_text())
