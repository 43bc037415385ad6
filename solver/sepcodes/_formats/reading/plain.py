"""Text with one row a line: separated by spaces, commas, semicolons, tabs or bars."""

import csv
import re
from collections import Counter
from dataclasses import replace
from itertools import chain, islice, pairwise

from sepcodes_verifier.limits import MAX_WORDS

from ..._errors import InputError
from .cells import FORMULA_STARTS
from .table import MAX_CELLS, MAX_CODES, Table, counted, within

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", "&": "ampersands", " ": "spaces"}
_COMMENT_STARTS = ("#", "%", "//")
_END_COMMENT = re.compile(r'(?<=\s)(#|%|//) [^"]*$')
_RULE = re.compile(r"(?=.*(---|===|───))[-=+|:─┼\s]{5,}")
_ORDER = re.compile(r"\s*order[\s:=,;]+(\d{1,9})[\s,;]*", re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')


def plain_tables(text: str) -> list[Table]:
    within(text.count("\n"), 2 * MAX_WORDS, "lines")
    lines = text.split("\n")
    within(len(lines) - lines.count(""), MAX_WORDS, "words or rows")
    separator = _separator(lines)
    cells = len(text.split(None, MAX_CELLS)) if separator == " " else text.count(separator)
    within(cells, MAX_CELLS, "cells")
    table = _without_comments(lines, separator)
    if separator == " ":
        _refuse_gaps(table, lines)
    return _split_at_orders(table, lines) if "order" in text.lower() else [table]


def _separator(lines: list[str]) -> str:
    """The first separator that most lines have. The last lines decide, since titles come first."""
    data = (
        line for line in reversed(lines) if line.strip() and not line.lstrip().startswith(_COMMENT_STARTS)
    )
    sample = [_QUOTED.sub("_", _END_COMMENT.sub("", line[:2000])) for line in islice(data, 50)]
    for separator in _SEPARATORS:
        if 2 * sum(separator in line for line in sample) > len(sample):
            cells = [cell.strip() for line in sample for cell in line.split(separator)]
            only_ends = all(
                line.count(separator) <= 1 and line.rstrip().endswith(separator) for line in sample
            )
            padding = separator == "\t" and any(re.fullmatch(r"\d+[ ,;][\d ,;]*", cell) for cell in cells)
            if not only_ends and not padding:
                return separator
    return " "


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.strip().rstrip(",;")
        if '"' not in line:
            return line.split()
        line = line.replace("\t", " ")
    elif separator == "|" and line.lstrip().startswith("|"):  # Markdown
        line = line.strip()[1:].removesuffix("|")
    if '"' in line:
        line = re.sub(rf'"(?: +)(?={re.escape(separator)}|$)', '"', line) if separator != " " else line
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    else:
        cells = line.split(separator)
    return [_unguarded(cell.strip()) for cell in cells] if "'" in line else list(map(str.strip, cells))


def _unguarded(cell: str) -> str:
    """Without the apostrophe that tells a spreadsheet "this is text"."""
    guarded = cell.startswith("'") and (cell[1:].startswith(FORMULA_STARTS) or cell[1:2].isdigit())
    return cell[1:] if guarded and not cell.endswith("'") else cell


def _without_comments(lines: list[str], separator: str) -> Table:
    rows: dict[int, list[str]] = {}
    comments: dict[int, str] = {}
    remarks = 0
    for number, line in enumerate(lines, 1):
        if "#" in line or "%" in line or "//" in line:
            if line.lstrip().startswith(_COMMENT_STARTS):
                comments[number] = line
                continue
            line, cut = _END_COMMENT.subn("", line)
            remarks += cut
        if (
            ("---" in line or "===" in line or "─" in line)
            and _RULE.fullmatch(line)
            and _is_rule(line, lines)
        ):
            remarks += 1
            continue
        try:
            rows[number] = _cells(line, separator)
        except csv.Error as error:
            raise InputError(f"line {number}: the quotes do not enclose a cell ({error})") from None
    # A line that starts with "#1" is no comment if "#1" is a label elsewhere.
    labels = set(chain.from_iterable(rows.values())) if comments else set()
    for number, line in list(comments.items()):
        if line.strip().split(separator)[0].strip() in labels and '"' not in line:
            rows[number] = _cells(comments.pop(number), separator)
    numbers = sorted(rows)
    table = Table(
        [rows[number] for number in numbers], numbers, f"text separated by {_SEPARATORS[separator]}"
    )
    skipped = len(comments) + remarks
    return table.noting(f"skipped {counted(skipped, 'comment')}") if skipped else table


def _is_rule(line: str, lines: list[str]) -> bool:
    """Dashes are a rule, unless they could be an empty row of a square written without separators."""
    last = next(other for other in reversed(lines) if other.strip())
    return set(line.strip()) != {"-"} or len(last.split()) > 1 or len(last.strip()) != len(line.strip())


def _refuse_gaps(table: Table, lines: list[str]) -> None:
    """A square with spaces for blanks would pass for a few short rows, which are another code."""
    filled = [i for i, row in enumerate(table.rows) if row] if len(table.rows) < 100 else []
    widths = Counter(len(table.rows[i]) for i in filled)
    spans = sorted({cell.span() for i in filled for cell in re.finditer(r"\S+", lines[table.lines[i] - 1])})
    in_columns = all(end < start for (_, end), (start, _) in pairwise(spans))
    if len(widths) == 1 and max(widths) < len(spans) == len(filled) and in_columns:
        raise table.error(
            filled[0], "this looks like a square with spaces for blanks; write each blank as '.'"
        )


def _split_at_orders(table: Table, lines: list[str]) -> list[Table]:
    """One table for each line `order n`."""
    orders = {
        i: int(m[1]) for i, number in enumerate(table.lines) if (m := _ORDER.fullmatch(lines[number - 1]))
    }
    within(len(orders), MAX_CODES, "codes in a file")
    starts = [*orders, len(table.rows)]
    # What comes before the first is kept with it, to be skipped as a title or refused.
    before = {starts[0]: range(starts[0])}
    return [
        replace(table.only([*before.get(i, ()), *range(i + 1, end)]), layout="order", q=orders[i])
        for i, end in pairwise(starts)
    ] or [table]
