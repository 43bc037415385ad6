"""How codes and results show themselves in a notebook."""

import base64
from html import escape

from .._code import Code
from .._result import Result
from .writing.cells import names, square_cells
from .writing.colours import LARGEST_LABELLED, symbol_colour

_CELL = "border:1px solid #ccc;padding:2px 6px;text-align:center;color:black"


def code_html(code: Code) -> str:
    caption = f"{len(code):,} words over {code.q} letters" + (f" ({code.method})" if code.method else "")
    return f"<div><p>{escape(caption)}</p>{_square(code)}</div>"


def result_html(result: Result) -> str:
    tight = {True: "tight", False: "not tight", None: "undecided"}[result.paper_bound_tight]
    return (
        f"<div><p><b>{escape(repr(result))}</b> ({result.status}; upper bound by {result.upper_evidence}). "
        f"The paper's bound is {result.paper_bound}: {tight}.</p>{code_html(result.code)}</div>"
    )


def _square(code: Code) -> str:
    """Showing a code claims nothing about it, so it is not verified here."""
    if not code.codewords or not all(0 <= letter < code.q for word in code for letter in word):
        return ""
    if code.q > LARGEST_LABELLED:
        from .writing.picture import picture

        image = base64.b64encode(picture(code, None, "png")).decode()
        return f'<img alt="the square, coloured by symbol" width="600" src="data:image/png;base64,{image}">'
    rows, columns, _ = names(code)
    colours = {(row, column): symbol_colour(symbol, code.q) for row, column, symbol in code}
    lines = ["".join(f"<th>{escape(name)}</th>" for name in ["", *columns])]
    for i, cells in enumerate(square_cells(code)):
        shown = (
            f'<td style="{_CELL};background:{colours.get((i, j), "white")}">{escape(cell)}</td>'
            for j, cell in enumerate(cells)
        )
        lines.append(f"<th>{escape(rows[i])}</th>{''.join(shown)}")
    return f'<table style="border-collapse:collapse"><tr>{"</tr><tr>".join(lines)}</tr></table>'
