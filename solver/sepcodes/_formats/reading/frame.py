"""From rows to a rectangle of data: without empty margins, row numbers or a border of labels."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from .cells import blanks_among, has_letter, is_mark, is_run, number, repeats
from .table import Table, counted, quoted
from .titles import axis_columns

_CORNERS = {"", "#", "id", "no", "no.", "nr", "index", "word", "codeword"}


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
    if layout in ("square", "bordered", "order") or not all(map(all, core)):
        # A row of separators alone is an empty row of the square; so is any gap, if that makes it square.
        spelled = [i for i, row in enumerate(table.rows) if len(row) == width or any(row)]
        spanned = [i for i, line in enumerate(table.lines) if filled.lines[0] <= line <= filled.lines[-1]]
        data = dict(zip(filled.lines, filled.rows, strict=True))
        for kept in (spelled, spanned) if len(core) != len(used) or len(used) < width else ():
            if len(kept) == width:
                square = table.only(kept)
                return replace(square, rows=[data.get(line, [""] * width) for line in square.lines])
    if empty := width - len(used):
        filled = filled.noting(f"skipped {counted(empty, 'empty column')}")
    return replace(filled, rows=core, header=[header[j] for j in used] if any(header) else table.header)


def _evened(table: Table, expected: int | None) -> Table:
    """Separators at the end of a line may be surplus. Any other difference in length is an error."""
    lengths = Counter(map(len, table.rows))
    usual = expected if expected and expected in lengths else lengths.most_common(1)[0][0]
    needed = max((j + 1 for row in table.rows for j, cell in enumerate(row[:usual]) if cell), default=1)
    for i, row in enumerate(table.rows):
        if len(row) < needed or any(row[usual:]) or (not table.framed and len(row) != usual):
            raise table.error(i, f"this row has {counted(len(row), 'cell')}, but others have {usual}")
    return replace(table, rows=[row[:usual] + [""] * (usual - len(row)) for row in table.rows])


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
    if not headed and (layout == "bordered" or (layout != "square" and _has_border(table))):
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
        return shaped and (axis_columns(side) == [0, 1, 2] or not any(map(has_letter, symbols)))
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
    if all(has_letter(name) and name not in cells for name in top + side) and not any(
        map(has_letter, symbols)
    ):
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
