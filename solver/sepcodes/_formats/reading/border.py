"""Telling the labels above and to the left of a rectangle from its data."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from .cells import blanks_among, has_letter, is_mark, is_run, number, repeats
from .table import Table, quoted
from .titles import axis_columns

_CORNERS = {"", "#", "id", "no", "no.", "nr", "index", "word", "codeword"}


def without_border(table: Table, layout: str | None) -> tuple[Table, Sequence[str]]:
    """The data, and the labels that stood to its left. Those above it become the header."""
    rows, header = table.rows, list(table.header)
    width = len(rows[0])
    if len(header) == width and (columns := axis_columns(header)) and layout in (None, "words"):
        if ignored := [quoted(name) for j, name in enumerate(header) if j not in columns]:
            table = table.noting(f"ignored the columns {', '.join(ignored)}")
        return replace(table, rows=[[row[j] for j in columns] for row in rows], layout="words"), ()
    headed = sum(map(bool, header)) > 1 and len(header) in (width - 1, width)
    if not headed:
        table = replace(table, header=())
    if not table.framed and layout != "bordered":
        return table, ()
    # A title can have as many words as a header, so the first row is looked at in any case.
    told = layout == "bordered" and (not headed or len(rows) == width)
    if told or (layout != "square" and _has_border(table)):
        table = replace(table.only(range(1, len(rows))), header=rows[0]).noting(f"labels in {table.place(0)}")
    elif layout != "bordered" and not _has_row_labels(table):
        return table, ()
    side = [row[0] for row in table.rows]
    table = replace(table, rows=[row[1:] for row in table.rows], header=table.header[1 - width :])
    return table.noting("labels in the first column"), side


def _has_row_labels(table: Table) -> bool:
    header, side = table.header, [row[0] for row in table.rows]
    if len(table.rows[0]) <= 3 or len(set(side)) < len(side) or not all(side):
        return False
    if len(header) == len(table.rows[0]) and (header[0].lower() in _CORNERS or "\\" in header[0]):
        return True
    rest = {cell for row in table.rows for cell in row[1:]}
    if all(has_letter(cell) and not is_mark(cell) for cell in side) and rest.isdisjoint(side):
        symbols = rest - blanks_among(rest)
        shaped = len(side) in (3, len(table.rows[0]) - 1)
        longest = max((len(symbol) for symbol in symbols if has_letter(symbol)), default=0)
        return shaped and (axis_columns(side) == [0, 1, 2] or longest < min(2, *map(len, side)))
    width = len(table.rows[0])  # with numbered rows, a square or a list of words has one column too many
    return bool(header) and is_run(side) and len(side) != width in (4, len(side) + 1)


def _has_border(table: Table) -> bool:
    """Whether the first row and column label the rest, as in a Cayley table or a data frame."""
    rows = table.rows
    if len(rows) < 3 or len(rows[0]) < 3:
        return False
    corner, top, side = rows[0][0], rows[0][1:], [row[0] for row in rows[1:]]
    if number(corner) is not None or not all(len(set(edge)) == len(edge) for edge in (top, side)):
        return False
    inside = [row[1:] for row in rows[1:]]
    cells = set(chain.from_iterable(inside))
    blanks = blanks_among(cells)
    if "\\" in corner[1:] and corner not in cells:
        return True
    symbols = cells - blanks
    names_outside = all(has_letter(name) and name not in cells for name in top + side)
    if names_outside and not any(map(has_letter, symbols)):
        return len(top) > 2 and len(symbols) > 1
    runs = is_run(top) and is_run(side)
    named = top == side and all(map(has_letter, top))
    if not (runs or named) or len(top) < 3:
        return False
    if not is_mark(corner) and corner not in blanks:
        return corner not in cells and (len(corner) > 1 or not corner.isalnum())
    if len(top) != len(side) or (blanks and corner not in blanks):
        return True
    # The corner is a blank like the others, so this may as well be a square of the next order.
    clash, one_alphabet = repeats(rows, blanks | {corner}), symbols <= set(top)
    if clash and one_alphabet and not repeats(inside, blanks):
        return True
    if clash or (one_alphabet and not corner):
        raise table.error(
            0,
            "the first row and column could be labels or symbols; give --layout bordered or --layout square",
        )
    return False
