"""Tables from nested lists and records: JSON, Python, Sage and GAP."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..._model.errors import InputError
from ..note import FORMAT_VERSION
from .cells import label
from .literal import Items, Value, statements
from .table import Table, quoted
from .titles import axis_columns

_FORM = "nested lists"
# A line that opens a list, perhaps assigned or passed to a function. "(a)" and "{x}" are only labels.
_OPENING = re.compile(
    r"^[ \t]*+(?:(?:gap>|sage:|>>>) )?(?:[\w.]++[ \t]*+(?::=|=|:)\s*+)?(?:[\w.]++\((?:\w++,\s*+)*+)*"
    r"[\[({](?![^\s,\[({\])}]++[\])}])",
    re.MULTILINE,
)
_LAYOUT_OF_KEY = {"codewords": "words", "words": "words", "triples": "words", "square": "square"}
_MAIN_KEYS = ["codewords", "classes", "codes"]
_CONTAINERS = {
    "array",
    "asarray",
    "matrix",
    "vector",
    "list",
    "tuple",
    "set",
    "frozenset",
    "latinsquare",
    "rec",
}
_SCALARS = re.compile(r"(u?int|float|str_|integer)\d*")
_FIRST_POINT = {"blockdesign": 1, "incidencestructure": 0}


def has_lists(text: str) -> bool:
    return _OPENING.search(text, 0, 20_000) is not None


def nested_tables(text: str) -> list[Table]:
    text, notes = _without_titles(text)
    tables: list[Table] = []
    rows: list[Value] = []  # lists that stand alone, one word a line
    q = None
    for name, value, line in statements(text):
        if name == "q":
            q = _integer(value, "q", line)
        elif isinstance(value, str):
            if not name:
                raise InputError(f"line {line}: {quoted(value)} is outside any list; nothing is evaluated")
            notes.append(f"ignored {quoted(name)} (line {line})")
        elif _function(value) != "loadpackage":
            value = _unwrapped(value)
            if _is_row(value) or _is_word_record(value):
                rows.append(value)
            else:
                tables += _tables(value, _LAYOUT_OF_KEY.get(name.lower()))
    if rows:
        tables += _tables(Items(1, "[", rows, {}), None)
    return [replace(table, q=table.q or q, notes=(*notes, *table.notes)) for table in tables]


def _without_titles(text: str) -> tuple[str, list[str]]:
    """Lines of prose above the first list become empty lines."""
    opening = _OPENING.search(text, 0, 20_000)
    start = opening.start() if opening else 0
    lines, notes = text[:start].split("\n"), []
    for i, line in enumerate(lines):
        if re.fullmatch(r"(?!import |from )[^\W\d]{2}[^=\[({]*", line.strip()):
            notes.append(f"skipped line {i + 1}, {quoted(line.strip())}")
            lines[i] = ""
    return "\n".join(lines) + text[start:], notes


def _function(value: Items) -> str:
    return value.opening[:-1].rpartition(".")[2].lower()


def _unwrapped(value: Items) -> Items:
    """The list inside array(…), matrix(ZZ, …) and the like. Any other function would have to be run."""
    while (function := _function(value)) and function != "rec" and function not in _FIRST_POINT:
        lists = [item for item in value.items if isinstance(item, Items)]
        if function not in _CONTAINERS or len(lists) != 1:
            raise InputError(f"line {value.line}: {quoted(value.opening + '…)')} would have to be evaluated")
        value = lists[0]
    return value


def _is_scalar(value: Value) -> bool:
    return isinstance(value, str) or _SCALARS.fullmatch(_function(value)) is not None


def _is_row(value: Items) -> bool:
    return not value.named and all(map(_is_scalar, value.items))


def _is_word_record(value: Items) -> bool:
    """As in {"row": 0, "column": 1, "symbol": 2}."""
    return len(value.named) >= 3 and not value.items and all(map(_is_scalar, value.named.values()))


def _tables(value: Items, layout: str | None) -> Iterator[Table]:
    value = _unwrapped(value)
    if _function(value) in _FIRST_POINT:
        yield _design(value)
    elif value.named:
        yield from _record(value)
    elif _is_row(value):
        yield _table([value] if value.items else [], value.line, layout)
    else:
        first = _unwrapped(value.items[0]) if isinstance(value.items[0], Items) else None
        if first and _is_word_record(first):
            yield _word_records(value, list(first.named))
        elif first and not _is_row(first):
            for item in value.items:
                yield from _tables(_list(item, value.line), layout)
        else:
            yield _table(value.items, value.line, layout)


def _table(items: list[Value], line: int, layout: str | None) -> Table:
    rows = [_list(item, line) for item in items]
    if layout is None and rows and all(row.opening == "(" and len(row.items) == 3 for row in rows):
        layout = "words"  # nobody writes the rows of a square as tuples of three
    return Table([_row(row) for row in rows], [row.line for row in rows], _FORM, framed=False, layout=layout)


def _list(value: Value, line: int) -> Items:
    if isinstance(value, str):
        raise InputError(f"line {line}: expected a list, found {quoted(value)}; nothing is evaluated")
    return value if len(value.opening) == 1 else _unwrapped(value)


def _row(row: Items) -> list[str]:
    if row.named:
        raise InputError(f"line {row.line}: expected a list of labels, found a record")
    return [item if isinstance(item, str) else _scalar(item) for item in row.items]


def _scalar(value: Items) -> str:
    if not _is_scalar(value) or len(value.items) != 1 or not isinstance(value.items[0], str):
        raise InputError(f"line {value.line}: expected a label, found a list")
    return value.items[0]


def _integer(value: Value, name: str, line: int) -> int:
    number = label(value) if isinstance(value, str) else None
    if not isinstance(number, int) or number < 1:
        raise InputError(f"line {line}: {name} must be a positive integer")
    return number


def _word_records(value: Items, keys: list[str]) -> Table:
    records = [_list(item, value.line) for item in value.items]
    for record in records:
        if record.items or record.named.keys() != set(keys):
            raise InputError(f"line {record.line}: this record's keys are not those of the first")
    rows: list[Value] = [
        Items(record.line, "[", [record.named[key] for key in keys], {}) for record in records
    ]
    return replace(_table(rows, value.line, "words"), header=keys)


def _record(record: Items) -> Iterator[Table]:
    """A record with `codewords` is one code. Otherwise the codes are its lists."""
    named, line = {key.lower(): value for key, value in record.named.items()}, record.line
    if record.items or len(named) < len(record.named):
        raise InputError(f"line {line}: each entry of a record needs a key of its own")
    if _integer(named.get("format_version", "1"), "format_version", line) > FORMAT_VERSION:
        raise InputError(f"line {line}: this format_version needs a newer sepcodes")
    if "orbits" in named and "codewords" not in named:
        raise InputError(f"line {line}: a code stored as orbits is read from its folder, as result.json")
    q = _integer(named["q"], "q", line) if "q" in named else None
    lists = {key: value for key, value in named.items() if isinstance(value, Items)}
    keys = [key for key in _MAIN_KEYS if key in named][:1]
    keys = keys or [key for key, value in lists.items() if not _is_row(_unwrapped(value))]
    if not keys and len(lists) == 3:  # one list for each coordinate
        axes = list(lists.values())
        yield replace(_table([axes[k] for k in axis_columns(list(lists)) or range(3)], line, "matrix"), q=q)
        return
    if not keys:
        raise InputError(f'line {line}: this record has no "codewords"')
    unread = [quoted(key) for key in lists if key not in (*keys, "labels", "made")]
    notes: tuple[str, ...] = (f"ignored {', '.join(unread[:5])}",) if unread else ()
    if "upper" in named:
        notes += ("its upper bound is not checked, as that needs the result folder",)
    for key in keys:
        for table in _tables(_list(named[key], line), _LAYOUT_OF_KEY.get(key)):
            table = replace(table, q=table.q or q, notes=notes + table.notes)
            yield _as_stated(table, named, line) if key == "codewords" else table


def _as_stated(table: Table, named: dict[str, Value], line: int) -> Table:
    """The table with the record's own labels, if it has as many words as the record says."""
    for key in named.keys() & {"size", "lower"}:
        if _integer(named[key], key, line) != len(table.rows):
            raise InputError(
                f'line {line}: "{key}" is {named[key]}, but there are {len(table.rows)} codewords'
            )
    if "format_version" in named and named.get("labels"):
        return replace(table, labels=_table(_list(named["labels"], line).items, line, None).rows)
    return table


def _design(design: Items) -> Table:
    """A design on 3q points, q for each coordinate, whose blocks are the words."""
    if len(design.items) != 2:
        raise InputError(f"line {design.line}: a design needs its number of points and its blocks")
    q, extra = divmod(_integer(design.items[0], "the number of points", design.line), 3)
    table = _table(_list(design.items[1], design.line).items, design.line, "words")
    first, words = _FIRST_POINT[_function(design)], []
    for i, block in enumerate(table.rows):
        points = sorted(point - first for point in map(label, block) if isinstance(point, int))
        if extra or len(block) != 3 or [point // q for point in points] != [0, 1, 2]:
            raise table.error(i, "a block must have one point in each third of the points")
        words.append([str(point % q) for point in points])
    return replace(table, rows=words, form="a block design", q=q)
