"""The table of best known values in its formats."""

import csv
import io

import pytest

from sepcodes import InputError, Row
from sepcodes._formats.tables import table_plot, table_text


def row(q, lower, upper):
    status = "optimal" if lower == upper else "bounded"
    return Row(q, lower, upper, status, "counting", lower // 2, 3 * q * q // 4, 2.0, "a | b, c", "", "")


ROWS = [row(4, 12, 12), row(5, 16, 16), row(6, 22, 26), row(7, 30, 30), row(997, 135_000, 663_005)]


def test_text_is_aligned():
    header, *lines = table_text(ROWS, "text").splitlines()
    assert {line.index("a | b") for line in lines} == {header.index("method")}


def test_markdown():
    line = table_text(ROWS, "markdown").splitlines()[2]
    assert line == r"| 4 | 12 | 12 | optimal | counting | 6 | 12 | 2.00 | a \| b, c |"


def test_csv():
    records = list(csv.DictReader(io.StringIO(table_text(ROWS, "csv"))))
    assert [int(record["lower"]) for record in records] == [row.lower for row in ROWS]
    assert (records[0]["method"], records[0]["gain"]) == ("a | b, c", "2.0")


def test_a_bfile_has_only_exact_values_and_no_gap():
    assert table_text(ROWS, "bfile") == "4 12\n5 16\n# after a gap: 7 30\n"
    with pytest.raises(InputError, match="exact"):
        table_text(ROWS[-1:], "bfile")


def test_latex_compiles(pdflatex):
    assert "Overfull" not in pdflatex(table_text(ROWS * 20, "latex").encode())


@pytest.mark.parametrize(("format", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_plot(format, start):
    assert table_plot(ROWS if format == "png" else ROWS[:1], format).startswith(start)


def test_bad_arguments():
    with pytest.raises(InputError, match="must be one of"):
        table_text(ROWS, "doc")
    with pytest.raises(InputError, match="no rows"):
        table_plot([], "png")
