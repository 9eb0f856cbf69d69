"""The whole Coq project: the hand-written files, the exported library, and how to build them."""

import re
from pathlib import Path

from exactseq.base.atomic import naming_errors, whole_file
from exactseq.errors import InputError
from proofs_checks.proofs.certificates.store import Store
from proofs_checks.proofs.coq.library import GENERATED, module_of, modules, statement_names
from proofs_checks.proofs.language import Theorem
from proofs_checks.proofs.library import THEOREMS, load

HANDWRITTEN = Path(__file__).parent / "handwritten"
# How `_CoqProject` begins, and so how a folder is known to hold an earlier export.
_SETTINGS = "-Q . Exactseq\n"
# Where the definitions of Paper.v end.
_THEOREMS_BEGIN = "(** * Theorems *)"


def write(directory: Path) -> None:
    """Export the whole library. A file that is up to date is left alone, and `make` skips it.

    Raises the kernel's `Refused`, and writes nothing, if a certificate is missing or wrong.
    """
    contents = {directory / name: text.encode() for name, text in files().items()}
    with naming_errors(directory):
        due = [path for path, content in contents.items() if _read(path) != content]
        if not (_read(directory / "_CoqProject") or b"").startswith(_SETTINGS.encode()):
            for path in filter(Path.exists, due):
                raise InputError(f"{path} exists, and is not from --coq: give another directory")
        for path in due:
            path.parent.mkdir(parents=True, exist_ok=True)
            with whole_file(path) as stream:
                stream.write(contents[path])


def files() -> dict[str, str]:
    """The text of each file, by its path in the project. `_CoqProject` is the first."""
    proofs = {id: load(id) for id in THEOREMS}
    theorems = {id: proof.statements for id, proof in proofs.items() if isinstance(proof, Theorem)}
    texts = {
        path.relative_to(HANDWRITTEN).as_posix(): path.read_text(encoding="utf-8")
        for path in [HANDWRITTEN / "Makefile", *HANDWRITTEN.rglob("*.v")]
    }
    for module, text in modules(theorems, Store().find).items():
        texts[module.replace(".", "/") + ".v"] = text

    # Paper.v loads the proofs, so they cannot load it. They use a copy of its definitions, and
    # Coq checks at each of its theorems that the two agree.
    paper = texts["Paper.v"]
    definitions = paper[paper.index("From Coq Require") : paper.index(_THEOREMS_BEGIN)]
    texts["Definitions.v"] = f"{GENERATED}(* A copy of those in Paper.v. *)\n\n{definitions}"

    results = {module_of(id): statement_names(id, facts) for id, facts in theorems.items()}
    results["Paper"] = re.findall(r"^Theorem (\w+)", paper, re.MULTILINE)
    texts["Assumptions.v"] = _assumptions(results)

    listed = "".join(f"{name}\n" for name in sorted(texts) if name.endswith(".v"))
    return {"_CoqProject": _SETTINGS + listed, **dict(sorted(texts.items()))}


def _assumptions(results: dict[str, list[str]]) -> str:
    """One question about all theorems takes about as long as a question about one."""
    loads = [f"From Exactseq Require {module}." for module in results]
    uses = [f"  let used := {module}.{name} in" for module in results for name in results[module]]
    question = ["Definition all_theorems :=", *uses, "  tt.", "", "Print Assumptions all_theorems."]
    return "\n".join([GENERATED, *loads, "", *question, ""])


def _read(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
