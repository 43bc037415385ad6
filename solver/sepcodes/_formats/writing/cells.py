"""A code as rows of text, in its own labels, for every format that is a table."""

from ..._model.code import Code
from ..note import write_note
from ..reading.cells import SEVERAL

AXES = ("row", "column", "symbol")


def names(code: Code) -> list[list[str]]:
    return [list(map(str, alphabet)) for alphabet in code._alphabets]


def word_rows(code: Code) -> list[list[str]]:
    rows, columns, symbols = names(code)
    return [[rows[a], columns[b], symbols[c]] for a, b, c in code]


def square_cells(code: Code) -> list[list[str]]:
    """The cells of the square, with "" for a blank. If the code is not Latin, a cell can hold several."""
    rows, columns, symbols = names(code)
    square = [[""] * len(columns) for _ in rows]
    for a, b, c in code:
        square[a][b] += (SEVERAL if square[a][b] else "") + symbols[c]
    return square


def square_rows(code: Code) -> tuple[list[list[str]], bool]:
    """The rows of the square, and whether they have a border of labels.

    The border is left out if a reader who counts the rows and columns would arrive at the same labels.
    """
    rows, columns, symbols = code._alphabets
    used = {symbols[c] for _, _, c in code}
    first = int(0 not in used and code.q in used)
    if list(rows) == list(columns) == list(range(first, first + code.q)):
        return square_cells(code), False
    inside = ([str(name), *row] for name, row in zip(rows, square_cells(code), strict=True))
    return [["row\\col", *map(str, columns)], *inside], True


def note_for(code: Code, layout: str) -> str:
    """The note that a file needs if its letters do not show q or its table is very small or oblong."""
    hidden = max(len({word[k] for word in code}) for k in range(3)) < code.q and layout != "square"
    tiny = len(code) == 3 if layout == "words" else len(code) <= 3 and layout == "matrix"
    oblong = layout == "bordered" and len(set(map(len, code._alphabets[:2]))) > 1
    return write_note(layout, code.q if hidden else None) if hidden or tiny or oblong else ""


def in_ascii(known: str) -> str:
    return known.replace("≤", "<=")
