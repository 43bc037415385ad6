"""Telling the titles and the header above a table from its first rows."""

import re
from collections import Counter
from dataclasses import replace
from itertools import chain

from .cells import has_letter, is_mark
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
    names = [re.sub(r"\s*\[.*", "", cell).lower() for cell in header]
    found = [[j for j, name in enumerate(names) if name in axis] for axis in _AXIS_NAMES]
    return [columns[0] for columns in found] if all(len(columns) == 1 for columns in found) else None


def without_titles(table: Table) -> Table:
    """The table from its first row of data on. Every line that is skipped is noted."""
    filled = [i for i, row in enumerate(table.rows) if any(row)]
    if not table.framed or not filled or not any(map(has_letter, table.rows[filled[0]])):
        return table
    counts = Counter(chain.from_iterable(table.rows))
    last = [cell for cell in table.rows[filled[-1]] if cell]
    start = 0
    for i in filled[:-1][:_MOST_TITLES]:
        row = table.rows[i]
        cells = [cell for cell in row if cell]
        counts.subtract(row)
        if not _is_heading(cells, last, counts):
            if i == filled[0] and _stands_apart(cells, table.rows[i + 1 :], counts):
                raise table.error(
                    i,
                    "a header or a word? Put # before it, or the header 'row column symbol' above it",
                )
            break
        table = replace(table.noting(f"skipped {table.place(i)}, {quoted(' '.join(cells))}"), header=row)
        start = i + 1
    return table.only(range(start, len(table.rows))) if start else table


def _is_heading(cells: list[str], last: list[str], below: Counter[str]) -> bool:
    """`last` is a row that is surely data, and `below` counts the cells under this row."""
    like_data = [cell for cell in cells if below[cell] or is_mark(cell) or not has_letter(cell)]
    prose = (
        _PROSE.search(" ".join(cell for cell in cells if not below[cell] and not is_mark(cell))) is not None
    )
    if len(cells) == len(last) == 1:  # rows without separators
        return prose and len(cells[0]) != len(last[0]) and not has_letter(last[0])
    numbers_below = not any(
        has_letter(cell) and cell.lower() != "x" and not is_mark(cell) for cell in last[1:]
    )
    if not like_data and len(set(cells)) == len(cells) > 1:
        # "c1 c2 c3" is a word like any other among labels such as c4.
        usual = _USUAL_HEADER.fullmatch(" ".join(cells).lower()) and not re.fullmatch(r"\D+\d+", last[0])
        if numbers_below or usual or axis_columns(cells):
            return True
    if axis_columns(cells) and prose:
        return True
    if len(cells) > 1 and cells[1] in ("=", ":") and not below[cells[1]]:  # q = 4
        return True
    short_labels = all(len(cell) == 1 or not has_letter(cell) for cell in last)
    if numbers_below or short_labels:
        labels = [cell for cell in like_data if below[cell] or cell.isdigit()]
        return prose and 2 * len(labels) <= len(cells) and not (labels and "\\" in cells[0])
    return prose and len(cells) != len(last) and not any(below[cell] for cell in cells)


def _stands_apart(cells: list[str], rows: list[list[str]], below: Counter[str]) -> bool:
    """Whether these are three names that no other row uses, while all other rows share labels."""
    unique = len(set(cells)) == len(cells) == 3 and all(
        has_letter(cell) and not below[cell] for cell in cells
    )
    return unique and len(rows) > 3 and all(any(below[cell] > 1 for cell in row) for row in rows if any(row))
