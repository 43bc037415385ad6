"""From rows to a rectangle, without empty margins."""

from collections import Counter
from dataclasses import replace

from sepcodes_verifier.limits import MAX_Q

from .cells import is_run
from .table import MAX_CELLS, Table, counted, within


def rectangle(table: Table, layout: str | None) -> Table:
    """Rows of one length. Empty rows and columns go, unless they belong to a square."""
    filled = table.only(i for i, row in enumerate(table.rows) if any(row) or not table.framed)
    rows = filled.rows
    if table.framed and len(rows) > 2 and len(rows[0]) + 1 == len(rows[1]) > 3:
        top, side = rows[0], [row[0] for row in rows[1:]]
        if layout == "bordered" or (is_run(top) and is_run(side) and len(top) in (3, len(side))):
            rows[0] = ["", *top]  # a border whose corner is only white space
    if len(set(map(len, rows))) > 1:
        filled = _evened(filled, 3 if layout == "words" else None)
    if not table.framed or all(map(all, filled.rows)):
        return filled
    width = len(filled.rows[0])
    header = table.header if len(table.header) == width else [""] * width
    used = [j for j in range(width) if header[j] or any(row[j] for row in filled.rows)]
    core = [[row[j] for j in used] for row in filled.rows]
    has_blanks = layout in ("square", "bordered", "order") or not all(map(all, core))
    if has_blanks and not len(core) == len(used) == width and (square := _with_empty_rows(table, filled)):
        return square
    if empty := width - len(used):
        filled = filled.noting(f"skipped {counted(empty, 'empty column')}")
    return replace(filled, rows=core, header=[header[j] for j in used] if any(header) else table.header)


def _with_empty_rows(table: Table, filled: Table) -> Table | None:
    """The square, if the rows of separators alone, or else the gaps between the filled rows, complete one."""
    width = len(filled.rows[0])
    data = dict(zip(filled.lines, filled.rows, strict=True))
    written = [
        line for line, row in zip(table.lines, table.rows, strict=True) if len(row) == width or any(row)
    ]
    spanned = [line for line in table.lines if filled.lines[0] <= line <= filled.lines[-1]]
    for lines in (written, spanned):
        if len(lines) == width <= MAX_Q:
            return replace(table, rows=[data.get(line, [""] * width) for line in lines], lines=lines)
    return None


def _evened(table: Table, expected: int | None) -> Table:
    """Separators at the end of a line may be surplus. Any other difference in length is an error."""
    lengths = Counter(map(len, table.rows))
    usual = expected if expected and expected in lengths else lengths.most_common(1)[0][0]
    needed = max((j + 1 for row in table.rows for j, cell in enumerate(row[:usual]) if cell), default=1)
    for i, row in enumerate(table.rows):
        if len(row) < needed or any(row[usual:]) or (not table.framed and len(row) != usual):
            raise table.error(i, f"this row has {counted(len(row), 'cell')}, but others have {usual}")
    within(usual * len(table.rows), MAX_CELLS, "cells")
    return replace(table, rows=[row[:usual] + [""] * (usual - len(row)) for row in table.rows])
