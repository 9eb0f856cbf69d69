"""JSON with named fields: what `generate` writes, and lists of records."""

import json
import re
from typing import Any

from exactseq.errors import InputError, quote
from exactseq.reading.table import Sheet, parse_cells, ragged

OPENING = re.compile(r'(?:\s|(?:#|//).*+)*+(?=(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:)')
_VERSION = "1"


def read_json(text: str, begin: int) -> Sheet:
    """`begin` is where the first bracket opens."""
    document = _load(text, begin)
    notes = []
    if isinstance(document, dict):
        version = document.get("format_version", _VERSION)
        if version not in (_VERSION, f"{_VERSION}.0"):
            raise InputError(
                f"format_version is {quote(str(version))}, but this exactseq reads only {_VERSION}"
            )
        lists = [key for key, value in document.items() if isinstance(value, list)]
        key = next((k for k in ("points", "terms") if k in lists), None)
        if key is None and len(lists) != 1:
            raise InputError('the JSON object needs a list named "points"')
        key = key or lists[0]
        if "format_version" not in document and len(document) > 1:
            notes.append(f"only the field {quote(key)} is read")
        document = document[key]
    if not document:
        raise InputError("the list of points is empty")
    header = list(document[0]) if isinstance(document[0], dict) else []
    if header:
        document = [_fields(item, header, n) for n, item in enumerate(document, 1)]
    rows = [item if isinstance(item, list) else [item] for item in document]
    width = len(rows[0])
    for n, row in enumerate(rows, 1):
        if len(row) != width:
            raise ragged(f"point {n}", json.dumps(row), len(row), width)
    cells = [cell if isinstance(cell, str) else json.dumps(cell) for row in rows for cell in row]

    def locate(cell: int) -> tuple[str, str]:
        return f"point {cell // width + 1}", cells[cell]

    return Sheet(parse_cells(cells, width, locate), locate, header, notes=notes)


def _load(text: str, end: int) -> Any:
    """One value, or a list of the records that stand one after another. Numbers stay text."""
    decoder = json.JSONDecoder(
        parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_unique
    )
    next_value, found = re.compile(r"\S"), []
    try:
        while begin := next_value.search(text, end):
            value, end = decoder.raw_decode(text, begin.start())
            found.append(value)
    except json.JSONDecodeError as error:
        rest = text[error.pos : error.pos + 20].partition("\n")[0]
        raise InputError(f"line {error.lineno}: bad JSON at {quote(rest)}: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    return found[0] if len(found) == 1 else found


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise InputError(f"the JSON field {quote(key)} is given twice")
        fields[key] = value
    return fields


def _fields(item: Any, header: list[str], n: int) -> list[Any]:
    if not isinstance(item, dict) or item.keys() != set(header):
        raise InputError(
            f"point {n}: {quote(json.dumps(item))} lacks the fields of the first point"
        )
    return [item[name] for name in header]
