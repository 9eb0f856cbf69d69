import pytest

from exactseq.cli.main import run


@pytest.fixture(scope="session")
def report(tmp_path_factory):
    """A folder with report.html and figures/, made once."""
    pytest.importorskip("jinja2")
    pytest.importorskip("matplotlib")
    folder = tmp_path_factory.mktemp("report")
    page, figures = str(folder / "report.html"), str(folder / "figures")
    assert run(["report", "--upto", "1500", "-o", page, "--figures", figures]) == 0
    return folder
