"""The one reader of codes.

    bytes → tables of text (one module for each kind of file) → `split` into codes
          → `layout` finds the words → `alphabet` numbers their labels

Each step either notes what it skips and assumes, or refuses with the line.
"""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ..._model.errors import InputError, alphabet_size, integer
from ..note import read_note
from .alphabet import Reading, numbered
from .latex import has_latex, latex_tables
from .layout import LAYOUTS, spelled
from .nested import has_lists, nested_tables
from .plain import plain_tables
from .source import STANDARD_INPUT, decode, read_bytes
from .split import split
from .table import MAX_CODES, Table, within

__all__ = ["LAYOUTS", "STANDARD_INPUT", "Reading", "name_of", "read_data", "read_file", "read_tables"]


def name_of(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == STANDARD_INPUT else os.fspath(path)


def read_file(
    path: str | os.PathLike[str],
    layout: str | None = None,
    q: int | None = None,
    pick: int | None = None,
    any_length: bool = False,
) -> list[Reading]:
    """All the codes in a file, or only the one with the number `pick`."""
    try:
        return read_data(read_bytes(path), layout, q, pick, any_length)
    except InputError as error:
        raise InputError(f"{name_of(path)}: {error}") from None


def read_data(
    data: bytes,
    layout: str | None = None,
    q: int | None = None,
    pick: int | None = None,
    any_length: bool = False,
) -> list[Reading]:
    with _without_garbage_collection():
        return read_tables(_tables(data), layout, q, pick, any_length)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Rows hold no cycles, yet searching them for some would take most of the time in a large file."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def read_tables(
    tables: list[Table], layout: str | None, q: int | None, pick: int | None, any_length: bool
) -> list[Reading]:
    if layout is not None and layout not in LAYOUTS:
        raise InputError(f"the layout must be one of {', '.join(LAYOUTS)}, not {layout!r}")
    q = None if q is None else alphabet_size(q)
    within(len(tables), MAX_CODES, "codes in a file")
    parts = [part for table in tables for part in split(table, layout or table.layout)]
    within(len(parts), MAX_CODES, "codes in a file")
    if not parts:
        raise InputError("it holds no words")
    if pick is not None:
        if integer("pick", pick, 1) > len(parts):
            raise InputError(f"there is no code {pick}: it holds {len(parts)}")
        parts = [parts[pick - 1].noting(f"code {pick} of {len(parts)}")]
    return [numbered(spelled(part, None if layout == "lines" else layout, any_length), q) for part in parts]


def _tables(data: bytes) -> list[Table]:
    """The kind of file is told by its content, so its name does not matter."""
    if data.startswith(b"\x93NUMPY"):
        from .npy import npy_tables

        return npy_tables(data)
    if data.startswith(b"PK\x03\x04"):
        from .workbook import workbook_tables

        return workbook_tables(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or encrypted Excel file; save it as xlsx or CSV")

    text, encoding = decode(data)
    if text.lstrip().startswith(("<?xml", "<graphml", "<svg", "<!DOCTYPE", "<html")):
        raise InputError("XML is not read; export the code as json")
    tables = (latex_tables if has_latex(text) else nested_tables if has_lists(text) else plain_tables)(text)
    layout, q = read_note(text) if len(tables) == 1 else (None, None)
    notes = () if encoding == "UTF-8" else (f"decoded as {encoding}",)
    return [replace(t, layout=t.layout or layout, q=t.q or q, notes=notes + t.notes) for t in tables]
