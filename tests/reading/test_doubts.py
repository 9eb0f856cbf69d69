"""A file that can be read two ways gets a note or a refusal, and an option settles it."""

import io
import re
import tracemalloc
from contextlib import contextmanager
from fractions import Fraction as F

import numpy as np
import pytest

from exactseq.base import limits
from exactseq.errors import InputError
from exactseq.reading import source
from exactseq.reading.choices import Choices
from exactseq.reading.reader import read_listing
from exactseq.reading.start import read_start

ROWS = [("0.1", "0.7"), ("0.35", "0.2"), ("0.6", "0.9"), ("0.85", "0.45")]
A = [(F(x), F(y)) for x, y in ROWS]


def table(pattern):
    return "".join(pattern.format(x=x, y=y, n=n) + "\n" for n, (x, y) in enumerate(ROWS, 1))


OTHER = "0.25 0.5\n0.75 0.125\n"
BY_COLUMNS = "".join(" ".join(column) + "\n" for column in zip(*ROWS, strict=True))
DOUBTS = [
    # The text, the shape that is read unasked, and the options that give A.
    ("0,1\n" + table("{x},{y}"), (4, 2), "--header"),
    ("n,x,y,weight\n" + table("{n},{x},{y},0.25"), (4, 3), "--columns x,y"),
    ("method,x,tie,y\n" + table("greedy,{x},min,{y}"), (4, 2), "--columns 2,4"),
    ("day,x,y\n" + table("2024-01-0{n},{x},{y}"), (4, 2), "--columns x,y"),
    (table("run {n};{x};{y}"), (4, 2), "--columns 2,3"),
    ('x,y,note\n0.1,0.7,"#1, given"\n0.35,0.2,\n0.6,0.9,\n0.85,0.45', (4, 2), "--columns X,Y"),
    (table("{x} {y}") + "#\n" + OTHER, (6, 2), "--set 1"),
    (OTHER + "\n" + table("{x} {y}"), (6, 2), "--set 2"),
    (BY_COLUMNS, (2, 4), "--transpose"),
    ("2×4 Matrix{Float64}:\n" + BY_COLUMNS, (2, 4), "--transpose"),
    ("[" + BY_COLUMNS.replace("\n", ";", 1) + "]", (2, 4), "--transpose"),
]
REFUSED = [
    ("x y\n" + OTHER + "x y\n" + table("{x} {y}"), "--set 2"),
    ("0.5\n0.25\n\n" + table("{x},{y}"), "--set 2"),
    ("[[[0.5, 0.5], [0, 1]], [" + table("[{x}, {y}],") + "]]", "--set 2"),
    ('{"a": [[0.5, 0.5]], "b": [' + table("[{x}, {y}],")[:-2] + "]}", "--set 2"),
    ("x,y,seconds\n" + table("{x},{y},{n}.5"), "--columns x,y"),
    (table("{x} {y} nan"), "--columns 1,2"),
    (",x,y\n" + table("{n}{n},{x},{y}"), "--columns x,y"),
    ("7 7\n" + table("{x} {y}"), "--header"),
]


@pytest.fixture
def measure(cli, tmp_path):
    def call(text, *options):
        (tmp_path / "points").write_text(text, encoding="utf-8")
        return cli("discrepancy", tmp_path / "points", "--json", *options)

    return call


@pytest.mark.parametrize(("text", "shape", "options"), DOUBTS)
def test_a_note_names_the_option_that_settles_it(measure, text, shape, options):
    unasked = measure(text)
    assert (unasked.json["points"], unasked.json["dim"]) == shape
    assert options.split()[0] in unasked.err
    settled = measure(text, *options.split())
    assert (settled.json["squared"], settled.err) == ("104303/720000", "")


@pytest.mark.parametrize(("text", "options"), REFUSED)
def test_a_refusal_names_the_option_that_settles_it(measure, text, options):
    unasked = measure(text)
    assert unasked.code == 2
    assert options.split()[0] in unasked.err
    settled = measure(text, *options.split())
    assert (settled.json["squared"], settled.err) == ("104303/720000", "")


@pytest.mark.parametrize("text", [case[0] for case in DOUBTS + REFUSED] + ["1 2\n2 4\n3 6\n"])
def test_start_is_not_advised_to_use_options_that_it_lacks(tmp_path, capsys, text):
    (tmp_path / "start").write_text(text, encoding="utf-8")
    try:
        read_start(str(tmp_path / "start"))
        said = capsys.readouterr().err
    except InputError as error:
        said = str(error)
    assert "; " in said
    assert not re.search("--(?!dim)[a-z]", said)


def test_a_batch_needs_a_set(read):
    stream = io.BytesIO()
    np.save(stream, np.array([[[0.5], [0.25]], [[0.75], [1]]]))
    assert read(stream.getvalue(), set=2) == [(F(3, 4),), (1,)]
    for chosen, message in ((None, "2 sets of points; --set K"), (3, "holds only 2")):
        with pytest.raises(InputError, match=message):
            read(stream.getvalue(), set=chosen)


@pytest.mark.parametrize(
    ("text", "count", "noted"),
    [
        ("0\n0.5\n0.25\n0.8333333333333334\n", 3, True),  # as only Python prints it
        ("0\n0.0\n0.5\n0.25\n", 3, True),
        ("0\n0.5\n0.25\n0.75\n", 4, True),
        ("0\n1/2\n1/4\n3/4\n", 4, False),
        ("0.0\n0.5\n0.25\n0.75\n", 4, False),
        ("x\n0\n0.5\n0.25\n", 3, False),
        ("0 1\n0.5 0\n0.25 0.5\n", 3, False),  # pandas would have written 0.0
        ("0,1,2\n0.5,0.5,0.5\n", 1, False),
    ],
)
def test_a_first_row_of_0_1_2_is_judged_by_the_columns_below(read, text, count, noted):
    assert len(read(text)) == count
    assert ["--no-header" in note for note in read.notes] == [True] * noted


def test_the_header_options_and_the_expected_first_point_settle_a_leading_zero(read, tmp_path):
    text = "0\n0.75\n0.4166666666666667\n"
    assert (len(read(text, header=False)), read.notes) == (3, [])
    assert (len(read("0\n0.5\n0.25\n", header=True)), read.notes) == (2, [])
    (tmp_path / "terms").write_text(text)
    assert len(read_listing(str(tmp_path / "terms"), first=(0,), note=pytest.fail)) == 3


def test_header_takes_no_row_from_a_file_that_has_names(read):
    for names in ("x y", "the two coordinates"):
        assert read(f"{names}\n" + table("{x} {y}"), header=True) == A
    with pytest.raises(InputError, match="line 1: 'x' is not a number"):
        read("x y\n" + table("{x} {y}"), header=False)


@pytest.mark.parametrize("sizes", ["2 4 reals", "4 2", "4", "2\n4"])
def test_a_first_line_of_sizes_must_agree_with_the_table(read, sizes):
    assert read(f"{sizes}\n" + table("{x} {y}")) == A
    assert "size of the table" in read.notes[0]
    with pytest.raises(InputError, match="nor the size of the table below it, which is 6 by 2"):
        read(f"{sizes}\n" + table("{x} {y}") + OTHER)


def test_columns_are_read_in_the_order_given_and_after_transposing(read):
    assert read("x y\n" + table("{y} {x}"), columns=("y", "x")) == A
    assert read("0,1\n" + table("{y},{x}"), columns=("1", "0")) == A
    labelled = "x " + BY_COLUMNS.replace("\n", "\ny ", 1) + "w 1 1 1 1\n"
    assert read(labelled, transpose=True, columns=("x", "y")) == A
    for columns, message in ((("z",), "'z' is none of the 2 columns"), (("x", "1"), "twice")):
        with pytest.raises(InputError, match=message):
            read("x y\n" + OTHER, columns=columns)


def test_other_readings_that_get_a_note(read):
    assert read("0,8\n5,8\n") == [(0,), (F(5, 8),)]
    assert "not as decimal marks" in read.notes[0]
    assert read("[" + table("{x} {y}") + "]") == A
    assert "--format list" in read.notes[0]
    assert read(table("{x},")) == [point[:1] for point in A]
    assert "column 2 holds no numbers" in read.notes[0]


def test_a_count_that_runs_through_a_gap_shows_one_set(read):
    assert read(table("{n} {x} {y}").replace("\n3", "\n# saved\n3")) == A
    assert read.notes == []


@pytest.mark.parametrize("name", ["star", "extreme"])
@pytest.mark.parametrize("dim", [1, 2, 4])
def test_nothing_that_generate_writes_gets_a_note(cli, tmp_path, name, dim):
    path = tmp_path / "terms"
    rule = [name, "--dim", dim, *(["--bits", 2] if dim > 1 else [])]
    for upto in (1, 2, 3):
        for format in ("fraction", "decimal", "csv", "json", "npy"):
            assert cli("generate", *rule, "--upto", upto, "--format", format, "-o", path).code == 0
            for expected in (None, 1):
                listing = read_listing(str(path), Choices(), dim=expected, note=pytest.fail)
                assert (len(listing), listing.dim) == (upto, dim)


@pytest.mark.parametrize(
    "text",
    [
        "0\n1\n" * 100_000 + "0." + "3" * 30,
        "0.5,0,1," * 40_000 + "0",
        '{"x":0}\n' * 30_000,
        "x,y,z\n" + '"0.5",1,0\n' * 15_000,
    ],
    ids=["short cells", "one row", "records", "quoted"],
)
def test_a_file_that_would_pass_the_memory_limit_is_refused(tmp_path, monkeypatch, text):
    (tmp_path / "points").write_text(text)
    tracemalloc.start()
    try:
        read_listing(str(tmp_path / "points"), note=lambda text: None)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    monkeypatch.setattr(source, "_MEMORY_FOR_A_CHUNK", 0)
    monkeypatch.setattr(limits, "memory_limit", lambda: peak)
    with pytest.raises(InputError, match="reading it would need"):
        read_listing(str(tmp_path / "points"))


@pytest.mark.parametrize(
    "text",
    ["0.25\n" * 200_000, "[" + "0.25, " * 200_000 + "1]", '{"x": 0.25}\n' * 20_000],
    ids=["table", "list", "json"],
)
def test_progress_rises_through_the_file(tmp_path, text):
    (tmp_path / "points").write_text(text)
    done = []

    @contextmanager
    def bar(size):
        assert size == len(text)
        yield done.append

    read_listing(str(tmp_path / "points"), progress=bar)
    assert len(set(done)) > 3
    assert done == sorted(done)
    assert len(text) * 0.8 < done[-1] <= len(text)
