"""What one cell can be: a blank, a number or a name."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from ..._model.code import Label

_MARKS = {"", ".", "-", "--", "×", "*", "_", "?", "·", "•", "–", "—", "−", "∅", "✕", "✗"}
_NOTHING = {"na", "n/a", "#n/a", "<na>", "nan", "none", "null", "fail"}
_NUMBER = re.compile(r"[-+−]?\d{1,30}(\.\d{0,30})?([eE][-+]?\d{1,2})?")
FORMULA_STARTS = ("=", "+", "-", "@")  # a spreadsheet would run these


def number(cell: str) -> Decimal | None:
    return Decimal(cell.replace("−", "-")) if _NUMBER.fullmatch(cell) else None


def label(cell: str) -> Label:
    """An integer however it is spelled (7, 07, 7.0, 7e+00); anything else stays text."""
    value = number(cell)
    return int(value) if value is not None and value == int(value) else cell


def is_mark(cell: str) -> bool:
    """Whether the cell says "nothing here" whatever surrounds it."""
    return cell in _MARKS or cell.lower() in _NOTHING


def blanks_among(cells: set[str]) -> set[str]:
    """The cells that would be blanks in a square. -1 and x are, unless they belong to a series."""
    blanks = set(filter(is_mark, cells))
    negative = {cell: label(cell) for cell in cells if cell.startswith(("-", "−"))}
    if -2 not in negative.values():
        blanks |= {cell for cell, value in negative.items() if value == -1}
    crosses = cells & {"x", "X"}
    names = {cell.lower() for cell in cells - blanks - crosses if has_letter(cell)}
    return blanks if names & {"w", "y"} or (names and blanks) else blanks | crosses


def has_letter(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and number(cell) is None


def is_run(cells: Sequence[str]) -> bool:
    """Whether the cells count up from the start: 0 1 2 …, 1 2 3 … or a b c …"""
    values = [
        ord(cell.lower()[0]) - ord("a") if len(cell) == 1 and cell.isalpha() else label(cell)
        for cell in cells
    ]
    steps = (isinstance(a, int) and a + 1 == b for a, b in pairwise(values))
    return len(values) > 1 and values[0] in (0, 1) and all(steps)


def repeats(rows: Sequence[Sequence[str]], blanks: set[str]) -> bool:
    """Whether a symbol comes twice in a row or a column of the square."""
    lines = ([cell for cell in line if cell not in blanks] for line in (*rows, *zip(*rows, strict=True)))
    return any(len(set(line)) < len(line) for line in lines)
