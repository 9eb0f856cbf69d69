"""The library's results, and the `prove` command."""

import pickle
import subprocess
import sys

import pytest

from proofs_checks.proofs.library import IDS, prove
from proofs_checks.proofs.run import steps
from proofs_checks.proofs.theorems import existence, theorem_3, theorem_4


def test_everything_is_proved(results):
    assert {id: result.status for id, result in results.items()} == dict.fromkeys(IDS, "proved")


def test_results_are_plain_data_ready_to_teach_from(results):
    assert pickle.loads(pickle.dumps(results)) == results
    for result in results.values():
        assert result.lemmas[-len(result.statements) :] == result.statements
        assert len({lemma.name for lemma in result.lemmas}) == len(result.lemmas)
        for sentence in (result.idea, *(lemma.sentence for lemma in result.lemmas)):
            assert sentence.isascii()
            assert sentence.endswith(".")


@pytest.mark.parametrize(
    ("id", "theorem"),
    [
        ("theorem-3", theorem_3.THEOREM_3),
        ("theorem-4", theorem_4.THEOREM_4),
        ("existence", existence.EXISTENCE),
    ],
)
def test_a_lemma_is_listed_after_those_it_uses(results, id, theorem):
    place = {lemma.name: position for position, lemma in enumerate(results[id].lemmas)}
    for fact in steps(theorem.statements):
        if fact.name in place:
            used = [place[step.name] for step in steps((fact,)) if step.name in place]
            assert max(used) == place[fact.name]


def test_the_last_fact_is_the_papers_theorem(results):
    assert results["theorem-2"].statement == (
        "If N >= 1; x_1 = 1/2; for every n: 1 <= n < N => x_{n+1} is the least minimiser of f_n, "
        "then x_N in Gamma_N; (1 <= i < N => x_i != x_N)."
    )
    last = {id: result.lemmas[-1].conclusions[-1].text for id, result in results.items()}
    assert last["theorem-1"] == "L_{2,N}^2 <= max((1/2)^d - (1/3)^d, L_{2,k}^2) (N - k + 1)"
    assert last["theorem-3"] == "all gaps of 0, x_1, ..., x_N, 1 are at least 1/(2N)"
    assert last["theorem-4"] == "x_N = phi(N - 1)"


def test_order_does_not_matter(results):
    assert prove(IDS[::-1]) == list(results.values())[::-1]
    assert prove([]) == []


def test_importing_and_asking_for_help_load_no_prover():
    code = (
        "import sys, proofs_checks.proofs.library; from exactseq.cli.main import run; "
        "run(['prove', '--help']); sys.exit(bool({'z3', 'sympy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.parametrize("ids", [(), IDS])
def test_output_fits_a_plain_terminal(cli, ids):
    run = cli("prove", *ids)
    assert (run.code, run.err) == (0, "")
    assert run.out.isascii()
    assert max(map(len, run.out.splitlines())) < 80
    assert run.out.endswith(f"{len(IDS)} of {len(IDS)} proved.\n")
    assert ("Notation:" in run.out) == bool(ids)


def test_json(cli, results):
    answer = cli("prove", "remark-1", "remark-1", "--json").json
    (theorem,) = answer["theorems"]
    assert (answer["ok"], theorem["id"], theorem["status"]) == (True, "remark-1", "proved")
    assert theorem["statement"] == results["remark-1"].statement == theorem["lemmas"][-1]["formula"]


def test_smtlib_writes_one_file_for_each_obligation(cli, tmp_path, results):
    assert cli("prove", "theorem-2", "--smtlib", tmp_path / "new" / "dir").code == 0
    assert len(list(tmp_path.glob("new/dir/*.smt2"))) == results["theorem-2"].obligations


def test_bad_input(cli, tmp_path):
    (tmp_path / "file").write_text("")
    for arguments, cause in [
        (["theorem-9"], "no proof is called 'theorem-9'"),
        (["--smtlib", tmp_path / "file"], "cannot write"),
        (["--smtlib", ""], "name of a directory"),
    ]:
        run = cli("prove", *arguments)
        assert (run.code, run.out) == (2, "")
        assert cause in run.err
