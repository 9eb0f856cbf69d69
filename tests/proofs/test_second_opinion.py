"""Every obligation that `prove --smtlib` writes is also refuted by cvc5, and by z3 afresh."""

import cvc5
import pytest

from proofs_checks.proofs.kernel.checker import EFFORT, decide_afresh, script
from proofs_checks.proofs.library import prove
from proofs_checks.proofs.theorems.symbols import N, t


def cvc5_says(text):
    solver = cvc5.Solver(cvc5.TermManager())
    # By default cvc5 substitutes only equations of two terms, and so misses plain algebra.
    solver.setOption("pp-assert-max-sub-size", "1000")
    solver.setOption("rlimit-per", "2000000")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    answer = ""
    while not (command := parser.nextCommand()).isNull():
        answer += command.invoke(solver, parser.getSymbolManager())
    return answer.strip()


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    directory = tmp_path_factory.mktemp("smtlib")
    prove(smtlib=directory)
    return {path.name: path.read_text() for path in directory.iterdir()}


def test_cvc5_agrees(files, results):
    by_z3 = {id for id, result in results.items() if result.prover == "z3"}
    assert {name.split(".")[0] for name in files} <= by_z3
    assert len(files) > max(result.obligations for result in results.values())
    assert [name for name, text in files.items() if cvc5_says(text) != "unsat"] == []


def test_cvc5_can_disagree():
    assert cvc5_says(script(N * t >= 0)) == "sat"


def test_no_obligation_needs_history_or_half_the_allowed_effort(files):
    hard = [name for name, text in files.items() if decide_afresh(text, EFFORT // 2) != "unsat"]
    assert hard == []
