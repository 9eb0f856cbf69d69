import sys

import psutil
import pytest

from exactseq.base import limits


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        (
            "0::/user.slice/job/step",
            {"user.slice/job/memory.max": "4096", "user.slice/job/step/memory.max": "max"},
            [4096],
        ),
        (
            "5:cpu:/other\n4:memory:/slurm/job_7",
            {
                "memory/slurm/job_7/memory.limit_in_bytes": "8192",
                "memory/other/memory.limit_in_bytes": "1",
            },
            [8192],
        ),
        ("0::/docker/not-mounted", {"memory.max": "2048"}, [2048]),
        (None, {}, []),
    ],
    ids=["systemd", "Slurm", "container", "not Linux"],
)
def test_the_limits_of_a_control_group_and_its_parents(tmp_path, groups, files, expected):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": groups} if groups else {}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert list(limits.cgroup_limits(tmp_path)) == expected


def test_a_system_with_no_other_limit_has_its_memory(monkeypatch):
    monkeypatch.setitem(sys.modules, "resource", None)
    monkeypatch.setattr(limits, "cgroup_limits", lambda root: [])
    assert limits.memory_limit.__wrapped__() == psutil.virtual_memory().total
