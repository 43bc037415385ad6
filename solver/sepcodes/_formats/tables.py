"""The table of best known values, as text for people, papers and the OEIS, and as a plot."""

import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import asdict

from .._model.errors import InputError
from .._model.row import Row
from .writing.latex import escaped

_HEADER = ("q", "lower", "upper", "status", "upper by", "paper lower", "paper bound", "gain", "method")
_RIGHT = (True, True, True, False, False, True, True, True, False)  # numbers are set flush right


def _cells(row: Row) -> list[str]:
    bounds = (row.q, row.lower, row.upper, row.status, row.upper_evidence, row.paper_lower, row.paper_bound)
    return [*map(str, bounds), f"{row.gain:.2f}", " ".join(row.method.split())]


def _padded(lines: Sequence[Sequence[str]]) -> list[list[str]]:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    pads = [str.rjust if right else str.ljust for right in _RIGHT]
    return [[pad(cell, width) for pad, cell, width in zip(pads, line, widths, strict=True)] for line in lines]


def _text(rows: Sequence[Row]) -> list[str]:
    return ["  ".join(line).rstrip() for line in _padded([_HEADER, *map(_cells, rows)])]


def _markdown(rows: Sequence[Row]) -> list[str]:
    rule = ["---:" if right else "---" for right in _RIGHT]
    body = ([cell.replace("|", r"\|") for cell in _cells(row)] for row in rows)
    return [f"| {' | '.join(line)} |" for line in (_HEADER, rule, *body)]


def _latex(rows: Sequence[Row]) -> list[str]:
    """Without the methods, which are too long for a page. Exact values are bold."""
    body = []
    for row in rows:
        cells = list(map(escaped, _cells(row)[:-1]))
        if row.status == "optimal":
            cells[1:3] = (rf"\textbf{{{cell}}}" for cell in cells[1:3])
        body.append(" & ".join(cells) + r" \\")
    return [
        r"\documentclass{article}",
        r"\usepackage{longtable}",
        r"\begin{document}",
        r"\small\setlength{\tabcolsep}{4pt}",
        rf"\begin{{longtable}}{{{''.join('r' if right else 'l' for right in _RIGHT[:-1])}}}",
        " & ".join(["$q$", *_HEADER[1:-1]]) + r" \\ \hline \endhead",
        *body,
        r"\end{longtable}",
        r"\end{document}",
    ]


def _csv(rows: Sequence[Row]) -> list[str]:
    records = [asdict(row) | {"gain": round(row.gain, 4)} for row in rows]
    file = io.StringIO()
    writer = csv.DictWriter(file, list(records[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return [file.getvalue().removesuffix("\n")]


def _bfile(rows: Sequence[Row]) -> list[str]:
    """A b-file has exact terms only, with no gap between them."""
    exact = [row for row in rows if row.status == "optimal"]
    if not exact:
        raise InputError("no value in this range is exact, so there is no b-file")
    terms = [f"{row.q} {row.lower}" for n, row in enumerate(exact) if row.q == exact[0].q + n]
    return terms + [f"# after a gap: {row.q} {row.lower}" for row in exact[len(terms) :]]


_WRITERS: dict[str, Callable[[Sequence[Row]], list[str]]] = {
    "text": _text,
    "markdown": _markdown,
    "latex": _latex,
    "csv": _csv,
    "bfile": _bfile,
}
TABLE_FORMATS = tuple(_WRITERS)
PLOT_FORMATS = ("png", "svg", "pdf")


def table_text(rows: Sequence[Row], format: str) -> str:
    _require(rows, format, TABLE_FORMATS)
    return "\n".join(_WRITERS[format](rows)) + "\n"


def table_plot(rows: Sequence[Row], format: str) -> bytes:
    """Our bounds against the paper's, as densities M/q²."""
    _require(rows, format, PLOT_FORMATS)
    from .writing.plot import plot

    return plot(rows, format)


def _require(rows: Sequence[Row], format: str, formats: tuple[str, ...]) -> None:
    if format not in formats:
        raise InputError(f"the format must be one of {', '.join(formats)}, not {format!r}")
    if not rows:
        raise InputError("the table has no rows")
