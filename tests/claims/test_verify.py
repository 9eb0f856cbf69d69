import json
import subprocess
import sys
from dataclasses import replace

import pytest
from gmpy2 import mpq

from proofs_checks.claims import catalogue, printed
from proofs_checks.claims.outcome import Outcome
from proofs_checks.claims.runs import Runs
from proofs_checks.claims.verification import combine
from proofs_checks.proofs import library

SCRIPT = """
import sys
from exactseq.cli.main import run
code = run(["verify", "--json"])
assert "numba" not in sys.modules, "the default run must not compile"
sys.exit(code)
"""


@pytest.fixture(scope="module")
def default_run():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


EXPECTED = [
    ("first-terms", "checked", 40, ["7/80"]),
    ("figure-1", "checked", 5000, ["-613/120", "73 terms", "4, 8, 16"]),
    ("theorem-1", "proved", 5000, ["5/48 (N = 2)"]),
    ("theorem-2", "proved", 5000, []),
    ("remark-1", "proved", 100, ["9/10, 1/12, 11/14, 3/16"]),
    ("theorem-3", "proved", 5000, ["at 90 values"]),
    ("empty-interval", "proved", 5000, []),
    ("remark-2.1", "checked", 13, ["-4379/364", "-722339/60060"]),
    ("remark-2.2", "checked", 5000, ["188 of", "14, 15, 16, 25, 28, 31, 32, 33, 35, 38, 39, 40"]),
    (
        "remark-2.3",
        "checked",
        5000,
        ["x_32 = 21/64", "x_96 = 51/64", "x_80 = 79/160", "x_26 = 45/52", "x_27 = 5/18"],
    ),
    ("theorem-4", "proved", 5000, ["0, 1/2, 3/4, 1/4, 7/8, 3/8"]),
    ("lemma-1", "proved", 1024, ["Stops at 1,024"]),
    ("corollary-1", "proved", 4999, []),
    ("proposition-1", "proved", 4999, []),
    ("corollary-2", "proved", 4999, []),
    ("remark-4", "checked", 100, ["2/3, 1/6, 13/24, 101/120, 17/40, 37/40", "comes 0"]),
    ("formulas", "checked", 8, []),
    ("log-bound", "checked", 5000, []),
    ("mean-bound", "checked", 5000, []),
    ("figure-2", "checked", 1100, ["1,097", "104, 720, 768"]),
    ("figure-3", "checked", 1100, ["1,076", "equal at 3", "above at 21"]),
    ("figure-4", "checked", 1100, ["754"]),
    ("conjecture-1", "evidence", 5000, ["0.279951 at 104", "0.255284 at 1,657"]),
    ("conjecture-2", "evidence", 5000, ["0.395887 at 114", "0.341651 at 3,262"]),
    ("misprint-introduction", "misprint", 10, ["1/2, 1/2, 1/2"]),
    ("misprint-theorem-1", "misprint", 2, ["1/3", "1/12 and 1/6"]),
    ("misprint-recursion", "misprint", 2, ["-13/16", "5/48"]),
    ("misprint-lemma-1", "misprint", 4, ["1/2", "3/4"]),
]


@pytest.mark.parametrize(("id", "status", "upto", "figures"), EXPECTED)
def test_default_run(default_run, id, status, upto, figures):
    assert default_run["ok"]
    (row,) = (row for row in default_run["claims"] if row["id"] == id)
    assert (row["status"], row["upto"]) == (status, upto)
    assert [figure for figure in figures if figure not in row["detail"]] == []


@pytest.mark.parametrize("upto", [1, 2, 3, 5, 6, 7, 8, 12, 13, 24, 25, 39, 95, 96])
def test_a_short_run_fails_nothing_and_claims_no_more_than_it_saw(upto):
    runs = Runs(upto)
    for claim in catalogue.CLAIMS:
        found = catalogue.check(claim, runs)
        assert found.status != "failed", claim.id
        fixed_example = found.status == "misprint" or claim.id == "origin-repeats"
        assert fixed_example or found.upto <= upto, claim.id
        if claim.id in ("first-terms", "remark-2.3", "figure-2"):
            needed = {"first-terms": 40, "remark-2.3": 96, "figure-2": 1100}[claim.id]
            assert (found.status == "not-reached") == (upto < needed)


def test_past_the_cap():
    runs = Runs(100_000, cap=2000)
    ids = ["theorem-1", "theorem-3", "empty-interval", "remark-2.2", "remark-2.3", "log-bound"]
    for id in [*ids, "mean-bound"]:
        found = catalogue.check(catalogue.select([id])[-1 if id != "theorem-1" else 0], runs)
        assert (found.status, found.upto) == ("checked", 100_000)
    assert catalogue.check(catalogue.select(["engines-agree"])[0], runs).upto == 2000


def test_proved_needs_both_the_proof_and_the_check():
    (claim,), (proof,) = catalogue.select(["theorem-2"]), library.prove(["theorem-2"])
    broken = replace(proof, status="failed")

    def status(checked, proofs):
        result = combine({claim: Outcome(checked, 5, "")}, proofs)
        return result.outcomes[claim].status, result.ok

    assert status("checked", [proof]) == ("proved", True)
    assert status("checked", []) == ("checked", True)
    assert status("not-reached", [proof]) == ("not-reached", True)
    assert status("failed", [proof]) == ("failed", False)
    assert status("checked", [broken]) == ("failed", False)
    assert status("checked", [replace(broken, id="another")]) == ("checked", False)


def test_a_failure_exits_1_with_the_counterexample(cli, monkeypatch):
    monkeypatch.setattr(printed, "FIRST_TERMS", [mpq(1, 2), mpq(3, 4)])
    result = cli("verify", "--only", "first-terms", "--upto", 50)
    assert result.code == 1
    assert "x_2 is 1/4" in result.out
    assert "FAILED" in result.out


def test_the_table_fits_a_plain_terminal(cli):
    result = cli("verify", "--upto", 100)
    assert result.code == 0
    assert max(map(len, result.out.splitlines())) <= 80
    assert "…" not in result.out
    assert [c.id for c in catalogue.CLAIMS if c.id not in result.out] == []
