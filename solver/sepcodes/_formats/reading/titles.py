"""Telling the titles and the header above a table from its first rows."""

import re
from collections import Counter
from dataclasses import replace
from itertools import chain

from .cells import blanks_among, has_letter, is_mark
from .table import Table, quoted

_MOST_TITLES = 30
_PROSE = re.compile(r"[^\W\d_]{3}|\w *[=:]")
_AXIS_NAMES = [
    {"row", "rows", "r"},
    {"column", "columns", "col", "cols", "c"},
    {"symbol", "symbols", "sym", "s", "entry", "value"},
]
_USUAL_HEADER = re.compile(r"i j k|x y z|first second third|(c|x|coord\D*|pos\D*)1 \1[2] \1[3]")


def axis_columns(header: list[str]) -> list[int] | None:
    """Where the header has its row, column and symbol, if it names each once."""
    names = [cell.partition("[")[0].strip().lower() for cell in header]
    found = [[j for j, name in enumerate(names) if name in axis] for axis in _AXIS_NAMES]
    return [columns[0] for columns in found] if all(len(columns) == 1 for columns in found) else None


def without_titles(table: Table) -> Table:
    """The table from its first row of data on. Every line that is skipped is noted."""
    filled = [i for i, row in enumerate(table.rows) if any(row)]
    if not table.framed or not filled or not any(map(has_letter, set(table.rows[filled[0]]))):
        return table
    if axis_columns(table.rows[filled[-1]]) and len("".join(table.rows[filled[-1]])) > 8:
        raise table.error(filled[-1], "no words follow this header")
    below = Counter(chain.from_iterable(table.rows))
    sample = [table.rows[i] for i in filled[-min(1 + len(filled) // 4, 100) :]]  # surely data
    start = 0
    for i in filled[:-1][:_MOST_TITLES]:
        row = table.rows[i]
        cells = [cell for cell in row if cell]
        below.subtract(row)
        if not _is_heading(cells, sample, below):
            if i == filled[0] and _stands_apart(cells, table.rows[i + 1 :], below):
                fix = "put # before it, or the header 'row column symbol' above it"
                raise table.error(i, f"this could be a header or a word; {fix}")
            break
        table = replace(table.noting(f"skipped {table.place(i)}, {quoted(' '.join(cells))}"), header=row)
        start = i + 1
    return table.only(range(start, len(table.rows))) if start else table


def _is_heading(cells: list[str], sample: list[list[str]], below: Counter[str]) -> bool:
    """`sample` has rows of data, and `below` counts the cells under this row."""
    last = [cell for cell in sample[-1] if cell]
    new = [cell for cell in cells if not below[cell] and not is_mark(cell)]
    prose = _PROSE.search(" ".join(new)) is not None
    if len(cells) == len(sample[-1]) == 1:  # rows without separators
        return prose and len(cells[0]) != len(last[0]) and not has_letter(last[0])
    if len(cells) == len(last) > len(set(cells)):
        return False
    if (axis_columns(cells) and len(new) > 1) or ("=" in new[1:2] and len(cells) == 3):  # or "q = 4"
        return True
    # The first column is left out, as it may hold the names of the rows.
    symbols = {cell for row in sample for cell in row[1:]}
    names = {cell for cell in symbols - blanks_among(symbols) if has_letter(cell)}
    short = all(len(name) == 1 for name in names)
    if len(cells) > 1 and new == cells and all(map(has_letter, cells)):
        # "c1 c2 c3" is a word like any other among labels such as c4.
        usual = _USUAL_HEADER.fullmatch(" ".join(cells).lower()) and not last[0][-1].isdigit()
        if not names or usual or (short and min(map(len, cells)) > 1):
            return True
    if not short:
        return prose and len(cells) != len(last) and new == cells
    labels = [cell for cell in cells if below[cell] or cell.isdigit()]
    return prose and 2 * len(labels) <= len(cells) and not (labels and "\\" in cells[0])


def _stands_apart(cells: list[str], rows: list[list[str]], below: Counter[str]) -> bool:
    """Whether these are three names that no other row uses, while all other rows share labels."""
    unique = len(set(cells)) == len(cells) == 3 and all(
        has_letter(cell) and not below[cell] for cell in cells
    )
    return unique and len(rows) > 3 and all(any(below[cell] > 1 for cell in row) for row in rows if any(row))
