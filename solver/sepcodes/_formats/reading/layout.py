"""Deciding whether a rectangle is a list of words, a matrix or a square, and taking out its words."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

from sepcodes_verifier.limits import MAX_Q, MAX_WORDS

from ..._model.errors import InputError
from .border import without_border
from .cells import blanks_among, label, repeats
from .frame import rectangle
from .table import Table, counted, quoted, within

LAYOUTS = ("words", "matrix", "square", "bordered", "lines")
SEVERAL = "/"  # between the symbols of one cell, in a code that is not Latin


class Spelled(NamedTuple):
    """A code as the file spells it."""

    axes: Sequence[Sequence[str]]  # axes[k][i] is coordinate k of word i
    place: Callable[[int], str]  # where word i stands
    table: Table
    description: str
    edges: Sequence[Sequence[str]] = ()  # of a square: all its rows and columns, even the empty ones


def spelled(table: Table, layout: str | None, any_length: bool) -> Spelled:
    if not any(map(any, table.rows)):
        raise InputError("it holds no words")
    table = rectangle(table, layout or table.layout)
    table, side = without_border(table, layout or table.layout)
    if not table.rows or not table.rows[0]:
        raise InputError("it holds labels, but no words")
    layout = layout or table.layout or _guess(table, any_length)
    rows = table.rows
    height, width = len(rows), len(rows[0])
    if layout == "order" and not height == width == table.q:
        raise table.error(0, f"the order is given as {table.q}, but the table is {height} × {width}")
    if layout == "words":
        if width != 3 and not any_length:
            raise table.error(
                0, f"a word has 3 letters, not {width}; for other lengths give verify --property"
            )
        if height == 1 and all(len(cell) == 3 for cell in rows[0]) and rows[0][0].startswith("0"):
            raise table.error(0, "this could be one word or three; write each word on a line of its own")
        return Spelled(list(zip(*rows, strict=True)), table.place, table, "one word a row")
    if layout == "matrix":
        if height != 3 and not any_length:
            raise table.error(
                0, f"a matrix has 3 rows, not {height}; for other lengths give verify --property"
            )
        within(width, MAX_WORDS, "words")
        span = f"{table.unit}s {table.lines[0]} to {table.lines[-1]}"
        return Spelled(rows, lambda i: f"{span}, column {i + 1}", table, f"a {height} × {width} matrix")
    return _square(table, side)


def _guess(table: Table, any_length: bool) -> str:
    height, width = len(table.rows), len(table.rows[0])
    if height == width > 1 and blanks_among(set(chain.from_iterable(table.rows))):
        return "square"
    fits = {
        "words": width == 3 or (any_length and (height != 3 or table.form != "LaTeX")),
        "matrix": height == 3 <= width or (any_length and table.form == "LaTeX"),
        "square": height == width > 1,
    }
    layouts = [layout for layout, fit in fits.items() if fit]
    if len(layouts) > 1:
        raise table.error(0, f"a {height} × {width} table is ambiguous; give --layout {' or '.join(layouts)}")
    if layouts:
        return layouts[0]
    longer = [i for i, row in enumerate(table.rows) if any(row[3:])]
    if 0 < 2 * len(longer) < height:  # a spreadsheet pads the other rows to the length of this one
        raise table.error(longer[0], "this row has more than the 3 cells that others have")
    raise table.error(
        0,
        f"{counted(height, 'row')} of {counted(width, 'cell')} are neither words of length 3, a 3 × M matrix "
        "nor a square; give --layout, and verify --property for words of another length",
    )


def _square(table: Table, side: Sequence[str]) -> Spelled:
    height, width = len(table.rows), len(table.rows[0])
    within(max(height, width), MAX_Q, "rows or columns of a square (q)")
    cells = set(chain.from_iterable(table.rows))
    blanks = blanks_among(cells)
    if not blanks:
        _refuse_unknown_blank(table, cells)
    parts = {cell: cell.split(SEVERAL) for cell in cells - blanks}
    within(sum(len(parts.get(cell, ())) for row in table.rows for cell in row), MAX_WORDS, "words")
    words = [
        (i, j, symbol)
        for i, row in enumerate(table.rows)
        for j, cell in enumerate(row)
        if cell in parts
        for symbol in parts[cell]
    ]
    if not words:
        raise table.error(0, "the square is empty")
    description = f"a {height} × {width} square"
    if blanks:
        description += f" with blanks {', '.join(map(quoted, sorted(blanks)))}"
    if any(len(symbols) > 1 for symbols in parts.values()):
        description += f" and {SEVERAL!r} between the symbols of a cell"
    top = table.header
    if not side or len(top) != width:
        # Rows and columns are counted from where the symbols are.
        symbols = {label(symbol) for symbols in parts.values() for symbol in symbols}
        first = int(0 not in symbols and max(table.q or 0, height, width) in symbols)
        side, top = side or [str(first + i) for i in range(height)], [str(first + j) for j in range(width)]
        description += f", rows and columns counted from {first}"
    for edge in (side, top):
        if len(set(edge)) < len(edge):
            raise table.error(0, "two rows or two columns of the square have the same label")
    axes = [[side[i] for i, _, _ in words], [top[j] for _, j, _ in words], [symbol for _, _, symbol in words]]
    return Spelled(axes, lambda k: table.place(words[k][0]), table, description, (side, top))


def _refuse_unknown_blank(table: Table, cells: set[str]) -> None:
    """A full square with a symbol that stands out has, more likely, a blank that is not known as one."""
    n = len(table.rows)
    names = {cell for cell in cells if isinstance(label(cell), str) and SEVERAL not in cell}
    numbers = {label(cell) for cell in cells - names}
    if numbers and len(names) == 1 and (len(cells) > n or repeats(table.rows, cells - names)):
        suspects = names
    elif {0, n} <= numbers and len(cells) <= n + 1:
        suspects = {cell for cell in cells if label(cell) == 0}
    elif len(cells) > n or repeats(table.rows, set()):
        suspects = {cell for cell in names if cell.lower() == "x" or (len(cell) == 1 and not cell.isalnum())}
    else:
        return
    for i, row in enumerate(table.rows):
        if found := suspects.intersection(row):
            raise table.error(
                i, f"{quoted(min(found))} could be a symbol or a blank; write each blank as '.'"
            )
