"""Arrays and matrices pasted from a paper."""

import re
from dataclasses import replace
from itertools import chain

from sepcodes_verifier.limits import MAX_WORDS

from ..._model.errors import InputError
from .cells import is_mark
from .table import MAX_CELLS, MAX_CODES, Table, quoted, within

_ENVIRONMENT = re.compile(r"\\(begin|end)\s*+\{(array|tabular|longtable|(?:[pbBvV]|small)?matrix)\*?\}")
_COMMENT = re.compile(r"(\\.)|%.*")
_COLUMNS = re.compile(r"\s*+(?:\[\w\])?\s*+\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}")
_NAME = re.compile(r"([\w\\{}^']+)\s*+=\s*+(?:\\left)?\s*+[(\[]?\s*+$")
_BREAK = re.compile(r"(\\\\(?:\[[-\d. ]+[a-z]{2}\])?|\\cr\b|\\tabularnewline\b)|(&)|\\.|\n")
_DECORATION = re.compile(r"\\(?:hline|(?:top|mid|bottom)rule|endhead|q?quad)\b|\\cline\{[-\d]*\}")
_STYLE = (
    r"\\(?:math(?:bf|rm|it|sf|tt|bb|cal)|text(?:bf|rm|it|sf|tt)?|mbox|bm|boldsymbol|bf|rm|it|underline)\b"
)
_PIECE = re.compile(rf"{_STYLE}|\\[a-zA-Z]+|\\.|[{{}}$~]")
_ELLIPSIS = re.compile(r"\\(?:[lcvd]?dots|multicolumn|multirow)\b")

ESCAPES = {sign: "\\" + sign for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash",
    "~": r"\textasciitilde",
    "^": r"\textasciicircum",
    "<": r"\textless",
    ">": r"\textgreater",
    "|": r"\textbar",
}
_MEANING = {command: sign for sign, command in ESCAPES.items()} | {
    r"\times": "×",
    r"\cdot": "·",
    r"\bullet": "•",
    r"\ast": "*",
    r"\star": "*",
    r"\emptyset": "∅",
    r"\infty": "∞",
    **dict.fromkeys(["~", "\\ ", r"\,", r"\;", r"\:", r"\!"], " "),
}


def has_latex(text: str) -> bool:
    if "\\" not in text or re.match(r"\s*+(\[|\{\s*+[\"'])", text):  # JSON may quote LaTeX
        return False
    return bool(
        _ENVIRONMENT.search(text) or ("&" in text and re.search(r"\\\\ *+(\\hline)?$", text, re.MULTILINE))
    )


def latex_tables(text: str) -> list[Table]:
    within(text.count("&"), MAX_CELLS, "cells")
    within(text.count("\\\\"), MAX_WORDS, "words or rows")
    within(text.count("\\begin"), MAX_CODES, "environments")
    text = _COMMENT.sub(lambda match: match[1] or "", text) if "%" in text else text
    marks = list(_ENVIRONMENT.finditer(text))
    if not marks:  # the rows alone were pasted
        return [_table(text, 1)]
    named: list[tuple[str, Table]] = []
    line, position = 1, 0
    for begin, end in zip(marks[::2], [*marks[1::2], None], strict=False):
        columns = None if "matrix" in begin[2] else _COLUMNS.match(text, begin.end(), (end or begin).end())
        start = (columns or begin).end()
        line, position = line + text.count("\n", position, start), start
        if not end or (begin[1], end[1], end[2]) != ("begin", "end", begin[2]):
            raise InputError(f"line {line}: this {begin[2]} is not closed, or has another inside it")
        name = _NAME.search(text[max(0, begin.start() - 60) : begin.start()])
        named.append((_plain(name[1]) if name else "", _table(text[start : end.start()], line)))
    return _with_blocks_filled_in(named)


def _table(body: str, line: int) -> Table:
    rows: list[list[str]] = []
    lines: list[int] = []
    row: list[str] = []
    start, first = 0, None  # `first` is the line on which the row's first cell ends
    body += "\\\\"
    for match in _BREAK.finditer(body):
        line += match[0].count("\n")
        if match[1] or match[2]:
            cell, start, first = body[start : match.start()].strip(), match.end(), first or line
            if "\\" in cell and (gap := _ELLIPSIS.search(cell)):
                raise InputError(f"line {line}: {gap[0]} stands for cells that are not written out")
            row.append(cell if cell.isalnum() else _plain(cell))
        if match[1]:
            rows.append(row)
            lines.append(first or line)
            row, first = [], None
    if rows and rows[-1] == [""]:  # after the last line break
        del rows[-1], lines[-1]
    return Table(rows, lines, "LaTeX")


def _plain(cell: str) -> str:
    """The text of a cell without its markup."""

    def meaning(piece: re.Match[str]) -> str:
        markup = piece[0] in "{}$" or re.fullmatch(_STYLE, piece[0])
        return "" if markup else _MEANING.get(piece[0], piece[0])

    return "×" if cell == r"\times" else " ".join(_PIECE.sub(meaning, _DECORATION.sub("", cell)).split())


def _with_blocks_filled_in(named: list[tuple[str, Table]]) -> list[Table]:
    """An array whose entries name other arrays is a block matrix. The blocks are not codes themselves."""
    arrays = {name: table for name, table in named if name}
    entries = [set(chain.from_iterable(table.rows)) for _, table in named]
    blocks = set().union(*entries) & arrays.keys()
    for block in blocks:
        if sum(name == block for name, _ in named) > 1:
            raise InputError(f"two arrays are called {quoted(block)}, so it is not clear which is the block")
    tables, room = [], MAX_CELLS
    for (name, table), cells in zip(named, entries, strict=True):
        if cells & blocks:
            table = _block_matrix(table, {block: arrays[block] for block in cells & blocks}, blocks, room)
            room -= sum(map(len, table.rows))
        if name not in blocks:
            tables.append(table.noting(f"the array {quoted(name)}") if name else table)
    return tables


def _block_matrix(table: Table, blocks: dict[str, Table], names: set[str], room: int) -> Table:
    n = max(len(block.rows) for block in blocks.values())
    within(MAX_CELLS - room + n * n * sum(map(len, table.rows)), MAX_CELLS, "cells")
    for name, block in blocks.items():
        square = len(block.rows) == n and all(len(row) >= n and not any(row[n:]) for row in block.rows)
        if not square or names & set(chain.from_iterable(block.rows)):
            raise table.error(0, f"the block {quoted(name)} is not a square of {n} × {n} symbols")
    rows, lines = [], []
    for i, row in enumerate(table.rows):
        if unknown := [cell for cell in row if cell not in blocks and not is_mark(cell)]:
            raise table.error(i, f"the block {quoted(unknown[0])} is not given")
        for k in range(n):
            rows.append(
                [x for cell in row for x in (blocks[cell].rows[k][:n] if cell in blocks else [""] * n)]
            )
            lines.append(table.lines[i])
    return replace(table, rows=rows, lines=lines, framed=False, layout="square").noting("blocks filled in")
