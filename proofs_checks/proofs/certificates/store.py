"""The files of certificates: JSON, with one certificate to a line, in the order of their keys."""

import json
from pathlib import Path

from exactseq.base.atomic import naming_errors, whole_file
from proofs_checks.proofs.certificates.encoding import Row, decode, key
from proofs_checks.proofs.kernel.certificate import Certificate
from proofs_checks.proofs.kernel.terms import Refused, Term

VERSION = 1
FOLDER = Path(__file__).parent
SEARCH = "python -m proofs_checks.proofs.search"


class Store:
    """All the certificates in a folder. A file that cannot be read holds none."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or FOLDER
        self.files = {path.stem: _read(path) for path in sorted(self.folder.glob("*.json"))}
        self.entries = {k: entry for file in self.files.values() for k, entry in file.items()}

    def find(self, obligation: Term) -> Certificate:
        entry = self.entries.get(key(obligation))
        if entry is None:
            raise Refused("it has no certificate")
        try:
            return decode(obligation, entry)
        except (LookupError, TypeError, ValueError):
            raise Refused("its certificate is damaged") from None

    def save(self, homes: dict[str, str]) -> None:
        """Put each entry in the file that `homes` names for its key, and drop the others."""
        files: dict[str, dict[str, Row]] = {name: {} for name in self.files}
        for k in sorted(homes.keys() & self.entries.keys()):
            files.setdefault(homes[k], {})[k] = self.entries[k]
        for name, entries in files.items():
            if not entries or entries != self.files.get(name):
                _write(self.folder / f"{name}.json", entries)
        self.files = {name: entries for name, entries in files.items() if entries}


def _write(path: Path, entries: dict[str, Row]) -> None:
    if not entries:
        with naming_errors(path):
            path.unlink()
        return
    lines = [f'"{k}":' + json.dumps(entry, separators=(",", ":")) for k, entry in entries.items()]
    body = ",\n".join(lines)
    with whole_file(path) as stream:
        stream.write(f'{{"version":{VERSION},"certificates":{{\n{body}\n}}}}\n'.encode())


def _read(path: Path) -> dict[str, Row]:
    try:
        content = json.loads(path.read_bytes())
        return dict(content["certificates"]) if content["version"] == VERSION else {}
    except (LookupError, OSError, TypeError, ValueError):
        return {}
