"""Tables that hold several codes, and rows that are written without separators."""

from dataclasses import replace
from itertools import chain, groupby
from math import isqrt

from sepcodes_verifier.limits import MAX_WORDS

from .cells import blanks_among, repeats
from .table import MAX_CELLS, MAX_CODES, Table, quoted, within
from .titles import without_titles


def split(table: Table, layout: str | None) -> list[Table]:
    """One table for each code."""
    within(max(map(len, table.rows), default=0), MAX_WORDS, "cells in a row")
    table = without_titles(table)
    filled = [row for row in table.rows if any(row)]
    joined = table.framed and all(len(row) == 1 for row in filled)
    if joined:
        within(sum(len(row[0]) for row in filled), MAX_CELLS, "cells")
        rows = [list(row[0]) if row else [] for row in table.rows]
        if stray := set(chain.from_iterable(rows)) & set(" \t,;:|&[](){}"):
            i = next(i for i, row in enumerate(rows) if stray.intersection(row))
            raise table.error(i, f"{quoted(table.rows[i][0])} is one cell; no separator fits the whole file")
        table = replace(table, rows=rows, header=(), form="text with one character a cell")
    if layout == "lines" or (layout is None and table.framed and _one_square_a_line(table, joined)):
        within(len(filled), MAX_CODES, "codes in a file")
        return [_folded(table, i) for i, row in enumerate(table.rows) if any(row)]
    return (table.framed and layout != "words" and _blocks(table, layout)) or [table]


def _fold(row: list[str]) -> list[list[str]] | None:
    """The square on this line: n² cells, or n groups of n characters."""
    n = isqrt(len(row))
    if len(row) > 3 and all(len(cell) == len(row) for cell in row):
        return list(map(list, row))
    return [row[k : k + n] for k in range(0, n * n, n)] if n > 1 and n * n == len(row) else None


def _folded(table: Table, i: int) -> Table:
    square = _fold(table.rows[i])
    if square is None:
        raise table.error(i, f"{len(table.rows[i])} cells do not make a square")
    folded = replace(table, rows=square, lines=[table.lines[i]] * len(square), framed=False, layout="square")
    return folded.noting(f"one square a line, from {table.place(i)}")


def _one_square_a_line(table: Table, joined: bool) -> bool:
    """Lines of n² cells can also be the three rows of a matrix, or the n² rows of one square."""
    rows = [row for row in table.rows if any(row)]
    if not rows or not all(map(_fold, rows)):
        return False
    other_reading = len(set(map(len, rows))) == 1 and len(rows) in (3, len(rows[0]))
    if joined and not other_reading and len(rows[0]) > 4:
        cells = set(chain.from_iterable(rows))
        return len(cells - blanks_among(cells)) ** 2 <= max(map(len, rows))
    if not joined and (len(rows[0]) == 4 or other_reading) and len(rows[0][0]) < len(rows[0]):
        return False
    if not all(_is_latin(_fold(row) or []) for row in rows):
        return False
    if len(_fold(rows[0]) or []) == 2 or (other_reading and len(rows) > 3):
        first = next(i for i, row in enumerate(table.rows) if any(row))
        raise table.error(
            first, "each line could be a square or a row; give --layout lines, square or matrix"
        )
    return True


def _is_latin(square: list[list[str]]) -> bool:
    cells = set(chain.from_iterable(square))
    blanks = blanks_among(cells)
    return len(cells - blanks) <= len(square) and not repeats(square, blanks)


def _blocks(table: Table, layout: str | None) -> list[Table]:
    """The parts between empty lines, if each is a whole square or matrix and together they are not."""
    filled = [row for row in table.rows if any(row)]
    if not filled or len(filled) == len(filled[0]):
        return []
    blocks = []
    gaps = [row in ([], [""]) for row in table.rows]
    for gap, rows in groupby(range(len(gaps)), gaps.__getitem__):
        if not gap:
            block = without_titles(table.only(rows))
            if not _is_whole(block.rows, layout):
                return []
            blocks.append(block.noting(f"from {block.place(0)}"))

    if len(blocks) == 1:
        return []
    words_in_threes = (
        len(filled[0]) == 3 and not layout and not blanks_among(set(chain.from_iterable(filled)))
    )
    return [] if words_in_threes else blocks


def _is_whole(rows: list[list[str]], layout: str | None) -> bool:
    height, width = len(rows), len(rows[0])
    square = height == width > 1 and layout != "matrix"
    return square or (height == 3 <= width and layout in (None, "matrix"))
