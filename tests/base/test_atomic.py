import subprocess
import sys

import pytest

from exactseq.base.atomic import growing_file, whole_file
from exactseq.errors import InputError

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX locks and links")


@pytest.mark.parametrize("old", [None, b"1/2\n"], ids=["new", "existing"])
@pytest.mark.parametrize("name", ["out", "link"])
@pytest.mark.parametrize("first", [whole_file, growing_file])
@pytest.mark.parametrize("second", [[], ["--resume"]])
def test_a_second_writer_is_refused(cli, tmp_path, first, second, name, old):
    path = tmp_path / "out"
    (tmp_path / "link").symlink_to(path)
    if old:
        path.write_bytes(old)
    with first(path) as stream:
        stream.write(b"first\n")
        result = cli("generate", "star", "--upto", 3, "-o", tmp_path / name, *second)
    assert result.code == 2
    assert "another run is writing" in result.err
    assert path.read_bytes() == (old if old and first is growing_file else b"") + b"first\n"
    assert sorted(p.name for p in tmp_path.iterdir()) == ["link", "out"]


def test_the_draft_of_a_killed_run_is_cleared(cli, tmp_path):
    killed = (
        "import os, sys; from exactseq.base.atomic import whole_file\n"
        "with whole_file(sys.argv[1]): os._exit(9)"
    )
    subprocess.run([sys.executable, "-c", killed, tmp_path / "out"])
    assert len(list(tmp_path.iterdir())) == 1
    assert cli("generate", "star", "--upto", 2, "-o", tmp_path / "out").code == 0
    assert [path.read_text() for path in tmp_path.iterdir()] == ["1/2\n1/4\n"]


def test_without_locks_no_run_publishes_another_s_draft(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "fcntl", None)
    first, second = whole_file(tmp_path / "out"), whole_file(tmp_path / "out")
    first.__enter__().write(b"first")
    with second as stream:
        stream.write(b"second")
        with pytest.raises(InputError, match="another run"):
            first.__exit__(None, None, None)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["second"]
