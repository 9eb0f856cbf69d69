import numpy as np
import pytest


@pytest.fixture
def check(cli, tmp_path):
    """Judge some lines or an array, and return the JSON; `check.text` is the plain report."""

    def run(content, *options):
        path = tmp_path / "terms.npy"
        if isinstance(content, np.ndarray):
            np.save(path, content)
        else:
            path.write_text("".join(f"{line}\n" for line in content))
        return cli("check", path, *options)

    def call(content, *options):
        result = run(content, "--json", *options)
        assert result.code == (0 if result.json["ok"] else 1)
        return result.json

    call.text = run
    return call
