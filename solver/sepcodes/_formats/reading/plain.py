"""Text with one row a line: separated by spaces, commas, semicolons, tabs or bars."""

import csv
import re
from collections import Counter
from dataclasses import replace
from itertools import chain, islice, pairwise, product

from sepcodes_verifier.limits import MAX_WORDS

from ..._model.errors import InputError
from .cells import FORMULA_STARTS
from .table import MAX_CELLS, MAX_CODES, Table, counted, within

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", "&": "ampersands", " ": "spaces"}
_REMARK = re.compile(r"\s(#|%|//) ")
_RULE = re.compile(r"[-=+|:─┼\s]{5,}")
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
    """The first separator that most lines have; under many titles, the first that the last lines have."""
    data = (line for line in reversed(lines) if line.strip() and not _is_comment(line))
    ending = [_QUOTED.sub("_", _without_remark(line[:2000])) for line in islice(data, 50)]
    for sample, separator in product((ending, ending[:3]), "\t;,|&"):
        if 2 * sum(separator in line for line in sample) > len(sample):
            only_at_ends = all(separator not in line.removesuffix(separator) for line in sample)
            cells = (cell.strip() for line in sample for cell in line.split(separator))
            padding = separator == "\t" and any(re.fullmatch(r"\d+[ ,;][\d ,;]*", cell) for cell in cells)
            if not only_at_ends and not padding:
                return separator
    return " "


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%", "//"))


def _without_remark(line: str) -> str:
    remark = _REMARK.search(line, line.rfind('"') + 1)
    return line[: remark.start()] if remark else line


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.strip().rstrip(",;")
        if '"' not in line:
            return line.split()
        line = line.replace("\t", " ")
    elif separator == "|" and line.lstrip().startswith("|"):  # Markdown
        line = line.strip()[1:].removesuffix("|")
    if '"' in line:
        if separator != " ":  # csv allows spaces before a quoted cell, but not after it
            line = re.sub(rf'" ++(?={re.escape(separator)}|$)', '"', line)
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
    remarks = []
    # In a square without separators, a line of dashes is an empty row.
    last = next((line.split() for line in reversed(lines) if line.strip()), [])
    ruled = separator != " " or len(last) > 1
    for number, line in enumerate(lines, 1):
        if "#" in line or "%" in line or "//" in line:
            if _is_comment(line):
                comments[number] = line
                continue
            if (data := _without_remark(line)) != line:
                line = data
                remarks.append(number)
        if ruled and ("---" in line or "===" in line or "───" in line) and _RULE.fullmatch(line):
            continue
        try:
            rows[number] = _cells(line, separator)
        except csv.Error as error:
            raise InputError(f"line {number}: the quotes do not enclose a cell ({error})") from None
    labels = set(chain.from_iterable(rows.values())) if comments else set()
    for number, line in list(comments.items()):
        if '"' not in line and _is_data(cells := _cells(line, separator), labels):
            rows[number] = cells
            del comments[number]
    numbers = sorted(rows)
    table = Table(
        [rows[number] for number in numbers], numbers, f"text separated by {_SEPARATORS[separator]}"
    )
    if skipped := sorted([*comments, *remarks]):
        where = ", ".join(map(str, skipped[:8])) + ", …" * (len(skipped) > 8)
        return table.noting(f"skipped {counted(len(skipped), 'comment')} (line {where})")
    return table


def _is_data(cells: list[str], labels: set[str]) -> bool:
    """Whether what looks like a comment is a row whose first cell is a label like #a, or #DIV/0!."""
    first, *others = cells
    if first in labels:
        return len(first) > 1 or labels.issuperset(others)
    behind = first.lstrip("#%/ ")
    commented_out = first in ("#", "%", "//") or " " in first or behind in labels or behind.isdigit()
    return not commented_out and len(others) > 1 and labels.issuperset(others)


def _refuse_gaps(table: Table, lines: list[str]) -> None:
    """A square with spaces for blanks would pass for a few short rows, which are another code."""
    filled = [i for i, row in enumerate(table.rows) if row] if sum(map(len, lines)) < 10_000 else []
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
