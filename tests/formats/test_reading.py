"""The same code gives the same result in every form."""

import gzip
import json

import pytest

from formats.codes import C4, MATRIX, SQUARE, WORDS, read, read_all, spelled, text
from sepcodes import load

LISTS = json.dumps(WORDS)
NUMBERED = [f"{i},{a},{b},{c}\n" for i, (a, b, c) in enumerate(WORDS)]
PAPER = r"""
Then it can be checked that $\mathcal{C}_4$ is an optimal $\overline{3}$-SC$(3,12,4)$.
\begin{eqnarray*}
\mathcal{C}_4=\left(\begin{array}{cccccccccccccccc}
0 & 0 & 0 & 1 & 1 & 1 & 2 & 2 & 2 & 3 & 3 & 3\\
0 & 1 & 2 & 0 & 2 & 3 & 0 & 1 & 3 & 1 & 2 & 3 \\
0 & 1 & 2 & 1 & 3 & 2 & 3 & 2 & 0 & 3 & 0 & 1
\end{array}\right),\ \
\mathbb{B}_4=\left(\begin{array}{cccccccccccccccc}
0      & 1      & 2      & \times\\
1      & \times & 3      & 2 \\
3      & 2      & \times & 0\\
\times & 3      & 0      & 1
\end{array}\right)
\end{eqnarray*}
"""


def bordered(corner, names, separator, blank):
    rows = zip(names, text(SQUARE, separator, blank).splitlines(), strict=True)
    return (
        separator.join([corner, *names]) + "\n" + "".join(f"{name}{separator}{row}\n" for name, row in rows)
    )


FORMS = {
    "1-based words": text(WORDS, letters="1234"),
    "1-based square": text(SQUARE, letters="1234"),
    "lettered words": text(WORDS, letters="abcd"),
    "lettered matrix": text(MATRIX, letters="wxyz"),
    "lettered square": text(SQUARE, blank="x", letters="ABCD"),
    "square with the letter x": text(SQUARE, letters="wxyz"),
    "names": "row,column,symbol\n" + text(WORDS, ",", letters=["Ann Lee", "Bob", "José", "Zoë"]),
    "numbered names": text(WORDS, letters=["u1", "u2", "u10", "u11"]),
    "signed": text(WORDS, letters=[-1, 0, 1, 2]),
    "infinity": text(WORDS, letters="012∞"),
    "labels like comments": text(WORDS, ",", letters=["#a", "#b", "%c", "d"]),
    "floats": text(WORDS, letters=[f"{n:.18e}" for n in range(4)]),
    "zero-padded": text(WORDS, letters=["00", "01", "02", "03"]),
    "quoted": text(WORDS, ", ", letters=[f'"{n}" ' for n in range(4)]),
    "tabs and spaces": text(WORDS).replace(" ", "\t", 7),
    "commas at the ends": text(WORDS, ",").replace("\n", ",\n"),
    "semicolons at the ends": text(WORDS).replace("\n", ";\n"),
    "blank rows": text(WORDS[:3]) + "\n" + text(WORDS[3:6]) + "\n \n" + text(WORDS[6:]),
    "blank row in a square": text(SQUARE[:2]) + "\n" + text(SQUARE[2:]),
    "comments": "# a (comment)\n% b\n" + text(WORDS).replace("\n", "  # c, d\n") + "#3 3 3\n// e",
    "titles": "Example 3.2: a code\nq = 4\n\n" + text(WORDS),
    "titles on a matrix": "Table 1\nAn optimal code\nby hand\nchecked\n" + text(MATRIX, ","),
    "title on letters": "An optimal code\n" + text(WORDS, letters="abcd"),
    "title on a joined square": "Square\n" + text(SQUARE, ""),
    "Excel's separator line": "sep=;\n" + text(WORDS, ";"),
    "short header": "a b c\n" + text(WORDS),
    "header on letters": "r,c,s\n" + text(WORDS, ",", letters="abcd"),
    "numbered header on letters": "c0,c1,c2\n" + text(WORDS, ",", letters="abcd"),
    "columns in another order": "Symbol,Row,Column\n" + text([(c, a, b) for a, b, c in WORDS], ","),
    "index and header": ",row,col,sym\n" + "".join(NUMBERED),
    "index and other header": "n,i,j,k\n" + "".join(NUMBERED),
    "data frame": ",0,1,2\n" + "".join(NUMBERED),
    "printed data frame": "  0 1 2\n" + "".join(NUMBERED).replace(",", " "),
    "matrix with names": "".join(
        f"{n} {text([r])}" for n, r in zip(("row", "col", "sym"), MATRIX, strict=True)
    ),
    "matrix with header": " ".join(f"c{i}" for i in range(12)) + "\n" + text(MATRIX),
    "bordered": bordered("", "0123", ",", ""),
    "bordered with dots": bordered("", "1234", "\t", "."),
    "Cayley table": bordered("*", "0123", " ", "."),
    "title on a border": "The optimal code from above\n" + bordered("*", "0123", " ", "."),
    "lettered matrix with names": "".join(f"x{k} {text([MATRIX[k]], letters='abcd')}" for k in range(3)),
    "border without a corner": bordered("", "0123", " ", "."),
    "border of names": bordered("", ["n1", "n2", "n3", "n4"], ",", ""),
    "square with a margin": ",,,,,\n" + "".join(f",{row},\n" for row in text(SQUARE, ",", "").splitlines()),
    "Markdown": "| r | c | s |\n|---|---|---|\n" + "".join(f"| {a} | {b} | {c} |\n" for a, b, c in WORDS),
    "fenced": f"```text\n{text(WORDS)}```\n",
    "order": "order 4\n" + text(SQUARE, "   ", "-1"),
    "a square on a line": "".join(map("".join, SQUARE)),
    "a spaced square on a line": " ".join(map(" ".join, SQUARE)),
    "grouped square on a line": " ".join(map("".join, SQUARE)),
    "JSON": LISTS,
    "indented JSON": json.dumps({"q": 4, "codewords": WORDS, "made": {"seeds": [[1]]}}, indent=2),
    "JSON lines": "\n".join(map(json.dumps, WORDS)),
    "JSON matrix": json.dumps({"code": MATRIX}),
    "JSON square": json.dumps([[None if s == "." else int(s) for s in row] for row in SQUARE]),
    "JSON records": json.dumps([{"symbol": c, "row": a, "column": b} for a, b, c in WORDS]),
    "JSON columns": json.dumps(dict(zip("abc", MATRIX, strict=True))),
    "JSON columns in another order": json.dumps({"symbol": MATRIX[2], "row": MATRIX[0], "col": MATRIX[1]}),
    "Python": f"import numpy as np\nq = 4\nC = np.array({WORDS}, dtype=np.int64)  # Example 3.2\n",
    "Python set": str(set(WORDS)),
    "Python dictionary": str({"q": 4, "codewords": WORDS}),
    "NumPy scalars": str([tuple(f"np.int64({x})" for x in word) for word in WORDS]).replace("'", ""),
    "printed array": LISTS.replace("],", "]\n").replace(",", ""),
    "tuples under a title": "An optimal code\n" + "\n".join(map(str, WORDS)),
    "Sage": f"sage: C = matrix(ZZ, {list(map(list, MATRIX))})",
    "printed Sage matrix": "".join(f"[{row}]\n" for row in text(MATRIX).splitlines()),
    "Sage design": f"IncidenceStructure(12, {[[a, b + 4, c + 8] for a, b, c in WORDS]})",
    "GAP": f"code := {[[x + 1 for x in word] for word in WORDS]};;".replace("[", "[ "),
    "GAP with holes": "L := [[1,2,3,fail],[2,,4,3],[4,3,,1],[,4,1,2]];",
    "pmatrix": r"\[\begin{pmatrix}" + text(MATRIX, "&").replace("\n", r"\\") + r"\end{pmatrix}\]",
    "tabular": "\\begin{tabular}{|c|c|c|@{}c|}\\hline % a & b\n"
    + text(SQUARE, " & ", "", [rf"$\mathbf{{{n}}}$" for n in range(4)]).replace("\n", "\\\\[2pt] \\hline\n")
    + r"\end{tabular}",
    "LaTeX rows alone": text(SQUARE, " & ", r"\times").replace("\n", " \\\\\n"),
}


@pytest.mark.parametrize("form", FORMS)
def test_form(form):
    assert read(FORMS[form]) == C4


@pytest.mark.parametrize("separator", [" ", "   ", ",", ", ", ";", "\t", " | ", " & ", ""])
@pytest.mark.parametrize("rows", [WORDS, MATRIX, SQUARE])
def test_separator(rows, separator):
    assert read(text(rows, separator)) == C4


@pytest.mark.parametrize("blank", [".", "-", "x", "X", "×", "*", "-1", "", "NaN", "_"])
@pytest.mark.parametrize("separator", [",", "\t"])
def test_blank(blank, separator):
    assert read(text(SQUARE, separator, blank)) == C4
    assert len(read(text(["01.", "1.2", ".20"], separator, blank))) == 6


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encoding(encoding, line_end):
    assert read(text(SQUARE, blank="×").replace("\n", line_end).encode(encoding)) == C4


def test_gzip(tmp_path):
    (tmp_path / "code.txt.gz").write_bytes(gzip.compress(text(WORDS).encode()))
    assert load(tmp_path / "code.txt.gz") == C4


def test_the_papers_arrays():
    matrix, square = read_all(PAPER)
    assert matrix == square == C4
    assert "3 × 12 matrix" in matrix.method and "4 × 4 square" in square.method


def test_blocks_of_a_block_matrix_are_filled_in():
    code = read(
        r"B=\left(\begin{array}{cc} A & \\ & A_1 \end{array}\right), A=\begin{pmatrix}0&1&\\2&3\end{pmatrix},"
        r"A_{1}=\begin{pmatrix}&0\\ & \end{pmatrix}"
    )
    assert code.codewords == ((0, 0, 0), (0, 1, 1), (1, 0, 2), (1, 1, 3), (2, 3, 0))


@pytest.mark.parametrize(
    "content",
    [
        "012.1.3232.0.301\n\n0...............\n",
        text(SQUARE) + "\n" + text(["0...", *["...."] * 3]),
        "Square A\n" + text(SQUARE) + "\nSquare B\n" + text(["0...", *["...."] * 3]),
        "order 4\n" + text(SQUARE) + "order 2\n0 -1\n-1 -1\n",
        json.dumps({"classes": [{"codewords": WORDS, "latin": True}, {"codewords": [[0, 0, 0]]}], "size": 1}),
        f"A := {LISTS};\nB := [[0,0,0]];",
        json.dumps([WORDS, [[0, 0, 0]]]),
    ],
)
def test_several_codes(content):
    first, second = read_all(content)
    assert first == C4 and second.codewords == ((0, 0, 0),)
    assert read(content, pick=2) == second


def test_small_squares_are_not_joined_into_one_list_of_words():
    squares = "0 1 2\n1 2 0\n2 0 1\n\n0 -1 -1\n-1 -1 -1\n-1 -1 1\n"
    assert [len(code) for code in read_all(squares, layout="square")] == [9, 2]
    assert len(read(squares, pick=2)) == 2


def test_three_joined_rows_of_sixteen_are_a_matrix_unless_they_are_squares():
    assert len(read("0000111122223333\n0123012301230123\n0123456789abcdef\n")) == 16
    assert [len(code) for code in read_all("012.1.3232.0.301\n" * 3)] == [12, 12, 12]


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        ("words", {(0, 0, 1), (1, 2, 2), (2, 1, 0)}),
        ("matrix", {(0, 1, 2), (0, 2, 1), (1, 2, 0)}),
        (
            "square",
            {(i, j, int(s)) for i, row in enumerate(["001", "122", "210"]) for j, s in enumerate(row)},
        ),
    ],
)
def test_layout_settles_a_three_by_three_table(layout, words):
    assert set(read("0 0 1\n1 2 2\n2 1 0\n", layout=layout)) == words


def test_empty_rows_and_columns_of_a_square_keep_their_places():
    assert read("0,,,\n,,,\n,,1,\n,,,\n").codewords == ((0, 0, 0), (2, 2, 1))
    assert read("01---\n-----\n--1--\n-----\n-----\n").codewords == ((0, 0, 0), (0, 1, 1), (2, 2, 1))


def test_a_square_whose_first_row_and_column_count_up_has_no_border():
    assert len(read(". 1 2 3\n1 . 3 0\n2 0 . 1\n3 2 0 .\n")) == 12


def test_labels_are_kept():
    assert spelled(read(FORMS["1-based square"])) == {(a + 1, b + 1, c + 1) for a, b, c in WORDS}
    assert read(FORMS["numbered names"]).labels == (("u1", "u2", "u10", "u11"),) * 3


def test_q_is_the_most_labels_on_an_axis_unless_it_is_given():
    content = "10 a 0\n20 a 1\n30 b 1\n30 b 7\n"
    assert (read(content).q, read(content).codewords) == (3, ((0, 0, 0), (1, 0, 1), (2, 1, 1), (2, 1, 2)))
    wider = read(text(WORDS), q=9)
    assert (wider.q, wider.codewords) == (9, C4.codewords)


def test_the_report_names_all_that_was_skipped():
    content = "My code\nrow;column;symbol;weight\n# by hand\n" + text(WORDS, ";", letters="1234").replace(
        "\n", ";9\n"
    )
    report = read(content.encode("utf-16")).method
    for fact in ("semicolons", "1-based", "UTF-16", "line 1, 'My code'", "1 comment (line 3)", "'weight'"):
        assert fact in report
