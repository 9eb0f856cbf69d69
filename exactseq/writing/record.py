"""The record beside a long file of terms, and reading back the terms that it vouches for."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np
from gmpy2 import mpq

from exactseq.base.atomic import whole_file
from exactseq.engines.stream import Known, is_star, is_van_der_corput
from exactseq.errors import InputError
from exactseq.sequences.rule import Rule
from exactseq.writing import digits
from exactseq.writing.styles import MACHINE_PLACES, Style, header, rule_fields

RECORD_VERSION = 1


@dataclass(frozen=True)
class Record:
    """The file's first `size` bytes hash to `sha256`, and hold `terms` terms of `options`."""

    format_version: int
    options: dict[str, object]
    terms: int
    size: int
    sha256: str


def record_path(path: Path) -> Path:
    return path.with_name(path.name + ".resume")


def options_of(rule: Rule, style: Style) -> dict[str, object]:
    start = "\n".join(" ".join(map(str, point)) for point in rule.start)
    digest = hashlib.sha256(start.encode()).hexdigest()
    return {**rule_fields(rule), "start": digest, **asdict(style)}


class Recorder:
    """The running digest of a file's bytes, from which its record is written."""

    def __init__(self, path: Path, rule: Rule, style: Style) -> None:
        self._path, self.options = record_path(path), options_of(rule, style)
        self.digest, self.size, self.terms = hashlib.sha256(), 0, 0

    def add(self, terms: int, text: bytes) -> None:
        self.digest.update(text)
        self.size, self.terms = self.size + len(text), terms

    def save(self) -> None:
        record = Record(
            RECORD_VERSION, self.options, self.terms, self.size, self.digest.hexdigest()
        )
        with whole_file(self._path) as stream:
            stream.write(json.dumps(asdict(record), indent=2).encode() + b"\n")


def line_chunks(file: BinaryIO, first: int, end: int) -> Iterator[bytes]:
    """Those bytes, cut at line ends."""
    file.seek(first)
    while chunk := file.read(min(1 << 20, end - file.tell())):
        yield chunk + file.readline(end - file.tell())


def _read_record(path: Path) -> Record | None:
    try:
        fields = json.loads(record_path(path).read_bytes())
        if fields["format_version"] > RECORD_VERSION:
            raise InputError(f"{record_path(path)} was written by a newer exactseq")
        record = Record(**fields)
    except InputError:
        raise
    except (OSError, ValueError, TypeError, KeyError):
        return None
    sound = isinstance(record.size, int) and record.size > 0 and isinstance(record.options, dict)
    return record if sound else None


def recall(
    file: BinaryIO, path: Path, rule: Rule, upto: int, style: Style
) -> tuple[Recorder, Known]:
    """The terms that the record vouches for, with a recorder that stands at their end."""
    recorder, fresh, record = (
        Recorder(path, rule, style),
        Recorder(path, rule, style),
        _read_record(path),
    )
    if record is None:
        return fresh, ()
    lines = -header(rule, upto, style).count(b"\n")
    for chunk in line_chunks(file, 0, record.size):
        lines += chunk.count(b"\n")
        recorder.add(lines, chunk)
    if (recorder.digest.hexdigest(), recorder.terms) != (record.sha256, record.terms):
        return fresh, ()  # the comparison will name the line, if one is wrong
    for name, value in recorder.options.items():
        if record.options.get(name) != value:
            was = "" if name == "start" else f" ({record.options.get(name)}, not {value})"
            raise InputError(f"{path} was made with another {name}{was}; it is left untouched")
    if record.terms > upto:
        raise InputError(f"{path} already holds {record.terms:,} terms; it is left untouched")
    file.seek(0)
    for _ in range(len(rule.start) + header(rule, upto, style).count(b"\n")):
        file.readline()
    known = _stored_terms(
        line_chunks(file, min(file.tell(), record.size), record.size), rule, style
    )
    return (recorder, known) if len(known) else (fresh, ())


def _stored_terms(chunks: Iterator[bytes], rule: Rule, style: Style) -> Known:
    """The terms after the start set; none where the format does not determine them."""
    if is_star(rule):
        return _stored_indices(chunks, len(rule.start) + 1, style)
    lines = (line for chunk in chunks for line in chunk.decode().splitlines())
    if is_van_der_corput(rule) or style.format not in ("fraction", "csv"):
        return ()  # van der Corput's terms are quicker to make than to read
    if style.format == "fraction":
        return [tuple(map(mpq, line.split())) for line in lines]
    rows = (line.split(",") for line in lines)
    return [tuple(mpq(f"{p}/{q}") for p, q in zip(r[1::2], r[2::2], strict=True)) for r in rows]


def _stored_indices(chunks: Iterator[bytes], first: int, style: Style) -> Known:
    # n x_n is i + 1/2. Ten places, like a float quotient, fix it to within 0.1 for n <= 10^9.
    rounded = style.format == "decimal" and 10 <= style.digits <= MACHINE_PLACES
    if not (style.shows_indices or rounded or style.format in ("fraction", "csv")):
        return ()
    blocks = [np.zeros(0, np.int32)]
    for chunk in chunks:
        table = digits.integers(chunk).reshape(chunk.count(b"\n"), -1)
        n = np.arange(first, first + len(table))
        first += len(table)
        if style.shows_indices:
            blocks.append(table[:, -1].astype(np.int32))
        else:
            x = table[:, -1] / 10.0**style.digits if rounded else table[:, -2] / table[:, -1]
            blocks.append((n * x).astype(np.int32))
    return np.concatenate(blocks)
