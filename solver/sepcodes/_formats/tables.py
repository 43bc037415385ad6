"""The table of best known values, as text for people, papers and the OEIS, and as a plot."""

import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import asdict

from .._model.errors import InputError, one_of
from .._model.row import Row
from .writing.latex import escaped
from .writing.names import AUTHORS, name_of, tightness

# The fields that people are shown, each with its alignment as LaTeX writes it.
_COLUMNS = {
    "q": "r",
    "lower": "r",
    "upper": "r",
    "status": "l",
    "upper_evidence": "l",
    "paper_lower": "r",
    "paper_bound": "r",
    "paper_bound_tight": "l",
    "gain": "r",
    "method": "l",
}
_HEADER = [name_of(field) for field in _COLUMNS]
_LEGEND = (
    r"Bounds on $M(q)$, the largest size of a $\overline{3}$-separable code of length 3 over $q$ letters.",
    "The upper bound comes from a counting argument, or from a certificate that a computer has checked.",
    f"The column ``{name_of('paper_lower')}'' has the largest size that is stated, for at most $q$ letters,",
    f"by {AUTHORS}, and ``gain'' is the lower bound divided by it.",
    f"They prove the upper bound {name_of('paper_bound', latex=True)} for $q \\ge 4$;",
    "``tight'' says whether $M(q)$ equals it.",
)
_ROWS_ON_A_PAGE = 40


def _cells(row: Row) -> list[str]:
    method = " ".join("".join(c if c.isprintable() else " " for c in row.method).split())
    shown = {"paper_bound_tight": tightness(row), "gain": f"{row.gain:.2f}", "method": method}
    return [shown.get(field, str(getattr(row, field))) for field in _COLUMNS]


def _padded(lines: Sequence[Sequence[str]]) -> list[list[str]]:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    pads = [str.rjust if side == "r" else str.ljust for side in _COLUMNS.values()]
    return [[pad(cell, width) for pad, cell, width in zip(pads, line, widths, strict=True)] for line in lines]


def _text(rows: Sequence[Row]) -> list[str]:
    return ["  ".join(line).rstrip() for line in _padded([_HEADER, *map(_cells, rows)])]


def _markdown(rows: Sequence[Row]) -> list[str]:
    rule = ["---:" if side == "r" else "---" for side in _COLUMNS.values()]
    body = ([cell.replace("|", r"\|") for cell in _cells(row)] for row in rows)
    return [f"| {' | '.join(line)} |" for line in (_HEADER, rule, *body)]


def _latex(rows: Sequence[Row]) -> list[str]:
    return [
        r"\documentclass{article}",
        r"\usepackage{longtable}",
        r"\begin{document}",
        *_LEGEND,
        *_latex_table(rows, "longtable"),
        r"\end{document}",
    ]


def _latex_fragment(rows: Sequence[Row]) -> list[str]:
    """The table without a preamble. If it fits on a page, it needs no package and can stand in a float."""
    legend = [f"% {line}" for line in _LEGEND]
    if len(rows) <= _ROWS_ON_A_PAGE:
        return [*legend, *_latex_table(rows, "tabular")]
    return [r"% This needs \usepackage{longtable}.", *legend, *_latex_table(rows, "longtable")]


def _latex_table(rows: Sequence[Row], environment: str) -> list[str]:
    """The table has exact values in bold, and leaves out the methods, which are too long for a page."""
    fields, body = list(_COLUMNS)[:-1], []
    for row in rows:
        cells = list(map(escaped, _cells(row)[:-1]))
        if row.status == "optimal":
            cells[1:3] = (rf"\textbf{{{cell}}}" for cell in cells[1:3])
        body.append(" & ".join(cells) + r" \\")
    header = " & ".join(name_of(field, latex=True) for field in fields)
    return [
        r"{\small\setlength{\tabcolsep}{3pt}%",
        rf"\begin{{{environment}}}{{{''.join(_COLUMNS[field] for field in fields)}}}",
        header + r" \\ \hline" + r" \endhead" * (environment == "longtable"),
        *body,
        rf"\end{{{environment}}}}}",
    ]


def _csv(rows: Sequence[Row]) -> list[str]:
    records = [asdict(row) | {"gain": round(row.gain, 4)} for row in rows]
    file = io.StringIO()
    writer = csv.DictWriter(file, list(records[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return [file.getvalue().removesuffix("\n")]


def _bfile(rows: Sequence[Row]) -> list[str]:
    """The exact values as a b-file of the OEIS. It allows no gap, so values after one become comments."""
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


def table_text(rows: Sequence[Row], format: str, fragment: bool = False) -> str:
    """The table in one of `TABLE_FORMATS`. A fragment is LaTeX with no preamble."""
    _require(rows, format, TABLE_FORMATS)
    return "\n".join((_latex_fragment if fragment else _WRITERS[format])(rows)) + "\n"


def table_plot(rows: Sequence[Row], format: str) -> bytes:
    """A plot of the table's bounds as densities M/q², in one of `PLOT_FORMATS`."""
    _require(rows, format, PLOT_FORMATS)
    from .writing.plot import plot

    return plot(rows, format)


def _require(rows: Sequence[Row], format: str, formats: tuple[str, ...]) -> None:
    one_of("format", format, formats)
    if not rows:
        raise InputError("the table has no rows")
